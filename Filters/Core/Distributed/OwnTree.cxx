#include "Distributed/OwnTree.h"

#include "Distributed/Handles.h"
#include "Graph/Reduction.h"

namespace isotopo
{
namespace
{

Array<Stitch> stitchesOf(const Portion& portion, TreeType type, Monitor& monitor)
{
  const bool isMesh =
    portion.team().any(!portion.isEmpty() && std::holds_alternative<Mesh>(portion.domain));
  const auto edges = isMesh ? findSeamEdges(portion) : std::vector<Array<SeamEdge>>();
  if (isMesh && type == TreeType::Contour && hasHandle(portion, edges, monitor))
  {
    throw NeedsWholeInput(
      "The domain has a handle or a tunnel, around which contours may form loops");
  }
  return findStitches(portion, edges);
}

/// The stitches, the ends of the arcs that they lie on, and the two extremes of each piece.
std::vector<bool> pinsOf(const SegmentedGraph& own, const Array<Rank>& stitches)
{
  const Graph& graph = own.graph;
  std::vector<bool> pinned(graph.nodes.size());
  for (const Rank& stitch : stitches)
  {
    const Index node = findRank(graph.nodes, stitch);
    const Arc ends = node == None ? graph.arcs[own.arcOfVertex[stitch.vertex]] : Arc{ node, node };
    pinned[ends.down] = pinned[ends.up] = true;
  }
  DisjointSets pieces(graph.nodes.size());
  std::for_each(
    graph.arcs.begin(), graph.arcs.end(), [&](const Arc& arc) { pieces.unite(arc.down, arc.up); });
  Array<Index> highest(graph.nodes.size(), None);
  for (Index node = 0; node < graph.nodeCount(); ++node)
  {
    pinned[node] = std::exchange(highest[pieces.find(node)], node) == None || pinned[node];
  }
  for (Index node = 0; node < graph.nodeCount(); ++node)
  {
    pinned[node] = pinned[node] || highest[pieces.find(node)] == node;
  }
  return pinned;
}

/// The graph without its twigs, and with its stitches as nodes.
Graph cutTwigs(const SegmentedGraph& own, const Twigs& twigs, const Array<Rank>& stitches)
{
  Subdivision finer = subdivideArcs(own, stitches);
  for (const Index twig : twigs.forest().order)
  {
    finer.graph.arcs[finer.parts[twigs.forest().parentArc[twig]][0]] = NoArc;
  }
  return reduce(finer.graph.nodes, finer.graph.arcs, {}, [](Index, Index, Index) {
    return true;
  }).graph;
}

}

OwnTree computeOwnTree(const Portion& portion, const GraphOptions& options, Monitor& monitor)
{
  Team& team = portion.team();
  const Array<Stitch> stitches = stitchesOf(portion, options.type, monitor);
  SegmentedGraph own = portion.isEmpty()
    ? SegmentedGraph{ {}, Array<Index>(vertexCount(portion.domain), None) }
    : computeGraph(portion.domain, portion.field, options, monitor);
  const auto byId = [&](const Array<Rank>& ranks) {
    return tabulate<Rank>(
      ranks.size(), [&](std::size_t i) { return portion.partition.inWhole(ranks[i]); });
  };
  const Array<Rank> ranks = tabulate<Rank>(
    stitches.size(), [&](std::size_t i) { return portion.field.rank(stitches[i].vertex); });
  const Array<Rank>& nodes = own.graph.nodes;
  Twigs twigs(own.graph, valuesOfNodes(nodes, portion.field), pinsOf(own, ranks));

  const Graph bare = cutTwigs(own, twigs, ranks);
  SkeletonPart part{ byId(bare.nodes),
    Array<Reach>(bare.nodes.size(), Reach{ team.rank(), team.rank() }), bare.arcs };
  for (std::size_t i = 0; i < stitches.size(); ++i)
  {
    widen(part.reaches[findRank(bare.nodes, ranks[i])], stitches[i].reach);
  }
  Skeleton skeleton = glueSkeletons(team, part, options.type, monitor);

  const Array<Index> places = tabulate<Index>(countOf(nodes),
    [&](Index node) { return twigs.isInSkeleton(node) ? findRank(bare.nodes, nodes[node]) : 0; });
  Array<Rank> ids = byId(nodes);
  return { std::move(own), std::move(ids), std::move(twigs), std::move(skeleton.tree),
    { pick(skeleton.anchors[Lower], places), pick(skeleton.anchors[Upper], places) } };
}

}
