// A hierarchy of collapses as arrays of a dataset. docs/hierarchy-format.md defines them.
#pragma once

#include "Adapt/Input.h"
#include "Decimation/Hierarchy.h"

namespace isotopo
{

/// `output` must have a point for each vertex.
void writeHierarchy(const Hierarchy& hierarchy, vtkDataSet* output);

bool hasHierarchy(const Input& input);

/// Throws an Error if an array is missing, or the version is unknown.
Hierarchy readHierarchy(const Input& input);

/// Removes the arrays that came from the input, which do not fit the output.
void removeHierarchy(vtkDataSet* output);

}
