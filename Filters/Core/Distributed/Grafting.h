#pragma once

#include "Distributed/OwnTree.h"
#include "Graph/ArcLocator.h"

namespace isotopo
{

/// Finds where the contours of a rank's own graph lie in a tree of the whole.
class TreeMap
{
public:
  /// `anchors` are nodes of `tree`, for each of the rank's own nodes. Those of None are never
  /// asked.
  TreeMap(const Graph& tree, Anchors anchors, TreeType type);

  const ArcLocator& locator() const { return this->Locator; }
  ArcLocator::Cursor cursor() const { return ArcLocator::Cursor(this->Locator); }

  /// The arc of the contour at a level, by id, between two of the rank's own nodes.
  Index find(ArcLocator::Cursor& cursor, const Arc& own, const Rank& level) const
  {
    return cursor.find(this->Chains[Lower][own.end(this->Ends[Lower])],
      this->Chains[Upper][own.end(this->Ends[Upper])], level);
  }

private:
  ArcLocator Locator;
  BySide<Array<Index>> Chains;
  /// A merge tree's paths are known by one end.
  BySide<Side> Ends = { Lower, Upper };
};

/// The skeleton with the twigs that the ranks have sent. All ranks build the same tree.
class Grafting
{
public:
  Grafting(const OwnTree& own, TreeType type);

  /// Adds this rank's newly sent `twigs`, and those of all others. Returns false if there were
  /// none.
  bool add(Team& team, const Array<Index>& twigs);

  struct Result
  {
    Graph tree;
    TreeMap map;
  };

  Result assemble() const;

private:
  /// A node of a graft that lies inside an arc of the skeleton.
  struct Cut
  {
    Index arc, node;
  };

  struct Graft
  {
    Array<Rank> nodes;
    Array<Arc> arcs;
    Array<Cut> cuts;
    /// The nodes in this rank's own graph, if it sent them.
    Array<Index> ownNodes;
  };

  Graft describe(const Array<Index>& twigs) const;
  Array<Arc> listArcs(const Lists<Index>& nodeMaps) const;

  const OwnTree& Own;
  TreeType Type;
  TreeMap OnSkeleton;
  std::vector<Graft> Grafts;
};

}
