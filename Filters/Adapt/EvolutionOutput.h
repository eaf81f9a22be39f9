#pragma once

#include "Adapt/Input.h"
#include "Evolution/Tracks.h"

class vtkPolyData;
class vtkTable;

namespace isotopo
{

/// The range of indices of the grid's points within `bounds`. Throws an Error if there are none.
Box boxOfPoints(const Input& input, const std::array<double, 6>& bounds);

void writeMatches(const std::vector<Match>& matches, vtkTable* output);

/// Time runs along the normal of a flat grid, and has no axis of its own in a volume.
void writeTracks(const Tracks& tracks, Index firstStep, const Input& input, vtkPolyData* output);

/// Traces the pieces at one step of the window, whose field `input` has.
void writeStepContours(
  const Tracks& tracks, Index step, const Input& input, vtkPolyData* output, Monitor& monitor);

}
