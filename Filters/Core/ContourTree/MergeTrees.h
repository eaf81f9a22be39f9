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
  Array<Index> heads(count);
  DisjointSets components(count);
  for (Index i = 0; i < count; ++i)
  {
    monitor.pollAt(i);
    const Index node = side == Lower ? i : count - 1 - i;
    Index own = node;
    neighbors(node, side, [&](Index neighbor) {
      const Index other = components.find(neighbor);
      if (other != own)
      {
        parents[heads[other]] = node;
        own = components.link(other, own);
      }
    });
    heads[own] = node;
  }
  return parents;
}

/// The arcs of a tree of the given type, from the merge trees that it needs. Arc i has node i as
/// one end, and the entry of a root is NoArc. Precondition for a contour tree: the Reeb graph has
/// no loop.
Array<Arc> combineMergeTrees(const BySide<Array<Index>>& parents, TreeType type, Monitor& monitor);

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
