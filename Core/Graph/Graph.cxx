#include "Graph/Graph.h"

#include "Base/HugePages.h"
#include "Base/Parallel.h"
#include "Base/Streaks.h"
#include "Graph/PathMarker.h"

namespace isotopo
{
namespace
{

constexpr Index LabelGroup = 16;

/// On a background, a whole group has one label.
template <typename Map>
void relabelGroup(const Index* labels, const Map& imageOf, Index* result)
{
  if (labels[0] == labels[LabelGroup - 1] && repeatsFor<LabelGroup - 2>(labels))
  {
    std::fill_n(result, LabelGroup, imageOf(labels[0]));
    return;
  }
#pragma GCC unroll 16
  for (Index i = 0; i < LabelGroup; ++i)
  {
    result[i] = imageOf(labels[i]);
  }
}

}

Array<Degree> degreesOf(Index nodeCount, const Array<Arc>& arcs)
{
  Array<Degree> degrees(nodeCount, Degree{ 0, 0 });
  for (const Arc& arc : arcs)
  {
    if (arc.exists())
    {
      ++degrees[arc.down][Upper];
      ++degrees[arc.up][Lower];
    }
  }
  return degrees;
}

CriticalType criticalType(const Degree& degree)
{
  if (degree[Lower] == 0 || degree[Upper] == 0)
  {
    return degree[Lower] == 0 ? CriticalType::Minimum : CriticalType::Maximum;
  }
  if (degree[Lower] + degree[Upper] > 3)
  {
    return CriticalType::MultipleSaddle;
  }
  if (degree[Lower] == degree[Upper])
  {
    return CriticalType::GenusChange;
  }
  return degree[Lower] == 2 ? CriticalType::Join : CriticalType::Split;
}

Lists<Index> arcsAtNodes(Index nodeCount, const Array<Arc>& arcs)
{
  return groupInto<Index>(nodeCount, [&](const auto& emit) {
    for (Index a = 0; a < countOf(arcs); ++a)
    {
      emit(arcs[a].down, a);
      emit(arcs[a].up, a);
    }
  });
}

// Each arc outside a spanning forest closes a loop with the forest's path between its ends.
std::vector<bool> arcsOnLoops(const Graph& graph)
{
  std::vector<bool> onLoop(graph.arcs.size());
  DisjointSets sets(graph.nodeCount());
  Array<Arc> spanning = graph.arcs;
  std::vector<Arc> closing;
  for (Index a = 0; a < graph.arcCount(); ++a)
  {
    if (!sets.unite(spanning[a].down, spanning[a].up))
    {
      onLoop[a] = true;
      closing.push_back(std::exchange(spanning[a], NoArc));
    }
  }
  if (closing.empty())
  {
    return onLoop;
  }
  const RootedForest forest = rootForest(graph.nodeCount(), spanning);
  PathMarker marker(forest);
  for (const Arc& ends : closing)
  {
    marker.mark(ends, [&](Index arc) { onLoop[arc] = true; });
  }
  return onLoop;
}

Index countComponents(const Graph& graph)
{
  DisjointSets sets(graph.nodeCount());
  Index components = graph.nodeCount();
  for (const Arc& arc : graph.arcs)
  {
    components -= sets.unite(arc.down, arc.up) ? 1 : 0;
  }
  return components;
}

Array<Index> rootsOf(const Graph& tree, Side side)
{
  Array<Index> roots = tabulate<Index>(tree.nodeCount(), [](Index node) { return node; });
  for (Index i = 0; i < tree.arcCount(); ++i)
  {
    const Arc& arc = tree.arcs[side == Lower ? i : tree.arcCount() - 1 - i];
    roots[arc.end(opposite(side))] = roots[arc.end(side)];
  }
  return roots;
}

Array<double> valuesOfNodes(const Array<SortKey>& nodes, const Field& type)
{
  return tabulate<double>(
    nodes.size(), [&](std::size_t node) { return type.valueOf(nodes[node].key); });
}

Array<Index> arcsOfNodes(const Graph& graph)
{
  // For each side and node, its first arc there: as it is if it is the only one, and otherwise
  // `Several - arc`.
  constexpr Index Several = -2;
  BySide<Array<Index>> firstArcs;
  const auto findFirst = [&](Side side) {
    firstArcs[side].assign(graph.nodes.size(), None);
    for (Index a = graph.arcCount() - 1; a >= 0; --a)
    {
      Index& first = firstArcs[side][graph.arcs[a].end(opposite(side))];
      first = first == None ? a : Several - a;
    }
  };
  inParallel([&] { findFirst(Lower); }, [&] { findFirst(Upper); });
  return tabulate<Index>(graph.nodeCount(), [&](Index node) {
    const Index below = firstArcs[Lower][node];
    const Index above = firstArcs[Upper][node];
    const Index first = above == None || (below >= 0 && above < 0) ? below : above;
    return std::max(first, Several - first);
  });
}

void labelNodes(SegmentedGraph& segmented)
{
  const Array<Index> arcs = arcsOfNodes(segmented.graph);
  forEachIndex(arcs.size(), [&](std::size_t node) {
    segmented.arcOfVertex[segmented.graph.nodes[node].vertex] = arcs[node];
  });
}

void relabel(Span<const Index> labels, const Array<Index>& map, Index* result)
{
  relabel(labels, map.data(), result);
}

void relabel(Span<const Index> labels, const Index* map, Index* result)
{
  // Two threads should seldom wait for the same fresh page.
  constexpr std::int64_t ChunkSize = HugePage / sizeof(Index);
  forEachChunk(static_cast<std::int64_t>(labels.size()), ChunkSize,
    [&](std::int64_t first, std::int64_t last) {
      const auto imageOf = [map](Index label) { return label == None ? None : map[label]; };
      for (; first + LabelGroup <= last; first += LabelGroup)
      {
        relabelGroup(labels.data() + first, imageOf, result + first);
      }
      std::transform(labels.begin() + first, labels.begin() + last, result + first, imageOf);
    });
}

}
