// Queries on a time series. At one isovalue, the contours of consecutive steps join into
// *space-time contours*, within which they split and merge.
#pragma once

#include "isotopo/Input.h"

#include <string>

namespace isotopo::api
{

/// Demands that a space-time contour has `least` to `most` contours at a step.
struct ContourCount
{
  Index step;
  Index least;
  /// None for no limit.
  Index most = None;
};

/// What a query follows. For regions, read "region" for "contour" in this file.
enum class Follow
{
  Contours,
  RegionsAbove,
  RegionsBelow
};

struct TimeQuery
{
  std::vector<ContourCount> counts = {};
  /// Only space-time contours that never touch the boundary of the grid.
  bool avoidBoundary = option::AvoidBoundary.as<bool>();
  /// The least number of steps, from the first to the last that a space-time contour meets.
  Index minimumLifeSpan = option::MinimumLifeSpan.as<Index>();
  /// Contours of a lower persistence do not count.
  double minimumPersistence = option::MinimumPersistence.byDefault;
  /// So many of the widest matches get their `contours` and `links`.
  Index trackCount = 1;
  /// A folder that keeps the steps' trees for later calls. If it is empty, nothing is stored.
  std::string indexDirectory = {};
  /// Applies `minimumPersistence` to each step before the steps are joined, so that the contours
  /// that it hides connect nothing. On noisy data with an index, that is much faster.
  bool simplifySteps = option::SimplifySteps.as<bool>();
  Follow follow = option::Follow.as<Follow>();
};

/// One contour of a space-time contour at one step.
struct TrackedContour
{
  Index step;
  /// Unique within the step. A contour keeps the id of its largest predecessor if it can.
  Index id;
  /// Estimates of the number of grid points that it encloses, and of their center.
  double pointCount;
  Position center;
};

/// A range of isovalues over which one space-time contour meets the query.
struct Match
{
  /// It holds for the isovalues above `low`, up to and including `high`.
  double low, high;
  Index contoursAtFirst, contoursAtLast;
  bool touchesBoundary;
  /// Its contours at the middle of the range, by step and then from the largest.
  std::vector<TrackedContour> contours;
  /// Pairs of indices into `contours`: a contour, and one that it becomes at the next step.
  std::vector<std::array<Index, 2>> links;
};

/// The matches of a query, the widest range first. `steps` has the values of two or more steps, all
/// of one type. The grid has two or three axes. It is Simplicial, or for the contours of a grid
/// without gaps or periodic axes also ConvexHull.
std::vector<Match> queryTimeSeries(
  const Grid& grid, const std::vector<Numbers>& steps, const TimeQuery& query = {});

}
