// A hierarchy of collapses as arrays of a dataset. docs/hierarchy-format.md defines them.
#pragma once

#include "Jobs/DecimationJob.h"
#include "Reading/Input.h"

namespace isotopo
{

/// `output` must have a point for each vertex, and the field as its active scalars.
void writeHierarchy(const Hierarchy& hierarchy, vtkDataSet* output);

bool hasHierarchy(const Blocks& blocks);

/// Throws an Error if an array is missing, or the version is unknown.
Hierarchy readHierarchy(const Input& input);

/// Undoes writeHierarchy() in an output that has the input's arrays, since they do not fit it.
void removeHierarchy(const Input& input, vtkDataSet* output);

}
