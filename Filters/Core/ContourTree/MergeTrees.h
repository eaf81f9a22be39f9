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

/// The parent of each node in the merge tree whose leaves are on `side`, or None.
/// `neighbors(node, side, visit)` calls `visit` with nodes on that side to which `node` is joined.
template <typename Neighbors>
Array<Index> sweepMergeTree(Index count, Side side, const Neighbors& neighbors, Monitor& monitor)
{
  Array<Index> parents(count, None);
  // Union-find with path halving. A component's root is its oldest node, which spares large
  // components most changes, and holds the complement of its newest.
  Array<Index> links(count);
  const auto find = [&links](Index node) {
    while (links[node] >= 0 && links[links[node]] >= 0)
    {
      node = links[node] = links[links[node]];
    }
    return links[node] < 0 ? node : links[node];
  };
  for (Index i = 0; i < count; ++i)
  {
    monitor.pollAt(i);
    const Index node = side == Lower ? i : count - 1 - i;
    Index own = node;
    links[node] = ~node;
    neighbors(node, side, [&](Index neighbor) {
      if (const Index other = find(neighbor); other != own)
      {
        parents[~links[other]] = node;
        const auto [older, younger] =
          (other < own) == (side == Lower) ? std::pair(other, own) : std::pair(own, other);
        links[younger] = own = older;
        links[older] = ~node;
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
  /// No arc has a seed.
  Graph graph;
  /// For each node of the merge trees, the tree's node or None.
  Array<Index> nodeMap;
};

/// As combineMergeTrees() and then reduce(), but quicker, since the regular nodes are dropped
/// first.
ReducedTree reduceMergeTrees(
  Array<SortKey> nodes, BySide<Array<Index>> parents, TreeType type, Monitor& monitor);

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
