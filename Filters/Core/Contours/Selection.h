// Which single contours to extract, and where the path to each one starts.
#pragma once

#include "Analysis.h"
#include "Contours/Crossing.h"

namespace isotopo
{

struct ContourRequest
{
  double isovalue;
  /// The level that is traced. It differs from the isovalue's own only where an arc is flat, or at
  /// an arc's very end.
  Rank level;
  /// The arguments of walkToLevel().
  VertexId from, seed;
  Side side;
  Index branch;
};

/// Every contour at an isovalue. The analysis must be of the Contour type.
std::vector<ContourRequest> contoursAt(
  const Analysis& analysis, const Field& field, double isovalue);

/// One contour for each of the `count` most important branches, `position` of the way up it.
std::vector<ContourRequest> contoursOfFeatures(
  const Analysis& analysis, const Field& field, Index count, double position);

/// The contour `position` of the way up an arc, which may be of a simplified graph, with the arc's
/// seeds for paths toward `side`.
ContourRequest contourOfArc(const Field& field, VertexId down, VertexId up,
  Span<const PathSeed> seeds, Side side, double position);

/// The seeds along some monotone path of the graph from `down` to `up`, for an arc that came
/// without any. Throws an Error if there is no such path.
std::vector<PathSeed> seedsBetween(
  const Analysis& analysis, const Field& field, VertexId down, VertexId up);

}
