#include "Distributed/SeamTree/LocalTree.h"

#include "Distributed/Partition/Handles.h"
#include "Graph/Reduction.h"

#include <cassert>

namespace isotopo
{
namespace
{

Array<SeamExtremum> seamExtremaOf(const FieldPiece& piece, TreeType type, Monitor& monitor)
{
  const bool isIrregular = piece.team().any(!piece.isEmpty() && !wholeGridOf(piece.domain));
  const auto edges = isIrregular ? findSeamEdges(piece) : std::vector<Array<SeamEdge>>();
  if (isIrregular && type == TreeType::Contour && hasHandle(piece, edges, monitor))
  {
    throw NeedsWholeInput(
      "The domain has a handle or a tunnel, around which contours may form loops");
  }
  return findSeamExtrema(piece, edges);
}

/// The nodes that must go into the seam tree: the seam extrema, the ends of the arcs on which they
/// lie, and the lowest and highest node of each component.
std::vector<bool> pinsOf(const SegmentedGraph& own, const Array<SortKey>& extrema)
{
  const Graph& graph = own.graph;
  std::vector<bool> pinned(graph.nodes.size());
  for (const SortKey& extremum : extrema)
  {
    const Index node = findSortKey(graph.nodes, extremum);
    const Arc ends =
      node == None ? graph.arcs[own.arcOfVertex[extremum.vertex]] : Arc{ node, node };
    pinned[ends.down] = pinned[ends.up] = true;
  }
  DisjointSets components(graph.nodes.size());
  std::for_each(graph.arcs.begin(), graph.arcs.end(),
    [&](const Arc& arc) { components.unite(arc.down, arc.up); });
  Array<Index> highest(graph.nodes.size(), None);
  for (Index node = 0; node < graph.nodeCount(); ++node)
  {
    pinned[node] = std::exchange(highest[components.find(node)], node) == None || pinned[node];
  }
  for (Index node = 0; node < graph.nodeCount(); ++node)
  {
    pinned[node] = pinned[node] || highest[components.find(node)] == node;
  }
  return pinned;
}

/// The graph without its interior forest, and with the seam extrema as nodes.
Graph removeSubtrees(
  const SegmentedGraph& own, const InteriorForest& interior, const Array<SortKey>& extrema)
{
  Subdivision finer = subdivideArcs(own, extrema);
  for (const Index subtree : interior.forest().order)
  {
    assert(finer.parts[interior.forest().parentArc[subtree]].size() == 1 &&
      "No seam extremum lies in the interior forest.");
    finer.graph.arcs[finer.parts[interior.forest().parentArc[subtree]][0]] = NoArc;
  }
  return reduce(finer.graph.nodes, finer.graph.arcs, {}, [](Index, Index, Index) {
    return true;
  }).graph;
}

}

LocalTree computeLocalTree(const FieldPiece& piece, const GraphOptions& options, Monitor& monitor)
{
  Team& team = piece.team();
  const Array<SeamExtremum> extrema = seamExtremaOf(piece, options.type, monitor);
  SegmentedGraph own = piece.isEmpty()
    ? SegmentedGraph{ {}, Array<Index>(vertexCount(piece.domain), None) }
    : computeGraph(piece.domain, piece.field, options, monitor);
  const auto byId = [&](const Array<SortKey>& sortKeys) {
    return tabulate<SortKey>(
      sortKeys.size(), [&](std::size_t i) { return piece.partition.inWhole(sortKeys[i]); });
  };
  const Array<SortKey> sortKeys = tabulate<SortKey>(
    extrema.size(), [&](std::size_t i) { return piece.field.sortKey(extrema[i].vertex); });
  const Array<SortKey>& nodes = own.graph.nodes;
  InteriorForest interior(own.graph, valuesOfNodes(nodes, piece.field), pinsOf(own, sortKeys));

  const Graph bare = removeSubtrees(own, interior, sortKeys);
  SeamTreePart part{ byId(bare.nodes),
    Array<RankRange>(bare.nodes.size(), RankRange{ team.rank(), team.rank() }), bare.arcs };
  for (std::size_t i = 0; i < extrema.size(); ++i)
  {
    assert(findSortKey(bare.nodes, sortKeys[i]) != None);
    widen(part.rankRanges[findSortKey(bare.nodes, sortKeys[i])], extrema[i].rankRange);
  }
  SeamTree seamTree = glueSeamTrees(team, part, options.type, monitor);

  const Array<Index> places = tabulate<Index>(countOf(nodes), [&](Index node) {
    return interior.isInSeamTree(node) ? findSortKey(bare.nodes, nodes[node]) : 0;
  });
  Array<SortKey> ids = byId(nodes);
  assert(std::is_sorted(ids.begin(), ids.end()) && "Ids order vertices as own numbers do.");
  return { std::move(own), std::move(ids), std::move(interior), std::move(seamTree.tree),
    { pick(seamTree.anchors[Lower], places), pick(seamTree.anchors[Upper], places) } };
}

}
