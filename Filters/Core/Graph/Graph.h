// The one result type, for merge trees, contour trees and Reeb graphs.
#pragma once

#include "Domain/Field.h"

namespace isotopo
{

/// Two nodes. An arc whose ends are None is a hole in a list, and is passed over.
struct Arc
{
  Index down, up;

  Index end(Side side) const { return side == Lower ? this->down : this->up; }
  bool exists() const { return this->down != None; }
  friend bool operator==(const Arc& a, const Arc& b) { return a.down == b.down && a.up == b.up; }
};

constexpr Arc NoArc{ None, None };

/// Nodes ascend, and arcs are ordered by their ends. Every node has an arc.
struct Graph
{
  Array<Rank> nodes;
  Array<Arc> arcs;

  /// Path seeds, which name each arc's contour. Paths run toward `seedSide` from the arc's other
  /// end, and enter the arc by the edge to its seed. Where the node has just one arc on that side
  /// any edge will do, and the seed is None.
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

/// The codes of TTK, extended.
enum class CriticalType : std::int8_t
{
  Minimum,
  Join,
  Split,
  Maximum,
  MultipleSaddle,
  Regular,
  GenusChange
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

Index countPieces(const Graph& graph);

/// For each node of a merge tree, the root of its piece, which lies on `side`.
Array<Index> rootsOf(const Graph& tree, Side side);

Array<double> valuesOfNodes(const Array<Rank>& nodes, const Field& type);

/// The arc of each node's own vertex: the one that passes the node if a side has only one, so that
/// a saddle belongs to what is merged there and not to one of the parts.
Array<Index> arcsOfNodes(const Graph& graph);

/// Puts those into the labels.
void labelNodes(SegmentedGraph& segmented);

/// Replaces each label that is not None by its entry in `map`.
void relabel(Span<const Index> labels, const Array<Index>& map, Index* result);

/// A forest with a root chosen in each tree.
struct RootedForest
{
  /// Each node comes before its parent. Roots are left out.
  Array<Index> order;
  /// None for a root.
  Array<Index> parentArc;
  Array<Index> parent;
};

/// The nodes that are `pinned`, those on loops, and those between any of them are all roots.
RootedForest rootForest(
  Index nodeCount, const Array<Arc>& arcs, const std::vector<bool>& pinned = {});

/// Finds a count for each of the forest's arcs, such that at each node the counts above exceed
/// those below by its entry in `changes`. Each arc's count is the sum of the changes on one side of
/// it.
template <typename T>
void solveCounts(const RootedForest& forest, Array<T> changes, Array<T>& counts)
{
  for (const Index node : forest.order)
  {
    counts[forest.parentArc[node]] = node < forest.parent[node] ? changes[node] : -changes[node];
    changes[forest.parent[node]] += changes[node];
  }
}

/// The place of a rank among ascending ones, or None.
inline Index findRank(const Array<Rank>& ranks, const Rank& rank)
{
  const auto found = std::lower_bound(ranks.begin(), ranks.end(), rank);
  return found != ranks.end() && *found == rank ? static_cast<Index>(found - ranks.begin()) : None;
}

}
