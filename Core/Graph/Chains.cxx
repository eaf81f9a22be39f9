#include "Graph/Chains.h"

#include "Base/Parallel.h"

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
    fetchSoon(&forest.parent[soon]);
    fetchSoon(&subtrees[soon]);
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

/// The heavy paths of merge trees. In the order of its arcs, such a tree is rooted already.
class MergeChains
{
public:
  MergeChains(const Graph& forest, Side leafSide)
    : Forest(forest)
    , LeafSide(leafSide)
    , Nodes(tabulate<Subtree>(forest.nodeCount(),
        [](Index /*node*/) {
          return Subtree{ 0, None, 0, 0 };
        }))
    , Lengths(forest.arcs.size())
  {
    for (Index i = forest.arcCount() - 1; i >= 0; --i)
    {
      fetchSoon(&this->Nodes[forest.arcs[this->fromRoot(std::max(i - 24, 0))].up]);
      this->addArc(this->fromRoot(i));
    }
  }

  /// Each arc comes after those between it and its root.
  Index fromRoot(Index i) const
  {
    return this->LeafSide == Upper ? i : this->Forest.arcCount() - 1 - i;
  }

  Index heavyArcOf(Index node) const { return this->Nodes[node].heavyArc; }

  /// The number of arcs on the heavy path from this one to a leaf.
  Index lengthFrom(Index arc) const { return this->Lengths[arc]; }

  /// From the bottom up.
  Array<Index> spine() const
  {
    Array<Index> arcs;
    for (Index a = this->Largest == 0 ? None : this->heavyArcOf(this->Root); a != None;
         a = this->heavyArcOf(this->Forest.arcs[a].end(this->LeafSide)))
    {
      arcs.push_back(a);
    }
    if (this->LeafSide == Lower)
    {
      std::reverse(arcs.begin(), arcs.end());
    }
    return arcs;
  }

private:
  /// Sizes and lengths count arcs.
  struct Subtree
  {
    Index size, heavyArc, heavySize, length;
  };

  void addArc(Index a)
  {
    const Index parent = this->Forest.arcs[a].end(opposite(this->LeafSide));
    const Subtree own = this->Nodes[this->Forest.arcs[a].end(this->LeafSide)];
    Subtree& whole = this->Nodes[parent];
    const bool isHeavy = own.size >= whole.heavySize;
    const auto choose = [isHeavy](Index fresh, Index old) {
      return chooseWithoutBranch(isHeavy, fresh, old);
    };
    whole = { whole.size + own.size + 1, choose(a, whole.heavyArc),
      choose(own.size, whole.heavySize), choose(own.length + 1, whole.length) };
    this->Lengths[a] = own.length + 1;
    this->Root = whole.size > this->Largest ? parent : this->Root;
    this->Largest = std::max(this->Largest, whole.size);
  }

  const Graph& Forest;
  Side LeafSide;
  Array<Subtree> Nodes;
  Array<Index> Lengths;
  /// Of the largest tree.
  Index Root = None, Largest = 0;
};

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

Chains::Chains(const Graph& forest, Side leafSide)
  : Members(forest.arcs.size())
  , Places(forest.nodeCount())
  , SpineArcs(forest.nodeCount())
{
  const MergeChains chains(forest, leafSide);
  this->addSpine(forest, chains.spine());
  this->List.reserve(forest.arcs.size() + 1);
  for (Index i = 0; i < forest.arcCount(); ++i)
  {
    const Index soon = chains.fromRoot(static_cast<Index>(ahead(i, 24, forest.arcs)));
    fetchSoonToWrite(&this->Places[forest.arcs[soon].up]);
    const Index a = chains.fromRoot(i);
    const Index parent = forest.arcs[a].end(opposite(leafSide));
    const Index length = chains.lengthFrom(a);
    const bool isHeavy = chains.heavyArcOf(parent) == a;
    const Place& from = this->Places[parent];
    if (!isHeavy || from.foot != parent)
    {
      this->hang(forest.arcs[a].end(leafSide), parent, a,
        isHeavy && from.chain != Spine ? from.chain : this->startChain(parent, length), length,
        length == 1);
    }
  }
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
    fetchSoon(&this->Places[soon]);
    fetchSoon(&subtrees[soon]);
    const Index node = *next;
    const Index parent = forest.parent[node];
    const Index length = subtrees[node].chainLength;
    const bool goesOn = this->chainOf(parent) != Spine && subtrees[parent].heavyChild == node;
    this->hang(node, parent, forest.parentArc[node],
      goesOn ? this->chainOf(parent) : this->startChain(parent, length), length,
      subtrees[node].size == 1);
  }
}

inline Index Chains::startChain(Index exit, Index length)
{
  const Index first = this->List.back().last + 1;
  this->List.push_back({ exit, this->chainOf(exit), first, first + length - 1 });
  return countOf(this->List) - 1;
}

/// `length` counts the chain's arcs from this one on, away from the root.
inline void Chains::hang(
  Index node, Index parent, Index arc, Index chain, Index length, bool isLeaf)
{
  this->Places[node] = { chain, this->footOf(parent), isLeaf ? arc : None, parent };
  const Chain& own = this->List[chain];
  this->Members[node < parent ? own.first + length - 1 : own.last - length + 1] = { arc,
    std::min(node, parent) };
}

void Chains::answer(Span<Query> queries) const
{
  // A short list is in the cache anyway.
  const Span<Query> toFetch(queries.data(), this->List.size() > 4096 ? queries.size() : 0);
  for (const Query& query : toFetch)
  {
    fetchSoon(&this->List[query.low]);
    fetchSoon(&this->List[query.high]);
  }
  for (const Query& query : toFetch)
  {
    fetchSoon(&this->List[this->List[query.low].parent]);
    fetchSoon(&this->List[this->List[query.high].parent]);
  }
  for (Query& query : queries)
  {
    query.low = query.high = this->chainAt(
      query.low, query.high, [&](Index chain) { return query.level < this->List[chain].exit; });
    fetchSoon(&this->Members[this->List[query.low].first]);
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
