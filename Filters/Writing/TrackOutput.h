#pragma once

#include "Jobs/FeatureSeries.h"
#include "Writing/FeatureOutput.h"

namespace isotopo
{

/// The catalog, and lines through the centroids that have its columns.
void writeTrackCatalog(const FeatureSeries& series, vtkTable* catalog, vtkPolyData* lines);

/// The tracks with the step as x and the track as y.
void writeTrackChart(const FeatureSeries& series, vtkPolyData* chart);

/// Finds a step's features again, and writes those that are on a track. Unless `tracks` is empty,
/// only those tracks get surfaces. Returns the arrays FeatureId and TrackId.
std::vector<ArrayPointer> writeTrackedStep(const FeatureSeries& series, Index step,
  const std::function<LabelledFeatures(const FeatureSettings&)>& find, FeatureSettings settings,
  std::vector<Index> tracks, const SurfaceOutputs& surfaces);

}
