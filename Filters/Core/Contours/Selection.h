// Which single contours to extract, and where the path to each one starts.
#pragma once

#include "Contours/Crossing.h"
#include "Graph/Simplification.h"

namespace isotopo
{

struct ContourRequest
{
  double isovalue;
  /// The level that is traced. It is levelAt(isovalue), unless that misses the arc, as it does if
  /// the arc is flat or the isovalue is at its very end.
  SortKey level;
  /// The arguments of walkToLevel().
  VertexId from, seed;
  Side side;
  Index branch;
  /// The arc of the full graph that has the contour, if that is known.
  Index arc;
  /// The number of the contour in an output. On several ranks, all parts of a contour have the
  /// same.
  Index contour = None;
};

/// The value at the fraction `position` of the way from `low` to `high`. If that is not finite, a
/// finite end is returned if there is one.
double isovalueBetween(double low, double high, double position);

/// A request for the level at the fraction `position` of the way from `down` to `up`. Its path runs
/// toward `side` from the opposite end, and has no seed.
ContourRequest contourBetween(
  const Field& field, const SortKey& down, const SortKey& up, Side side, double position);

/// Every contour at an isovalue. The graph must be of the Contour type, and of `field` only the
/// type is used.
std::vector<ContourRequest> contoursAt(
  const MeasuredGraph& full, const Field& field, double isovalue);

/// The `count` most important branches, in that order.
std::vector<Index> mostImportantBranches(const Branches& branches, Index count);

/// One contour for each chosen branch, `position` of the way up it. Precondition: the branches
/// exist, and none is chosen twice.
std::vector<ContourRequest> contoursOfBranches(const MeasuredGraph& full, const Branches& branches,
  const Field& field, const std::vector<Index>& chosen, double position);

/// The same for the `count` most important branches.
std::vector<ContourRequest> contoursOfFeatures(const MeasuredGraph& full, const Branches& branches,
  const Field& field, Index count, double position);

/// The contour at the fraction `position` of the way up the arc from vertex `down` to vertex `up`.
/// The arc may be of a simplified graph. `seeds` are its entries of collectSeeds(), for paths
/// toward `side`.
ContourRequest contourOfArc(const Field& field, VertexId down, VertexId up,
  Span<const PathSeed> seeds, Side side, double position);

/// The same for an arc whose seeds are not known. The contour is looked for on a monotone path of
/// `graph` between two `nodes`, one at or below `down` and one at or above `up`. Throws an Error if
/// there is no such path.
ContourRequest contourOnPath(const Graph& graph, const Field& field, const Arc& nodes,
  const SortKey& down, const SortKey& up, double position);

}
