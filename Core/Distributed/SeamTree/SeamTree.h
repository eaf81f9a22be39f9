// The tree of all contours that touch a seam, computed by a reduction over the ranks.
#pragma once

#include "ContourTree/MergeTrees.h"
#include "Distributed/Partition/Seams.h"

namespace isotopo
{

/// Locates vertices in a tree of which they need not be nodes. Each vertex has two anchors: a node
/// in its component of the sublevel set, and a node in its component of the superlevel set. The
/// tree's path between the two crosses the vertex's level once, on the arc of its contour. For a
/// merge tree, only the side of its leaves is filled.
using Anchors = BySide<Array<Index>>;

/// One rank's input to the reduction: nodes in ascending order with ids as their vertices, the
/// ranks that need each node, and arcs, which may have holes.
struct SeamTreePart
{
  Array<SortKey> nodes;
  Array<RankRange> rankRanges;
  Array<Arc> arcs;
};

struct SeamTree
{
  /// The same on all ranks. It has no seeds.
  Graph tree;
  /// For the nodes of this rank's part.
  Anchors anchors;
};

/// Precondition for the Contour type: the Reeb graph of the whole has no loop. That of some ranks'
/// pieces may have loops.
SeamTree glueSeamTrees(Team& team, const SeamTreePart& part, TreeType type, Monitor& monitor);

}
