// The one result type, for merge trees, contour trees and Reeb graphs.
#pragma once

#include "Domain/Field.h"

namespace isotopo
{

/// The lower and the upper node of an arc. A list of arcs may have *holes*: entries of NoArc, which
/// stand for removed arcs and keep the other arcs' indices unchanged.
struct Arc
{
  Index down, up;

  Index end(Side side) const { return side == Lower ? this->down : this->up; }
  Index otherEnd(Index node) const { return this->down == node ? this->up : this->down; }
  bool exists() const { return this->down != None; }
  friend bool operator==(const Arc& a, const Arc& b) { return a.down == b.down && a.up == b.up; }
};

constexpr Arc NoArc{ None, None };

/// The nodes are in ascending order, and the arcs are sorted by their lower and then their upper
/// node. Every node has an arc.
struct Graph
{
  Array<SortKey> nodes;
  Array<Arc> arcs;

  /// For each arc, its path seed, from which its contours can be found. A path starts at one end of
  /// the arc and runs toward `seedSide`. Its first edge leads to the seed, which is a neighbour of
  /// that end. If no other arc leaves the node toward that side, any edge will do, and the seed is
  /// None.
  Array<VertexId> seeds;
  Side seedSide = Upper;

  Index nodeCount() const { return countOf(this->nodes); }
  Index arcCount() const { return countOf(this->arcs); }
};

/// A graph, and the arc of each vertex of the domain; None for a gap.
struct SegmentedGraph
{
  Graph graph;
  Array<Index> arcOfVertex;
};

/// The numbers of arcs below and above a node.
using Degree = BySide<Index>;

Array<Degree> degreesOf(Index nodeCount, const Array<Arc>& arcs);

/// The type of a critical vertex with so many contours, or link components, on each side.
CriticalType criticalType(const Degree& degree);

/// For each node, the arcs that end at it, by ascending id.
Lists<Index> arcsAtNodes(Index nodeCount, const Array<Arc>& arcs);

/// For each arc, whether it lies on a loop.
std::vector<bool> arcsOnLoops(const Graph& graph);

Index countComponents(const Graph& graph);

/// For each node of a merge tree, the root of its component. Roots lie on `side`.
Array<Index> rootsOf(const Graph& tree, Side side);

Array<double> valuesOfNodes(const Array<SortKey>& nodes, const Field& type);

/// For each node, the arc whose region gets the node's own vertex. If one side of the node has a
/// single arc, it is that one. A saddle thus belongs to the merged arc, and not to one of the arcs
/// that merge.
Array<Index> arcsOfNodes(const Graph& graph);

/// Writes the result of arcsOfNodes() into the labels of the nodes' vertices.
void labelNodes(SegmentedGraph& segmented);

/// Writes `map[label]` to `result` for each label; None stays None. `result` may be `labels`
/// itself.
void relabel(Span<const Index> labels, const Array<Index>& map, Index* result);
void relabel(Span<const Index> labels, const Index* map, Index* result);

/// A forest with a root chosen in each tree.
struct RootedForest
{
  /// Each node comes before its parent. Roots are left out.
  Array<Index> order;
  /// None for a root.
  Array<Index> parentArc;
  Array<Index> parent;
};

/// Roots a graph by removing leaves until none is left. A `pinned` node is never removed. All nodes
/// that stay are roots: the pinned ones, those on loops, and those on paths between any of these.
RootedForest rootForest(
  Index nodeCount, const Array<Arc>& arcs, const std::vector<bool>& pinned = {});

/// The same, but the order and the choice of roots differ. All that hangs upward is removed first,
/// from the top down, so that a pass in that order reads the nodes' arrays nearly in sequence.
RootedForest rootForestInSweeps(
  Index nodeCount, const Array<Arc>& arcs, const std::vector<bool>& pinned);

/// Computes a count for each arc of a forest from its changes at the nodes. `changes[node]` is the
/// sum of the counts of the arcs above the node, minus that of the arcs below it.
template <typename T>
void solveCounts(const RootedForest& forest, Array<T> changes, Array<T>& counts)
{
  for (const Index node : forest.order)
  {
    counts[forest.parentArc[node]] = node < forest.parent[node] ? changes[node] : -changes[node];
    changes[forest.parent[node]] += changes[node];
  }
}

/// The index of a sort key in an ascending list, or None.
inline Index findSortKey(const Array<SortKey>& sortKeys, const SortKey& sortKey)
{
  const auto found = std::lower_bound(sortKeys.begin(), sortKeys.end(), sortKey);
  return found != sortKeys.end() && *found == sortKey ? static_cast<Index>(found - sortKeys.begin())
                                                      : None;
}

}
