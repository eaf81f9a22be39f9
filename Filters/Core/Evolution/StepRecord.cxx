#include "Evolution/StepRecord.h"

#include "Analysis/ComputeGraph.h"
#include "Graph/Reduction.h"

namespace isotopo
{
namespace
{

Slice computeSlice(const IndexSettings& settings, const Field& field, Monitor& monitor)
{
  SegmentedGraph segmented =
    computeGraph(Grid(settings.extents, settings.connectivity), field, {}, monitor);
  Array<std::array<VertexId, 4>> sums(segmented.graph.arcs.size(), std::array<VertexId, 4>{});
  const VertexId width = settings.extents[0];
  for (VertexId row = 0; row < settings.vertexCount() / width; ++row)
  {
    const Index* const labels = &segmented.arcOfVertex[row * width];
    for (VertexId first = 0, last = 0; first < width; first = last)
    {
      last = std::find_if(labels + first, labels + width,
               [&](Index label) { return label != labels[first]; }) -
        labels;
      auto& [count, x, y, z] = sums[labels[first]];
      count += last - first;
      x += (last - first) * (first + last - 1) / 2;
      y += (last - first) * (row % settings.extents[1]);
      z += (last - first) * (row / settings.extents[1]);
    }
  }
  Array<RegionSummary> regions = tabulate<RegionSummary>(sums.size(), [&](std::size_t a) {
    const VertexId count = sums[a][0];
    const auto mean = [&](
                        int i) { return (sums[a][i] + count / 2) / std::max<VertexId>(count, 1); };
    return RegionSummary{ count, { mean(1), mean(2), mean(3) } };
  });
  return { std::move(segmented.graph), std::move(regions) };
}

/// Two steps as one field.
class ThickSliceField
{
public:
  ThickSliceField(const IndexSettings& settings, const Field& previous, const Field& current)
    : Settings(settings)
    , Whole(thicken(Box::whole(settings.extents)))
    , Bytes(2 * settings.vertexCount() * current.valueSize())
    , Values(current.over(this->Bytes))
  {
    std::memcpy(this->Bytes.data(), previous.bytes(), this->Bytes.size() / 2);
    std::memcpy(
      this->Bytes.data() + this->Bytes.size() / 2, current.bytes(), this->Bytes.size() / 2);
  }

  SegmentedGraph tree(Monitor& monitor) const
  {
    return computeGraph(
      Grid(this->Whole.extents(), this->Settings.connectivity), this->Values, {}, monitor);
  }

  /// Where the number of contours changes in a box of space, over both steps.
  Array<CountChange> changesIn(const Box& spatial, Monitor& monitor) const
  {
    const Box box = thicken(spatial);
    const Array<std::byte> part =
      box.cut(this->Whole, this->Bytes.data(), this->Values.valueSize());
    const Graph graph = computeGraph(
      box.gridIn(this->Whole, this->Settings.connectivity), this->Values.over(part), {}, monitor)
                          .graph;
    Array<CountChange> changes = changesOf(graph.nodes, graph.arcs);
    for (CountChange& change : changes)
    {
      change.sortKey.vertex = box.vertexIn(this->Whole, change.sortKey.vertex);
    }
    return changes;
  }

  /// Each wall is a box of its own. Their counts add up to one that is 0 just where none is
  /// touched.
  Array<CountChange> changesOnWalls(Monitor& monitor) const
  {
    Array<CountChange> changes;
    for (std::size_t wall = 0; wall < 2 * this->Settings.extents.size(); ++wall)
    {
      Box box = Box::whole(this->Settings.extents);
      box.first[wall / 2] = box.last[wall / 2] = wall % 2 == 0 ? 0 : box.last[wall / 2];
      append(changes, this->changesIn(box, monitor));
    }
    return changes;
  }

private:
  static Box thicken(Box box)
  {
    box.first.push_back(0);
    box.last.push_back(1);
    return box;
  }

  const IndexSettings& Settings;
  Box Whole;
  Array<std::byte> Bytes;
  Field Values;
};

/// For each node, the arcs above it whose count is not zero, less those below.
Array<Index> changesOfContact(const Graph& tree, const Array<CountChange>& changes)
{
  const Array<Index> counts = countOnArcs(tree, changes);
  Array<Index> contact(tree.nodes.size(), 0);
  for (Index a = 0; a < tree.arcCount(); ++a)
  {
    contact[tree.arcs[a].down] += counts[a] > 0 ? 1 : 0;
    contact[tree.arcs[a].up] -= counts[a] > 0 ? 1 : 0;
  }
  return contact;
}

}

ThickSlice summarizeThickSlice(const Graph& tree, const Array<SortKey>& sliceNodes,
  const Array<CountChange>& walls, const Array<CountChange>& box)
{
  const Array<Index> boundaryChanges = changesOfContact(tree, walls);
  const Array<Index> boxChanges = changesOfContact(tree, box);
  Reduction reduced =
    reduce(tree.nodes, tree.arcs, {}, [&](Index node, Index /*below*/, Index /*above*/) {
      return boundaryChanges[node] != 0 || boxChanges[node] != 0 ||
        findSortKey(sliceNodes, tree.nodes[node]) != None;
    });
  const Array<Index> kept = invert(reduced.nodeMap, reduced.graph.nodeCount());
  Array<SortKey> own;
  std::set_difference(reduced.graph.nodes.begin(), reduced.graph.nodes.end(), sliceNodes.begin(),
    sliceNodes.end(), std::back_inserter(own));
  return { std::move(own), std::move(reduced.graph.arcs), pick(boundaryChanges, kept),
    pick(boxChanges, kept) };
}

StepRecord indexStep(const IndexSettings& settings, const Field* previous,
  const Graph* previousTree, const Field& current, Monitor& monitor)
{
  if (!previous)
  {
    return { computeSlice(settings, current, monitor), {} };
  }
  previous->checkCovers(settings.vertexCount());
  current.checkCovers(settings.vertexCount());
  const ThickSliceField thick(settings, *previous, current);
  StepRecord record;
  SegmentedGraph thickTree;
  Array<SortKey> sliceNodes;
  Array<CountChange> walls;
  Array<CountChange> box;
  inParallel([&] { thickTree = thick.tree(monitor); },
    [&] {
      record.slice = computeSlice(settings, current, monitor);
      sliceNodes =
        previousTree ? previousTree->nodes : computeSlice(settings, *previous, monitor).tree.nodes;
      walls = thick.changesOnWalls(monitor);
      box = settings.box ? thick.changesIn(*settings.box, monitor) : Array<CountChange>();
    });
  for (const SortKey& node : record.slice.tree.nodes)
  {
    sliceNodes.push_back({ node.key, node.vertex + settings.vertexCount() });
  }
  sortUnique(sliceNodes);
  Array<SortKey> wanted = sliceNodes;
  append(wanted, sortKeysOf(walls));
  append(wanted, sortKeysOf(box));
  record.thickSlice =
    summarizeThickSlice(subdivideArcs(thickTree, std::move(wanted)).graph, sliceNodes, walls, box);
  return record;
}

}
