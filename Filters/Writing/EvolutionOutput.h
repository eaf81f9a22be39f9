#pragma once

#include "Jobs/TimeQueries.h"
#include "Reading/Input.h"

class vtkImageData;
class vtkPolyData;
class vtkTable;

namespace isotopo
{

void writeMatches(const std::vector<Match>& matches, vtkTable* output);

/// Time runs along the normal of a flat domain, and has no axis of its own in any other.
void writeTracks(const Tracks& tracks, const IndexSettings& settings, Index firstStep,
  const Input& input, vtkPolyData* output);

/// Traces the components at one step of the window, whose field `input` has.
void writeStepContours(const Tracks& tracks, TreeType type, Index step, const Input& input,
  vtkPolyData* output, Monitor& monitor);

/// The step runs along x, and the isovalue along y.
void writeOverview(const Overview& overview, Index firstStep, vtkImageData* output);

}
