#include "Graph/Reduction.h"

#include "Base/Parallel.h"

#include <tuple>

namespace isotopo
{
namespace
{

/// For each side of a node: its only arc, None, or Several.
using SoleArcs = BySide<Index>;
constexpr Index Several = -2;

Array<SoleArcs> soleArcsOf(std::size_t nodeCount, const Array<Arc>& arcs)
{
  Array<SoleArcs> sole(nodeCount, SoleArcs{ None, None });
  for (Index a = 0; a < countOf(arcs); ++a)
  {
    if (arcs[a].exists())
    {
      for (Index* slot : { &sole[arcs[a].down][Upper], &sole[arcs[a].up][Lower] })
      {
        *slot = *slot == None ? a : Several;
      }
    }
  }
  return sole;
}

/// Numbers the nodes that stay, and returns the regular ones that go.
Array<Index> chooseNodes(const Array<SortKey>& nodes, const Array<SoleArcs>& sole,
  const KeepRegular& keep, Reduction& result)
{
  Array<Index> regular;
  result.nodeMap.assign(nodes.size(), None);
  for (Index node = 0; node < countOf(nodes); ++node)
  {
    const auto [below, above] = sole[node];
    if (below >= 0 && above >= 0 && !(keep && keep(node, below, above)))
    {
      regular.push_back(node);
    }
    else if (below != None || above != None)
    {
      result.nodeMap[node] = result.graph.nodeCount();
      result.graph.nodes.push_back(nodes[node]);
    }
  }
  return regular;
}

}

Reduction reduce(const Array<SortKey>& nodes, const Array<Arc>& arcs, const Array<VertexId>& seeds,
  const KeepRegular& keep)
{
  Reduction result;
  const Array<SoleArcs> sole = soleArcsOf(nodes.size(), arcs);
  const Array<Index> regular = chooseNodes(nodes, sole, keep, result);

  Array<Index> top = result.nodeMap;
  for (auto node = regular.rbegin(); node != regular.rend(); ++node)
  {
    top[*node] = top[arcs[sole[*node][Upper]].up];
  }

  Lists<Index> heads = groupInto<Index>(result.graph.nodes.size(), [&](const auto& emit) {
    for (Index a = 0; a < countOf(arcs); ++a)
    {
      if (arcs[a].exists() && result.nodeMap[arcs[a].down] != None)
      {
        emit(result.nodeMap[arcs[a].down], a);
      }
    }
  });
  const auto seedOf = [&](Index a) { return seeds.empty() ? None : seeds[a]; };
  const auto placeOf = [&](Index a) { return std::make_tuple(top[arcs[a].up], seedOf(a), a); };
  result.arcMap.assign(arcs.size(), None);
  result.graph.arcs.resize(heads.items.size());
  result.graph.seeds.resize(heads.items.size());
  forEachIndex(result.graph.nodeCount(), [&](Index node) {
    std::sort(heads[node].begin(), heads[node].end(),
      [&](Index a, Index b) { return placeOf(a) < placeOf(b); });
    for (auto arc = static_cast<Index>(heads.offsets[node]); arc < heads.offsets[node + 1]; ++arc)
    {
      const Index head = heads.items[arc];
      result.graph.arcs[arc] = { node, top[arcs[head].up] };
      result.graph.seeds[arc] = seedOf(head);
      result.arcMap[head] = arc;
    }
  });
  result.firstArc = std::move(heads.items);

  for (const Index node : regular)
  {
    result.arcMap[sole[node][Upper]] = result.arcMap[sole[node][Lower]];
  }
  return result;
}

Subdivision subdivideArcs(const SegmentedGraph& segmented, Array<SortKey> vertices)
{
  return subdivideArcs(segmented.graph, std::move(vertices),
    [&](const SortKey& sortKey) { return segmented.arcOfVertex[sortKey.vertex]; });
}

Subdivision subdivideArcs(
  const Graph& graph, Array<SortKey> vertices, const std::function<Index(const SortKey&)>& arcOf)
{
  sortUnique(vertices);
  vertices.erase(
    std::remove_if(vertices.begin(), vertices.end(),
      [&](const SortKey& sortKey) { return findSortKey(graph.nodes, sortKey) != None; }),
    vertices.end());
  const Array<Index> labels =
    tabulate<Index>(vertices.size(), [&](std::size_t i) { return arcOf(vertices[i]); });
  Array<SortKey> nodes(checkedIndex(graph.nodes.size() + vertices.size(), "critical points"));
  std::merge(
    graph.nodes.begin(), graph.nodes.end(), vertices.begin(), vertices.end(), nodes.begin());

  // Each arc is cut into one part for its lower end and one for each new node on it.
  const Lists<SortKey> starts = groupInto<SortKey>(graph.arcs.size(), [&](const auto& emit) {
    for (Index a = 0; a < graph.arcCount(); ++a)
    {
      emit(a, graph.nodes[graph.arcs[a].down]);
    }
    for (std::size_t i = 0; i < vertices.size(); ++i)
    {
      emit(labels[i], vertices[i]);
    }
  });
  Array<Arc> parts(starts.items.size());
  Array<VertexId> seeds(parts.size(), None);
  forEachIndex(graph.arcCount(), [&](Index a) {
    Index up = findSortKey(nodes, graph.nodes[graph.arcs[a].up]);
    for (auto part = starts.offsets[a + 1] - 1; part >= starts.offsets[a]; --part)
    {
      parts[part] = { findSortKey(nodes, starts.items[part]), up };
      up = parts[part].down;
    }
    seeds[graph.seedSide == Upper ? starts.offsets[a] : starts.offsets[a + 1] - 1] = graph.seeds[a];
  });

  Reduction sorted = reduce(nodes, parts, seeds, keepEveryNode);
  sorted.graph.seedSide = graph.seedSide;
  return { std::move(sorted.graph), { starts.offsets, std::move(sorted.arcMap) } };
}

Array<Index> subdivide(SegmentedGraph& segmented, const Field& field, Array<SortKey> vertices)
{
  Subdivision finer = subdivideArcs(segmented, std::move(vertices));
  const Graph& graph = finer.graph;
  Array<Index>& labels = segmented.arcOfVertex;
  forEachIndex(static_cast<VertexId>(labels.size()), [&](VertexId v) {
    if (labels[v] != None)
    {
      const Span<Index> parts = finer.parts[labels[v]];
      labels[v] = *std::partition_point(parts.begin(), parts.end() - 1,
        [&](Index part) { return graph.nodes[graph.arcs[part].up] < field.sortKey(v); });
    }
  });
  Array<Index> origins(graph.arcs.size());
  forEachIndex(countOf(finer.parts), [&](Index a) {
    std::for_each(
      finer.parts[a].begin(), finer.parts[a].end(), [&](Index part) { origins[part] = a; });
  });
  segmented.graph = std::move(finer.graph);
  labelNodes(segmented);
  return origins;
}

}
