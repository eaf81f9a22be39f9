#include "Graph/ArcLocator.h"

#include "Base/Parallel.h"

namespace isotopo
{
namespace
{

/// For each node, the child with the largest subtree among those whose arc runs the same way as the
/// node's own arc to its parent.
Array<Index> heavyChildren(Index nodeCount, const RootedForest& forest)
{
  Array<Index> sizes(nodeCount, 1);
  Array<Index> heavy(nodeCount, None);
  for (const Index node : forest.order)
  {
    const Index parent = forest.parent[node];
    const Index grandparent = forest.parent[parent];
    sizes[parent] += sizes[node];
    if (grandparent != None && (node < parent) == (parent < grandparent) &&
      (heavy[parent] == None || sizes[node] > sizes[heavy[parent]]))
    {
      heavy[parent] = node;
    }
  }
  return heavy;
}

}

ArcLocator::ArcLocator(const Graph& forest)
{
  const RootedForest rooted = rootForest(forest.nodeCount(), forest.arcs);
  this->assignChains(forest, rooted);
  Lists<Index> members = groupInto<Index>(this->Chains.size(), [&](const auto& emit) {
    emit(0, 0); // The roots' chain has no arc, but may be searched in vain.
    for (Index a = 0; a < forest.arcCount(); ++a)
    {
      emit(this->chainOf(forest.arcs[a]), a);
    }
  });
  forEachIndex(this->Chains.size(), [&](std::size_t chain) {
    this->Chains[chain].first = static_cast<Index>(members.offsets[chain]);
    this->Chains[chain].last = static_cast<Index>(members.offsets[chain + 1] - 1);
  });
  this->Arcs = std::move(members.items);
  this->LowerEnds = tabulate<SortKey>(this->Arcs.size(),
    [&](std::size_t i) { return forest.nodes[forest.arcs[this->Arcs[i]].down]; });
}

void ArcLocator::assignChains(const Graph& graph, const RootedForest& forest)
{
  const Array<Index> heavy = heavyChildren(graph.nodeCount(), forest);
  this->ChainOfNode.assign(graph.nodeCount(), 0);
  this->Chains.reserve(graph.nodes.size());
  this->Chains.push_back({});
  for (auto node = forest.order.rbegin(); node != forest.order.rend(); ++node)
  {
    const Index parent = forest.parent[*node];
    this->ChainOfNode[*node] = this->chainOf(parent);
    if (heavy[parent] != *node)
    {
      this->ChainOfNode[*node] = countOf(this->Chains);
      this->Chains.push_back({ graph.nodes[parent], this->chainOf(parent), 0, 0 });
    }
  }
}

// Gallops up from `near`, if it is given, and then halves the range without branching.
Index ArcLocator::Cursor::search(Index near, Index first, Index last, const SortKey& level) const
{
  const SortKey* const lowerEnds = this->Locator.LowerEnds.data();
  std::int64_t count = last - first + 1;
  if (near != None)
  {
    first = near;
    for (count = 2; count <= last - first && !(level < lowerEnds[first + count]); count *= 2)
    {
      first += static_cast<Index>(count);
    }
    count = std::min<std::int64_t>(count, last - first + 1);
  }
  while (count > 1)
  {
    const auto half = static_cast<Index>(count / 2);
    __builtin_prefetch(lowerEnds + first + half / 2);
    __builtin_prefetch(lowerEnds + first + half + half / 2);
    first += half & -static_cast<Index>(!(level < lowerEnds[first + half]));
    count -= half;
  }
  return first;
}

}
