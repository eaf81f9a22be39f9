#include "Distributed/SeamTree/LocalTree.h"

#include "Distributed/SeamTree/ParallelArcs.h"
#include "Distributed/SeamTree/SeamGraph.h"
#include "Graph/Reduction.h"

#include <cassert>

namespace isotopo
{
namespace
{

/// The nodes that must go into the seam tree: the stops, the ends of the arcs on which they lie,
/// and the lowest and highest node of each component.
std::vector<bool> pinsOf(const OwnGraph& own, const Array<SortKey>& stops)
{
  const Graph& graph = own.graph();
  std::vector<bool> pinned(graph.nodes.size());
  for (const SortKey& stop : stops)
  {
    const Index node = findSortKey(graph.nodes, stop);
    const Arc ends = node == None ? graph.arcs[own.arcOf(stop)] : Arc{ node, node };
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

/// A rank's graph without its interior forest, and with the stops as nodes.
struct BareGraph
{
  Graph graph;
  /// For each arc, the arc of the rank's graph that it is a part of.
  Array<Index> origins;
  /// For each node of the rank's graph, its own. It is 0 for those of the forest.
  Array<Index> places;

  BareGraph(const OwnGraph& own, const InteriorForest& interior, const Array<SortKey>& stops)
  {
    Subdivision finer =
      subdivideArcs(own.graph(), stops, [&](const SortKey& stop) { return own.arcOf(stop); });
    for (const Index subtree : interior.forest().order)
    {
      assert(finer.parts[interior.forest().parentArc[subtree]].size() == 1 &&
        "No stop lies in the interior forest.");
      finer.graph.arcs[finer.parts[interior.forest().parentArc[subtree]][0]] = NoArc;
    }
    Reduction left = reduce(finer.graph.nodes, finer.graph.arcs, finer.graph.seeds, keepEveryNode);
    this->graph = std::move(left.graph);
    this->origins.resize(this->graph.arcs.size());
    for (Index a = 0; a < own.graph().arcCount(); ++a)
    {
      for (const Index part : finer.parts[a])
      {
        if (left.arcMap[part] != None)
        {
          this->origins[left.arcMap[part]] = a;
        }
      }
    }
    this->places = tabulate<Index>(own.graph().nodeCount(), [&](Index node) {
      return interior.isInSeamTree(node) ? findSortKey(this->graph.nodes, own.graph().nodes[node])
                                         : 0;
    });
  }
};

Array<SortKey> withIds(const FieldPiece& piece, const Array<SortKey>& sortKeys)
{
  return tabulate<SortKey>(
    sortKeys.size(), [&](std::size_t i) { return piece.partition.inWhole(sortKeys[i]); });
}

SeamTree glueAtExtrema(const FieldPiece& piece, const Graph& bare,
  const Array<SeamExtremum>& extrema, TreeType type, Monitor& monitor)
{
  const int rank = piece.team().rank();
  SeamTreePart part{ withIds(piece, bare.nodes),
    Array<RankRange>(bare.nodes.size(), RankRange{ rank, rank }), bare.arcs };
  for (const auto& [vertex, rankRange] : extrema)
  {
    const Index node = findSortKey(bare.nodes, piece.field.sortKey(vertex));
    assert(node != None);
    widen(part.rankRanges[node], rankRange);
  }
  return glueSeamTrees(piece.team(), part, type, monitor);
}

/// Chords ascend with their lower ends, and so from the bottom of an arc up.
Array<Passage> passagesOfOrigins(Array<Passage> passages, const Array<Index>& origins)
{
  for (Passage& passage : passages)
  {
    passage.arc = origins[passage.arc];
  }
  std::sort(passages.begin(), passages.end(), [](const Passage& a, const Passage& b) {
    return std::pair(a.arc, a.chord) < std::pair(b.arc, b.chord);
  });
  return passages;
}

}

// Boxes of a whole grid can make no loop, and join and split trees are valid on any domain.
LocalTree computeLocalTree(const FieldPiece& piece, const GraphOptions& options, Monitor& monitor)
{
  const bool isIrregular = piece.team().any(!piece.isEmpty() && !wholeGridOf(piece.domain));
  const bool mayHaveLoops = isIrregular && options.type == TreeType::Contour;
  SeamGraphs seams;
  Array<SeamExtremum> extrema;
  if (mayHaveLoops)
  {
    seams = computeSeamGraphs(piece, monitor);
  }
  else
  {
    extrema =
      findSeamExtrema(piece, isIrregular ? findSeamEdges(piece) : std::vector<Array<SeamEdge>>());
    seams.stops = tabulate<SortKey>(
      extrema.size(), [&](std::size_t i) { return piece.field.sortKey(extrema[i].vertex); });
  }
  OwnGraph own(piece, options, mayHaveLoops, monitor);
  InteriorForest interior(
    own.graph(), valuesOfNodes(own.graph().nodes, piece.field), pinsOf(own, seams.stops));
  BareGraph bare(own, interior, seams.stops);
  SeamTree whole = mayHaveLoops
    ? mergeSeamGraphs(piece, std::move(bare.graph), seams.guests, monitor)
    : glueAtExtrema(piece, bare.graph, extrema, options.type, monitor);

  Array<SortKey> ids = withIds(piece, own.graph().nodes);
  assert(std::is_sorted(ids.begin(), ids.end()) && "Ids order vertices as own numbers do.");
  LocalTree local{ std::move(own), std::move(ids), std::move(interior),
    { std::move(whole.tree.nodes), std::move(whole.tree.arcs), {} },
    { pick(whole.anchors[Lower], bare.places), pick(whole.anchors[Upper], bare.places) },
    { std::move(whole.loops.chords),
      passagesOfOrigins(std::move(whole.loops.passages), bare.origins) } };
  if (!local.loops.chords.empty())
  {
    local.seamTree.seeds = seedParallelArcs(piece, local);
  }
  return local;
}

}
