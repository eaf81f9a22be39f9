#include "Evolution/StepRecord.h"

#include "Analysis/ComputeGraph.h"
#include "ContourTree/Gluing.h"
#include "Evolution/Bridges.h"
#include "Graph/Reduction.h"

namespace isotopo
{
namespace
{

Slice sliceOf(const IndexSettings& settings, const SegmentedGraph& segmented)
{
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
  return { segmented.graph, std::move(regions) };
}

/// Two consecutive steps. Lower is the earlier, and Upper the later.
class StepPair
{
public:
  StepPair(const IndexSettings& settings, const GridStep& previous, const GridStep& current)
    : Settings(settings)
    , Steps{ previous, current }
    , Shifts{ 0, settings.vertexCount() }
  {
  }

  ThickSlice join(Monitor& monitor) const
  {
    BySide<Array<Bridge>> bridges;
    Array<CountChange> walls;
    Array<CountChange> box;
    inParallel(
      [&] {
        bridges = findBridges(
          this->Settings, { this->Steps[Lower].field, this->Steps[Upper].field }, monitor);
      },
      [&] {
        walls = this->changesOnWalls(monitor);
        box = this->Settings.box ? this->changesIn(*this->Settings.box, monitor) : box;
      });
    Array<SortKey> contacts = sortKeysOf(walls);
    append(contacts, sortKeysOf(box));
    Array<SortKey> sliceNodes = this->sliceNodes();
    const Graph tree = this->tree(sliceNodes, bridges, contacts, monitor);
    std::inplace_merge(
      sliceNodes.begin(), sliceNodes.begin() + this->firstNodeOf(Upper), sliceNodes.end());
    return summarizeThickSlice(tree, sliceNodes, walls, box);
  }

private:
  static Box thicken(Box box)
  {
    box.first.push_back(0);
    box.last.push_back(1);
    return box;
  }

  /// Where the number of contours changes in a box of space, over both steps.
  Array<CountChange> changesIn(const Box& spatial, Monitor& monitor) const
  {
    const Box space = Box::whole(this->Settings.extents);
    Array<std::byte> values;
    for (const GridStep& step : this->Steps)
    {
      append(values, spatial.cut(space, step.field.bytes(), step.field.valueSize()));
    }
    const Box box = thicken(spatial);
    const Box whole = thicken(space);
    const Graph graph = computeGraph(box.gridIn(whole, this->Settings.connectivity),
      this->Steps[Lower].field.over(values), {}, monitor)
                          .graph;
    Array<CountChange> changes = changesOf(graph.nodes, graph.arcs);
    for (CountChange& change : changes)
    {
      change.sortKey.vertex = box.vertexIn(whole, change.sortKey.vertex);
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

  /// Those of the earlier step, and then those of the later.
  Array<SortKey> sliceNodes() const
  {
    Array<SortKey> nodes = this->Steps[Lower].tree->graph.nodes;
    for (const SortKey& node : this->Steps[Upper].tree->graph.nodes)
    {
      nodes.push_back({ node.key, node.vertex + this->Shifts[Upper] });
    }
    return nodes;
  }

  Index firstNodeOf(Side step) const
  {
    return step == Lower ? 0 : this->Steps[Lower].tree->graph.nodeCount();
  }

  /// An arc of a step's tree, with its ends' places in sliceNodes().
  Arc arcOf(Side step, Index a) const
  {
    const Arc& arc = this->Steps[step].tree->graph.arcs[a];
    return { arc.down + this->firstNodeOf(step), arc.up + this->firstNodeOf(step) };
  }

  /// The thick slice's contour tree. The steps' `nodes` and the `contacts` are among its nodes.
  Graph tree(Array<SortKey> nodes, const BySide<Array<Bridge>>& bridges,
    const Array<SortKey>& contacts, Monitor& monitor) const
  {
    BySide<Array<Arc>> arcs;
    for (const Side step : { Lower, Upper })
    {
      for (Index a = 0; a < this->Steps[step].tree->graph.arcCount(); ++a)
      {
        arcs[Lower].push_back(this->arcOf(step, a));
      }
    }
    arcs[Upper] = arcs[Lower];
    // A vertex is connected to each end of its arc without leaving that side of its level.
    const auto addVertex = [&](Side step, VertexId v) {
      const Index node = checkedIndex(nodes.size(), "critical points");
      nodes.push_back({ this->Steps[step].field.key(v), v + this->Shifts[step] });
      const Arc ends = this->arcOf(step, this->Steps[step].tree->arcOfVertex[v]);
      arcs[Lower].push_back({ ends.down, node });
      arcs[Upper].push_back({ node, ends.up });
      return node;
    };
    for (const SortKey& contact : contacts)
    {
      const Side step = contact.vertex < this->Shifts[Upper] ? Lower : Upper;
      addVertex(step, contact.vertex - this->Shifts[step]);
    }
    for (const Side side : { Lower, Upper })
    {
      for (const Bridge& bridge : bridges[side])
      {
        const Index from = addVertex(Lower, bridge[Lower]);
        const Index to = addVertex(Upper, bridge[Upper]);
        arcs[side].push_back(nodes[from] < nodes[to] ? Arc{ from, to } : Arc{ to, from });
      }
    }
    GluedTrees glued =
      glueTrees({ { nodes, { arcs[Lower], arcs[Upper] } } }, TreeType::Contour, monitor);
    Array<Arc> joined = combineMergeTrees(glued.parents, TreeType::Contour, monitor);
    joined.erase(std::remove(joined.begin(), joined.end(), NoArc), joined.end());
    return { std::move(glued.nodes), std::move(joined), {} };
  }

  const IndexSettings& Settings;
  BySide<GridStep> Steps;
  BySide<VertexId> Shifts;
};

/// For each node, the arcs above it whose count is not zero, less those below.
Array<Index> changesOfContact(const Graph& tree, const Array<CountChange>& changes)
{
  Array<Index> contact(tree.nodes.size(), 0);
  if (changes.empty())
  {
    return contact;
  }
  const Array<Index> counts = countOnArcs(tree, changes);
  for (Index a = 0; a < tree.arcCount(); ++a)
  {
    contact[tree.arcs[a].down] += counts[a] > 0 ? 1 : 0;
    contact[tree.arcs[a].up] -= counts[a] > 0 ? 1 : 0;
  }
  return contact;
}

}

ThickSlice reduceThickSlice(const Array<SortKey>& nodes, const Array<Arc>& arcs,
  const std::vector<bool>& isOfStep, const Array<Index>& boundaryChanges,
  const Array<Index>& boxChanges)
{
  Reduction reduced = reduce(nodes, arcs, {}, [&](Index node, Index /*below*/, Index /*above*/) {
    return isOfStep[node] || boundaryChanges[node] != 0 || boxChanges[node] != 0;
  });
  const Array<Index> kept = invert(reduced.nodeMap, reduced.graph.nodeCount());
  Array<SortKey> own;
  for (const Index node : kept)
  {
    if (!isOfStep[node])
    {
      own.push_back(nodes[node]);
    }
  }
  return { std::move(own), std::move(reduced.graph.arcs), pick(boundaryChanges, kept),
    pick(boxChanges, kept) };
}

ThickSlice summarizeThickSlice(const Graph& tree, const Array<SortKey>& sliceNodes,
  const Array<CountChange>& walls, const Array<CountChange>& box)
{
  std::vector<bool> isOfStep(tree.nodes.size());
  auto place = tree.nodes.begin();
  for (const SortKey& node : sliceNodes)
  {
    place = std::find(place, tree.nodes.end(), node);
    isOfStep[place - tree.nodes.begin()] = true;
  }
  return reduceThickSlice(
    tree.nodes, tree.arcs, isOfStep, changesOfContact(tree, walls), changesOfContact(tree, box));
}

SegmentedGraph treeOfStep(const IndexSettings& settings, const Field& field, Monitor& monitor)
{
  field.checkCovers(settings.vertexCount());
  return computeGraph(Grid(settings.extents, settings.connectivity), field, {}, monitor);
}

StepRecord recordStep(const IndexSettings& settings, const std::optional<GridStep>& previous,
  const GridStep& current, Monitor& monitor)
{
  StepRecord record;
  inParallel([&] { record.slice = sliceOf(settings, *current.tree); },
    [&] {
      record.thickSlice =
        previous ? StepPair(settings, *previous, current).join(monitor) : ThickSlice();
    });
  return record;
}

StepRecord indexStep(const IndexSettings& settings, const Field* previous,
  const Graph* /*previousTree*/, const Field& current, Monitor& monitor)
{
  const SegmentedGraph tree = treeOfStep(settings, current, monitor);
  if (!previous)
  {
    return recordStep(settings, std::nullopt, { current, &tree }, monitor);
  }
  const SegmentedGraph before = treeOfStep(settings, *previous, monitor);
  return recordStep(settings, GridStep{ *previous, &before }, { current, &tree }, monitor);
}

}
