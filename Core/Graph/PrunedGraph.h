#pragma once

#include "Graph/Regions.h"

namespace isotopo
{

/// A graph while it is pruned. Here an *edge* is a monotone path of the original arcs from which no
/// remaining arc branches off. Its index is that of its lowest arc.
class PrunedGraph
{
public:
  struct Weight
  {
    double volume;
    /// The hypervolume of the edge's region, including all that was pruned from it, measured from
    /// the value at its lower end and from that at its upper end.
    BySide<double> hypervolume;
  };

  PrunedGraph(const Graph& graph, const Array<double>& values, const Regions& regions);

  bool isEdge(Index arc) const { return this->Edges[arc].state == Alive; }
  const Arc& ends(Index e) const { return this->Edges[e].ends; }
  const Weight& weight(Index e) const { return this->Weights[e]; }
  double heightOf(Index e) const
  {
    return heightBetween(
      this->Values[this->Edges[e].ends.down], this->Values[this->Edges[e].ends.up]);
  }

  /// Counts of the other edges at the node that ends `e` on `side`. Siblings leave the node in the
  /// same direction as `e`; the edges beyond it leave in the opposite direction.
  Index siblingsAt(Index e, Side side) const
  {
    return this->Nodes[this->Edges[e].ends.end(side)].degree[opposite(side)] - 1;
  }
  Index beyond(Index e, Side side) const
  {
    return this->Nodes[this->Edges[e].ends.end(side)].degree[side];
  }

  /// The edge that holds an arc, or the removed edge that did.
  Index edgeOf(Index arc);

  /// The arc itself if it is or was an edge, and otherwise an earlier arc of its edge.
  Index joinedTo(Index arc) const
  {
    return this->Edges[arc].state < 0 ? arc : this->Edges[arc].state;
  }

  /// Removes an edge, whose region goes to its end on `side`. Returns the edges that changed at its
  /// two ends, or None.
  BySide<Index> remove(Index e, Side side);

  /// Fetches one more link of the chain of reads that removing an edge takes. The stages run from 1
  /// to 3, and each reads what the one before has fetched.
  void prefetch(Index e, int stage) const;

private:
  /// A state is one of these, or the edge that an arc was joined to.
  static constexpr Index Alive = -1;
  static constexpr Index Removed = -2;

  struct Edge
  {
    Arc ends;
    Index state;
  };

  struct Node
  {
    Degree degree;
    /// The XOR of the edges on each side.
    BySide<Index> edges;
  };

  struct PrunedWeight
  {
    double volume, hypervolume;
  };

  void toggle(Index e, Side side, Index change);
  void absorb(Index e, Side side);
  void joinWeights(Index below, Index above);
  Index settle(Index node);

  const Array<SortKey>& Keys;
  const Array<double>& Values;
  Array<Edge> Edges;
  Array<Weight> Weights;
  Array<Node> Nodes;
  /// What was pruned at each node, until the node becomes part of an edge.
  Array<PrunedWeight> PrunedAtNodes;
};

}
