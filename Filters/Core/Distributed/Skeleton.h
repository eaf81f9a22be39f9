// The tree of all contours that touch a seam, by a reduction over the ranks.
#pragma once

#include "ContourTree/MergeTrees.h"
#include "Distributed/Seams.h"

namespace isotopo
{

/// For each of some vertices, a node of a tree in its sublevel component, and one in its superlevel
/// component. The tree's path between the two crosses the vertex's level once, at its contour. A
/// merge tree has only the side of its leaves.
using Anchors = BySide<Array<Index>>;

/// What a rank puts in: ascending nodes by id, the ranks that need each, and arcs with holes.
struct SkeletonPart
{
  Array<Rank> nodes;
  Array<Reach> reaches;
  Array<Arc> arcs;
};

struct Skeleton
{
  /// The same on all ranks. It has no seeds.
  Graph tree;
  /// For the nodes of this rank's part.
  Anchors anchors;
};

/// Precondition for the Contour type: the whole has no loop. A run of ranks may.
Skeleton glueSkeletons(Team& team, const SkeletonPart& part, TreeType type, Monitor& monitor);

}
