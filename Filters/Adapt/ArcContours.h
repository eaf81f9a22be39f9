#pragma once

#include "Adapt/ArcTable.h"
#include "Adapt/Input.h"
#include "Analysis.h"
#include "Contours/Selection.h"

namespace isotopo
{

/// The connectivity that the arcs were computed with.
Connectivity connectivityOf(vtkDataObject* arcs);

/// A contour for each arc. The seeds in the arcs' field data lead to it; for arcs without them,
/// `analyze` must give the input's graph. Throws an Error if the arcs are not of this input.
std::vector<ContourRequest> contoursOfArcs(const ArcTable& arcs, const Input& input,
  double position, const std::function<const Analysis&()>& analyze);

}
