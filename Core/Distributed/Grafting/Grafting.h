#pragma once

#include "Distributed/SeamTree/LocalTree.h"
#include "Distributed/SeamTree/TreeMap.h"

namespace isotopo
{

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
    Anchors anchors;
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
  /// The arcs of the grafts, and the parts into which those cut the seam tree's arcs.
  struct Arcs
  {
    Array<Arc> ends;
    /// For each arc of the seam tree, its lowest and its highest part.
    BySide<Array<Index>> outerParts;
  };

  Arcs listArcs(const Lists<Index>& nodeMaps) const;
  Anchors moveAnchors(const Lists<Index>& nodeMaps, const Array<Arc>& arcs,
    const Reduction& reduced, const Array<Index>& caps) const;

  const LocalTree& Local;
  TreeType Type;
  TreeMap OnSeamTree;
  std::vector<Graft> Grafts;
};

}
