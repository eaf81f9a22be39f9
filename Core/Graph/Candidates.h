// The order in which branches are pruned.
#pragma once

#include "Graph/Graph.h"

#include <tuple>

namespace isotopo
{

/// An edge that waits to be pruned. Of two equally important edges, the one whose ends are nearer
/// in the order of vertices goes first, which carries the tie rule over to the branches. The order
/// depends on no other node. So a tree that lacks some of its least important branches orders the
/// rest in the same way, which the distributed tree relies on.
struct Candidate
{
  double importance;
  Key keyDifference;
  VertexId idDifference;
  Index edge;
  /// The edge's upper end at the time. Its lower end never changes.
  Index up;

  static Candidate of(const Graph& graph, const Arc& ends, Index edge, double importance)
  {
    const SortKey& down = graph.nodes[ends.down];
    const SortKey& up = graph.nodes[ends.up];
    return { importance, up.key - down.key, up.vertex - down.vertex, edge, ends.up };
  }

  friend bool operator>(const Candidate& a, const Candidate& b)
  {
    return std::tie(a.importance, a.keyDifference, a.idDifference, a.edge) >
      std::tie(b.importance, b.keyDifference, b.idDifference, b.edge);
  }
};

/// The candidates' places, with the most important first. Precondition: their edges ascend.
Array<Index> descendingOrder(const Array<Candidate>& candidates);

/// The candidates in that order.
Array<Candidate> inDescendingOrder(const Array<Candidate>& candidates);

}
