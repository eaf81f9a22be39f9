#pragma once

#include "Distributed/SeamTree/LocalTree.h"
#include "Graph/ArcLocator.h"

namespace isotopo
{

/// Finds where the contours of a rank's own graph lie in a tree of the whole.
class TreeMap
{
public:
  /// `anchors` has nodes of `tree` for each node of the rank's graph. It may have None for nodes
  /// that are never passed to find().
  TreeMap(const Graph& tree, Anchors anchors, TreeType type);

  const ArcLocator& locator() const { return this->Locator; }
  ArcLocator::Cursor cursor() const { return ArcLocator::Cursor(this->Locator); }

  /// The arc of `tree` for the contour at `level` on the path between two nodes of the rank's
  /// graph. The level is in terms of ids.
  Index find(ArcLocator::Cursor& cursor, const Arc& own, const SortKey& level) const
  {
    return cursor.find(this->Chains[Lower][own.end(this->Ends[Lower])],
      this->Chains[Upper][own.end(this->Ends[Upper])], level);
  }

private:
  ArcLocator Locator;
  BySide<Array<Index>> Chains;
  /// Which end of `own` gives the lower and the upper anchor. In a merge tree, the end toward the
  /// leaves gives both.
  BySide<Side> Ends = { Lower, Upper };
};

/// The seam tree with the subtrees that the ranks have sent so far. All ranks build the same tree.
class Grafting
{
public:
  Grafting(const LocalTree& own, TreeType type);

  /// Adds this rank's newly sent `subtrees`, and those of all others. Returns false if no rank had
  /// any.
  bool add(Team& team, const Array<Index>& subtrees);

  struct Result
  {
    Graph tree;
    TreeMap map;
  };

  Result assemble() const;

private:
  /// A node of a graft that lies inside an arc of the seam tree.
  struct Cut
  {
    Index arc, node;
  };

  /// The subtrees that one rank has sent in one round.
  struct Graft
  {
    Array<SortKey> nodes;
    Array<Arc> arcs;
    Array<Cut> cuts;
    /// The nodes in this rank's own graph, if it sent them.
    Array<Index> ownNodes;
  };

  Graft describe(const Array<Index>& subtrees) const;
  Array<Arc> listArcs(const Lists<Index>& nodeMaps) const;

  const LocalTree& Local;
  TreeType Type;
  TreeMap OnSeamTree;
  std::vector<Graft> Grafts;
};

}
