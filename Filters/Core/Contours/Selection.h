// Which single contours to extract, and where the path to each one starts.
#pragma once

#include "Contours/Crossing.h"
#include "Graph/Simplification.h"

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
  /// The arc of the full graph that has the contour, if that is known.
  Index arc;
  /// The number of the contour in an output. On several ranks, its parts share it.
  Index contour = None;
};

/// The value `position` of the way from `low` to `high`, and a finite one if it can be.
double isovalueBetween(double low, double high, double position);

/// The level `position` of the way from `down` to `up`. The path starts at the near end, without a
/// seed.
ContourRequest contourBetween(
  const Field& field, const Rank& down, const Rank& up, Side side, double position);

/// Every contour at an isovalue. The graph must be of the Contour type, and of `field` only the
/// type is used.
std::vector<ContourRequest> contoursAt(
  const MeasuredGraph& full, const Field& field, double isovalue);

/// One contour for each of the `count` most important branches, `position` of the way up it.
std::vector<ContourRequest> contoursOfFeatures(const MeasuredGraph& full, const Branches& branches,
  const Field& field, Index count, double position);

/// The contour `position` of the way up an arc, which may be of a simplified graph, with the arc's
/// seeds for paths toward `side`.
ContourRequest contourOfArc(const Field& field, VertexId down, VertexId up,
  Span<const PathSeed> seeds, Side side, double position);

/// The contour `position` of the way from `down` to `up`, for an arc that came without seeds. It
/// lies on a monotone path between `nodes`, which enclose the two. Throws an Error if there is
/// none.
ContourRequest contourOnPath(const Graph& graph, const Field& field, const Arc& nodes,
  const Rank& down, const Rank& up, double position);

}
