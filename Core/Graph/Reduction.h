#pragma once

#include "Graph/Graph.h"

#include <functional>

namespace isotopo
{

/// A graph without its regular nodes, and how it relates to the graph that had them.
struct Reduction
{
  Graph graph;
  /// For each old node and each old arc, the new one or None.
  Array<Index> nodeMap;
  Array<Index> arcMap;
  /// For each new arc, the lowest old arc in it.
  Array<Index> firstArc;
};

/// Whether a node with one arc below and one above stays all the same.
using KeepRegular = std::function<bool(Index node, Index arcBelow, Index arcAbove)>;

inline bool keepEveryNode(Index /*node*/, Index /*arcBelow*/, Index /*arcAbove*/)
{
  return true;
}

/// Drops the nodes without arcs, and joins the two arcs of each regular node. `nodes` ascend;
/// `arcs` may come in any order. Each new arc takes the seed of its lowest part, if `seeds` has
/// any, and arcs with the same ends are ordered by seed.
Reduction reduce(const Array<SortKey>& nodes, const Array<Arc>& arcs,
  const Array<VertexId>& seeds = {}, const KeepRegular& keep = {});

struct Subdivision
{
  Graph graph;
  /// For each old arc, its parts from the bottom up.
  Lists<Index> parts;
};

/// Makes a node of each of `vertices` that is none yet. They may repeat, and come in any order.
Subdivision subdivideArcs(const SegmentedGraph& segmented, Array<SortKey> vertices);

/// The same where only a function tells the arcs of those vertices.
Subdivision subdivideArcs(
  const Graph& graph, Array<SortKey> vertices, const std::function<Index(const SortKey&)>& arcOf);

/// The same in place, with new labels. Returns for each new arc the old one that it is a part of.
Array<Index> subdivide(SegmentedGraph& segmented, const Field& field, Array<SortKey> vertices);

}
