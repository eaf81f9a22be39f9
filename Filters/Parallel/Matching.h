#pragma once

#include "Jobs/Ranks.h"
#include "Reading/Points.h"

namespace isotopo
{

struct Matching
{
  /// For each point, the first that coincides with it, counted through the blocks of all ranks.
  Array<VertexId> ids;
  /// The points that coincide with one of another rank.
  Array<Index> matched;
};

/// findCoincident() over all ranks. Only points within another rank's bounds are sent.
Matching matchPoints(Team& team, const Blocks& blocks, const Array<Point>& points,
  const Flags& gaps, bool withinBlocks);

enum class RankSeams
{
  Absent,
  Closed,
  /// Some coincident points differ in their values, which takes the whole mesh to judge.
  Doubtful
};

/// Gives coincident points the least of their ids, unless there is no seam. All ranks return the
/// same.
RankSeams matchSeams(Team& team, const Blocks& blocks, const Array<Point>& points,
  const Scalars& scalars, Matching& matching);

}
