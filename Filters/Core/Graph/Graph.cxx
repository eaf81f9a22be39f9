#include "Graph/Graph.h"

#include "Base/Parallel.h"
#include "Graph/PathMarker.h"

namespace isotopo
{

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
  const Array<Degree> degrees = degreesOf(graph.nodeCount(), graph.arcs);
  Array<BySide<Index>> firstArcs(graph.nodeCount());
  for (Index a = graph.arcCount() - 1; a >= 0; --a)
  {
    firstArcs[graph.arcs[a].down][Upper] = firstArcs[graph.arcs[a].up][Lower] = a;
  }
  return tabulate<Index>(graph.nodeCount(), [&](Index node) {
    const auto [below, above] = degrees[node];
    const Side side = above == 0 || (below == 1 && above > 1) ? Lower : Upper;
    return firstArcs[node][side];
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
  forEachChunk(
    static_cast<std::int64_t>(labels.size()), 1 << 19, [&](std::int64_t first, std::int64_t last) {
      std::transform(labels.begin() + first, labels.begin() + last, result + first,
        [to = map.data()](Index label) { return label == None ? None : to[label]; });
    });
}

// Peels leaves. A node keeps the XOR of its arcs, which is its last arc once it is a leaf.
RootedForest rootForest(Index nodeCount, const Array<Arc>& arcs, const std::vector<bool>& pinned)
{
  struct Remaining
  {
    Index degree, arcs, neighbors;
  };
  Array<Remaining> remaining(nodeCount, Remaining{ 0, 0, 0 });
  const auto toggle = [&](Index node, Index arc, Index neighbor, Index change) {
    remaining[node].degree += change;
    remaining[node].arcs ^= arc;
    remaining[node].neighbors ^= neighbor;
  };
  for (Index a = 0; a < countOf(arcs); ++a)
  {
    if (arcs[a].exists())
    {
      toggle(arcs[a].down, a, arcs[a].up, 1);
      toggle(arcs[a].up, a, arcs[a].down, 1);
    }
  }
  for (Index node = 0; node < countOf(pinned); ++node)
  {
    remaining[node].degree += pinned[node] ? 2 : 0; // It never becomes a leaf.
  }
  RootedForest forest{ {}, Array<Index>(nodeCount, None), Array<Index>(nodeCount, None) };
  forest.order.reserve(nodeCount);
  for (Index start = 0; start < nodeCount; ++start)
  {
    for (Index node = start; node <= start && remaining[node].degree == 1;
         node = forest.parent[node])
    {
      forest.order.push_back(node);
      forest.parentArc[node] = remaining[node].arcs;
      forest.parent[node] = remaining[node].neighbors;
      remaining[node].degree = 0;
      toggle(forest.parent[node], forest.parentArc[node], node, -1);
    }
  }
  return forest;
}

}
