#pragma once

#include "Graph/PrunedGraph.h"

namespace isotopo
{

/// Tells whether an edge of a pruned graph still lies on a loop.
class LoopTest
{
public:
  LoopTest(const Graph& graph, PrunedGraph& pruned);

  /// False for an edge that was on no loop to begin with.
  bool mayBeOnLoop(Index e) const { return this->OnLoop[e]; }

  /// Whether the ends of `e` are joined without it, through nodes from range.down to range.up. The
  /// search advances from both ends alternately, so it stops early if either side is small.
  bool hasDetour(Index e, const Arc& range);

private:
  const Graph& Full;
  PrunedGraph& Pruned;
  std::vector<bool> OnLoop;
  Lists<Index> ArcsAtNodes;
  /// For each node, the last search that reached it: twice its number, plus the side it came from.
  Array<std::int64_t> Marks;
  std::int64_t SearchCount = 0;
  BySide<std::vector<Index>> Queues;
};

}
