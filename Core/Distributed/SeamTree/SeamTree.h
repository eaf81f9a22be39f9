// The tree of all contours that touch a seam, computed by a reduction over the ranks.
#pragma once

#include "ContourTree/MergeTrees.h"
#include "Distributed/Partition/Seams.h"
#include "Reeb/Embedding.h"

namespace isotopo
{

/// Locates vertices in a tree of which they need not be nodes. Each vertex has two anchors: a node
/// in its component of the sublevel set, and a node in its component of the superlevel set. The
/// tree's path between the two crosses the vertex's level once, on the arc of its contour. For a
/// merge tree, only the side of its leaves is filled.
///
/// A Reeb graph becomes a tree if each chord ends at a node of its own, its *cap*. The caps are
/// numbered after the other nodes. A vertex inside a chord has the cap as its upper anchor.
using Anchors = BySide<Array<Index>>;

/// The chords of a graph of the whole, and the passages of a rank's arcs that reach their tops.
struct Loops
{
  Array<Index> chords;
  Array<Passage> passages;

  Index placeOf(Index chord) const
  {
    return static_cast<Index>(
      std::lower_bound(this->chords.begin(), this->chords.end(), chord) - this->chords.begin());
  }
};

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
  /// The same for its arcs.
  Loops loops;
};

/// Precondition for the Contour type: the Reeb graph of the whole has no loop. See SeamGraph.h.
SeamTree glueSeamTrees(Team& team, const SeamTreePart& part, TreeType type, Monitor& monitor);

}
