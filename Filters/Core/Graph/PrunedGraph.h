#pragma once

#include "Graph/Regions.h"

namespace isotopo
{

/// A graph from which edges are removed. An edge is a monotone path of arcs that no remaining
/// edge branches off, and goes by the number of its lowest arc.
class PrunedGraph
{
public:
  struct Weight
  {
    double volume;
    /// The hypervolume between the edge, with all that was pruned from it, and each of its ends.
    BySide<double> hypervolume;
  };

  /// Weights are kept only if there are `regions`.
  PrunedGraph(const Graph& graph, const Array<double>& values, const Regions* regions);

  bool isEdge(Index arc) const { return this->States[arc] == Alive; }
  const Arc& ends(Index e) const { return this->Ends[e]; }
  const Weight& weight(Index e) const { return this->Weights[e]; }
  double heightOf(Index e) const
  {
    return heightBetween(this->Values[this->Ends[e].down], this->Values[this->Ends[e].up]);
  }

  /// The number of other edges at the end of `e` on `side`: on e's own side of that node, and
  /// beyond it.
  Index siblingsAt(Index e, Side side) const
  {
    return this->Nodes[this->Ends[e].end(side)].degree[opposite(side)] - 1;
  }
  Index beyond(Index e, Side side) const
  {
    return this->Nodes[this->Ends[e].end(side)].degree[side];
  }

  /// The edge that holds an arc, or the removed edge that did.
  Index edgeOf(Index arc);

  /// Removes an edge, whose region goes to its end on `side`. Returns the edges that changed at its
  /// two ends, or None.
  BySide<Index> remove(Index e, Side side);

private:
  /// A state is one of these, or the edge that an arc was joined to.
  static constexpr Index Alive = -1;
  static constexpr Index Removed = -2;

  struct Node
  {
    Degree degree;
    /// The XOR of the edges on each side.
    BySide<Index> edges;
  };

  struct Load
  {
    double volume, hypervolume;
  };

  void toggle(Index e, Side side, Index change);
  void absorb(Index e, Side side);
  void joinWeights(Index below, Index above);
  Index settle(Index node);

  const Array<double>& Values;
  Array<Arc> Ends;
  Array<Weight> Weights;
  Array<Index> States;
  Array<Node> Nodes;
  /// What was pruned at each node, until the node becomes part of an edge.
  Array<Load> Loads;
};

}
