#pragma once

#include "Features/PeakTree.h"

namespace isotopo
{

/// Of an array over a region. All but the integral are NaN if the region has no value.
struct Statistics
{
  double minimum, maximum, mean, integral;
};

/// Where a region is, and how large. Across a periodic side it is measured as one, and moved by
/// whole periods so that its centroid is in the box.
struct RegionShape
{
  Point peakPosition;
  VertexId pointCount;
  double volume;
  Point centroid;
  /// The least and the greatest coordinates of its vertices.
  BySide<Point> bounds;
  /// The full axes of the ellipsoid that has the same second moments, longest first.
  Point axes;
};

struct RegionMeasures
{
  Array<RegionShape> shapes;
  /// For each array and each region.
  std::vector<Array<Statistics>> statistics;
};

/// Gives the same on all ranks. `dimension` is that of the ellipsoids. A region without any volume
/// weighs its vertices equally. Each part has `arrayCount` arrays.
RegionMeasures measureRegions(const FeatureField& input, const Array<Peak>& peaks,
  const Parts<LabeledPart>& parts, std::size_t arrayCount, int dimension, Monitor& monitor);

}
