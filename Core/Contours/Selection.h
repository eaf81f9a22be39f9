// Which single contours to extract, and where the path to each one starts.
#pragma once

#include "Contours/Crossing.h"
#include "Graph/Course.h"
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

/// The lower and the upper end of an arc.
using ArcSpan = BySide<SortKey>;

/// A contour of one of a branch's arcs. The request has no start yet.
struct ContourOnArc
{
  ContourRequest request;
  std::size_t place;
};

/// The contour at the fraction `position` of the way from the arcs' lowest end to their highest. If
/// none of them has that level, as in a zigzag, it is the nearest one that they have.
ContourOnArc contourOnArcs(const std::vector<ArcSpan>& arcs, const Field& field, double position);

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

/// Starts the path to a contour of an arc, which may be of a simplified graph. `seeds` are its
/// entries of collectSeeds(), for paths toward `side`.
void startFromSeeds(ContourRequest& request, const Field& field, const ArcSpan& arc,
  Span<const PathSeed> seeds, Side side);

/// The same for an arc whose seeds are not known. The contour is looked for on a path between two
/// `nodes`, one at or below its level and one above it. Throws an Error if there is no such path.
void startFromPath(ContourRequest& request, const CourseFinder& finder, const Arc& nodes);

}
