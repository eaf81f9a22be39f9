#include "Graph/Chains.h"

namespace isotopo
{
namespace
{

/// The arcs of the monotone path that has the most, from the bottom up.
Array<Index> longestPath(const Graph& graph)
{
  struct Path
  {
    Index length, lastArc;
  };
  Array<Path> pathTo(graph.nodeCount(), Path{ 0, None });
  Path longest{ 0, None };
  for (Index a = 0; a < graph.arcCount(); ++a)
  {
    const Path path{ pathTo[graph.arcs[a].down].length + 1, a };
    Path& known = pathTo[graph.arcs[a].up];
    known = path.length > known.length ? path : known;
    longest = path.length > longest.length ? path : longest;
  }
  Array<Index> arcs(longest.length);
  for (Path path = longest; path.length > 0; path = pathTo[graph.arcs[path.lastArc].down])
  {
    arcs[path.length - 1] = path.lastArc;
  }
  return arcs;
}

struct HangingTree
{
  Index size = 1;
  /// The child with the largest subtree, among those whose arc runs the same way as the node's own
  /// arc to its parent.
  Index heavyChild = None, heavySize = 0;
  /// The number of arcs in the node's chain, from its own arc on away from the root.
  Index chainLength = 1;
};

Array<HangingTree> measureSubtrees(const RootedForest& forest)
{
  Array<HangingTree> subtrees(forest.parent.size());
  for (std::size_t i = 0; i < forest.order.size(); ++i)
  {
    const Index soon = forest.parent[forest.order[ahead(i, 16, forest.order)]];
    __builtin_prefetch(&forest.parent[soon]);
    __builtin_prefetch(&subtrees[soon]);
    const Index node = forest.order[i];
    const Index parent = forest.parent[node];
    const Index grandparent = forest.parent[parent];
    const HangingTree& own = subtrees[node];
    HangingTree& whole = subtrees[parent];
    whole.size += own.size;
    if (grandparent != None && (node < parent) == (parent < grandparent) &&
      own.size > whole.heavySize)
    {
      whole = { whole.size, node, own.size, own.chainLength + 1 };
    }
  }
  return subtrees;
}

}

Chains::Chains(const Graph& forest)
  : Members(forest.arcs.size())
  , Places(forest.nodeCount())
  , SpineArcs(forest.nodeCount())
{
  const Array<Index> spine = longestPath(forest);
  this->addSpine(forest, spine);
  Array<Arc> others = forest.arcs;
  std::vector<bool> pinned(forest.nodes.size());
  for (const Index a : spine)
  {
    const Arc ends = std::exchange(others[a], NoArc);
    pinned[ends.down] = pinned[ends.up] = true;
  }
  this->addChains(rootForestInSweeps(forest.nodeCount(), others, pinned));
}

void Chains::addSpine(const Graph& forest, const Array<Index>& arcs)
{
  Index level = 0;
  for (Index place = 0; place < countOf(arcs); ++place)
  {
    const auto [down, up] = forest.arcs[arcs[place]];
    this->Members[place] = { arcs[place], down };
    this->Places[down].foot = down;
    this->Places[up].foot = up;
    for (const Index end = place + 1 < countOf(arcs) ? up : forest.nodeCount(); level < end;)
    {
      this->SpineArcs[level++] = arcs[place];
    }
  }
  this->List.push_back({ 0, Spine, 0, countOf(arcs) - 1 });
}

void Chains::addChains(const RootedForest& forest)
{
  const Array<HangingTree> subtrees = measureSubtrees(forest);
  this->List.reserve(forest.order.size() + 1);
  for (auto next = forest.order.rbegin(); next != forest.order.rend(); ++next)
  {
    const Index soon =
      forest.parent[next[std::min<std::ptrdiff_t>(16, forest.order.rend() - next - 1)]];
    __builtin_prefetch(&this->Places[soon]);
    __builtin_prefetch(&subtrees[soon]);
    const Index node = *next;
    const Index parent = forest.parent[node];
    const Index length = subtrees[node].chainLength;
    Index chain = this->chainOf(parent);
    if (chain == Spine || subtrees[parent].heavyChild != node)
    {
      const Index first = this->List.back().last + 1;
      this->List.push_back({ parent, chain, first, first + length - 1 });
      chain = countOf(this->List) - 1;
    }
    this->Places[node] = { chain, this->footOf(parent),
      subtrees[node].size == 1 ? forest.parentArc[node] : None, parent };
    const Chain& own = this->List[chain];
    this->Members[node < parent ? own.first + length - 1 : own.last - length + 1] = {
      forest.parentArc[node], std::min(node, parent)
    };
  }
}

void Chains::answer(Span<Query> queries) const
{
  // A short list is in the cache anyway.
  const Span<Query> toFetch(queries.data(), this->List.size() > 4096 ? queries.size() : 0);
  for (const Query& query : toFetch)
  {
    __builtin_prefetch(&this->List[query.low]);
    __builtin_prefetch(&this->List[query.high]);
  }
  for (const Query& query : toFetch)
  {
    __builtin_prefetch(&this->List[this->List[query.low].parent]);
    __builtin_prefetch(&this->List[this->List[query.high].parent]);
  }
  for (Query& query : queries)
  {
    query.low = query.high = this->chainAt(
      query.low, query.high, [&](Index chain) { return query.level < this->List[chain].exit; });
    __builtin_prefetch(&this->Members[this->List[query.low].first]);
  }
  for (Query& query : queries)
  {
    const Chain& chain = this->List[query.low];
    query.arc = query.low == Spine ? this->spineArcAbove(query.level)
                                   : this->arcAmong(chain.first, chain.last, [&](Index place) {
                                       return query.level < this->Members[place].down;
                                     });
  }
}

}
