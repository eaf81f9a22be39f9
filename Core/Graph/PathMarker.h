#pragma once

#include "Base/DisjointSets.h"
#include "Graph/Graph.h"

namespace isotopo
{

/// Marks paths of a forest one after another. Marked arcs are contracted and so never walked twice,
/// which makes any number of paths take near-linear time in all.
class PathMarker
{
public:
  /// `forest` must outlive the marker.
  explicit PathMarker(const RootedForest& forest);

  /// Marks the path between two nodes of one tree, and calls `visit` with each of its arcs that was
  /// not marked before.
  template <typename Visitor>
  void mark(const Arc& ends, const Visitor& visit)
  {
    BySide<Index> sets = { this->Marked.find(ends.down), this->Marked.find(ends.up) };
    while (sets[Lower] != sets[Upper])
    {
      // Of two nodes, the one that comes first is no ancestor of the other.
      const Side side =
        this->Places[this->Tops[sets[Lower]]] < this->Places[this->Tops[sets[Upper]]] ? Lower
                                                                                      : Upper;
      visit(this->Forest.parentArc[this->Tops[sets[side]]]);
      sets[side] = this->joinToParent(sets[side]);
      sets[opposite(side)] = this->Marked.find(sets[opposite(side)]);
    }
  }

private:
  Index joinToParent(Index set);

  const RootedForest& Forest;
  /// Each node's place in the forest's order. Roots come last.
  Array<Index> Places;
  /// The nodes that marked arcs join, and for each such set its node nearest to the root.
  DisjointSets Marked;
  Array<Index> Tops;
};

}
