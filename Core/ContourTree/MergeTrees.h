// Carr, Snoeyink and Axen's two steps, on any graph whose nodes are numbered in ascending order.
#pragma once

#include "Base/DisjointSets.h"
#include "Base/Monitor.h"
#include "Base/Parallel.h"
#include "Graph/Graph.h"

namespace isotopo
{

/// Whether the tree follows the components that grow from the extrema on `side`.
constexpr bool hasLeavesOn(TreeType type, Side side)
{
  return type != (side == Lower ? TreeType::Split : TreeType::Join);
}

/// The components of the nodes that a sweep has passed, each with its newest node. It is union-find
/// with path halving. A component's root is its oldest node, which spares large components most
/// changes.
class GrowingComponents
{
public:
  /// The sweep starts on `side`.
  GrowingComponents(Index count, Side side)
    : Links(count)
    , Start(side)
  {
  }

  void add(Index node) { this->Links[node] = ~node; }
  Index newestOf(Index component) const { return ~this->Links[component]; }
  void prefetch(Index node) const { fetchSoon(&this->Links[node]); }

  Index find(Index node)
  {
    Index* const links = this->Links.data();
    while (links[node] >= 0 && links[links[node]] >= 0)
    {
      node = links[node] = links[links[node]];
    }
    return links[node] < 0 ? node : links[node];
  }

  /// Returns the component that two different ones become.
  Index unite(Index a, Index b, Index newest)
  {
    const auto [older, younger] =
      (a < b) == (this->Start == Lower) ? std::pair(a, b) : std::pair(b, a);
    this->Links[younger] = older;
    this->Links[older] = ~newest;
    return older;
  }

private:
  /// A root holds the complement of its newest node.
  Array<Index> Links;
  Side Start;
};

/// The parent of each node in the merge tree whose leaves are on `side`, or None.
/// `neighbors(node, side, visit)` calls `visit` with nodes on that side to which `node` is joined.
/// As a second argument, it may give a node that it will soon visit.
template <typename Neighbors>
Array<Index> sweepMergeTree(Index count, Side side, const Neighbors& neighbors, Monitor& monitor)
{
  Array<Index> parents(count, None);
  GrowingComponents components(count, side);
  for (Index i = 0; i < count; ++i)
  {
    monitor.pollAt(i);
    const Index node = side == Lower ? i : count - 1 - i;
    Index own = node;
    components.add(node);
    neighbors(node, side, [&](Index neighbor, Index soon = 0) {
      components.prefetch(soon);
      if (const Index other = components.find(neighbor); other != own)
      {
        parents[components.newestOf(other)] = node;
        own = components.unite(other, own, node);
      }
    });
  }
  return parents;
}

/// The arcs of a tree of the given type, from the merge trees that it needs. Arc i has node i as
/// one end, and the entry of a root is NoArc. Precondition for a contour tree: the Reeb graph has
/// no loop.
Array<Arc> combineMergeTrees(const BySide<Array<Index>>& parents, TreeType type, Monitor& monitor);

struct ReducedTree
{
  Graph graph;
  /// For each node of the merge trees, the tree's node or None.
  Array<Index> nodeMap;
};

/// A tree without arcs, of the nodes whose mark is 1. The other marks are 0.
ReducedTree keepNodes(const Array<SortKey>& nodes, const Array<std::uint8_t>& marks);

/// As combineMergeTrees() and then reduce(), but quicker, since the regular nodes are dropped
/// first. No arc has a seed. Combining is serial, so `meanwhile` runs beside it, and may read all
/// of the tree but its arcs and seeds.
ReducedTree reduceMergeTrees(Array<SortKey> nodes, BySide<Array<Index>> parents, TreeType type,
  Monitor& monitor, const std::function<void(const ReducedTree&)>& meanwhile = {});

/// Work that needs only a graph's nodes and arcs, and so can run while its seeds and labels are
/// still being found.
using GraphTask = std::function<void(const Graph&)>;

/// Both steps. Regular nodes are still in the result.
template <typename Neighbors>
Array<Arc> sweepTree(Index count, TreeType type, const Neighbors& neighbors, Monitor& monitor)
{
  BySide<Array<Index>> parents;
  const auto sweep = [&](Side side) {
    if (hasLeavesOn(type, side))
    {
      parents[side] = sweepMergeTree(count, side, neighbors, monitor);
    }
  };
  inParallel([&] { sweep(Lower); }, [&] { sweep(Upper); });
  return combineMergeTrees(parents, type, monitor);
}

}
