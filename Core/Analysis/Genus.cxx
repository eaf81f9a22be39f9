// When the level passes a vertex, the total shape of the contours changes by an amount that the
// vertex's link determines. The exception is the number of boundary loops, whose changes come from
// the Reeb graph of the domain's boundary. In a tree, these changes determine the shape of every
// arc, working from the leaves inward. In a graph with loops they do not, so one contour of each
// loop is traced and measured directly.
#include "Analysis/Genus.h"

#include "Analysis/ComputeGraph.h"
#include "Base/DisjointSets.h"
#include "Base/RadixSort.h"
#include "ContourTree/LinkScan.h"
#include "Contours/Contour.h"
#include "Domain/Boundary.h"
#include "Domain/SmallLink.h"
#include "Graph/Reduction.h"

namespace isotopo
{
namespace
{

/// The total shape of the contours just above a vertex, minus that of those just below it.
struct Change
{
  SortKey sortKey;
  ContourShape shape;
};

template <typename Model>
ContourShape changeInLink(
  const Model& domain, const Field& field, const SortKey& center, SmallLink& small)
{
  const auto isAbove = [&](VertexId v) { return field.sideOf(v, center) == Upper; };
  // An implicit mesh lists a simplex twice where its input repeats a cell.
  if (!std::is_same_v<Model, ImplicitMesh> && small.load(domain, center.vertex))
  {
    return small.shapeOfDifference(isAbove);
  }
  std::vector<Surface::Cell> cells;
  domain.forEachSimplex(center.vertex, [&](auto corners) {
    Surface::Cell& cell = cells.emplace_back();
    auto* const end = std::remove_copy(corners.begin(), corners.end(), cell.begin(), center.vertex);
    std::fill(end, cell.end(), cell[0]);
  });
  const Surface link(std::move(cells));
  ContourShape change = link.shapeOf(isAbove);
  change += -link.shapeOf([&](VertexId v) { return !isAbove(v); });
  return change;
}

/// A change for each critical vertex. The link of an interior vertex is a sphere, whose parts'
/// Euler characteristics follow from their numbers; the other vertices are left to addLinkChanges.
Array<Change> changesAtCriticals(const Domain& domain, const Field& field, Monitor& monitor)
{
  const LinkScan scan = scanLinks(domain, field, monitor);
  return tabulate<Change>(scan.criticals.size(), [&](std::size_t i) {
    const SortKey& sortKey = scan.criticals[i];
    const bool interior =
      std::visit([&](const auto& model) { return !model.mayBeOnBoundary(sortKey.vertex); }, domain);
    const Index surplus = countOf(scan.seeds[Upper][i]) - countOf(scan.seeds[Lower][i]);
    return Change{ sortKey, { interior ? 2 * surplus : 0, 0, 0 } };
  });
}

template <typename Model>
void addLinkChanges(
  const Model& domain, const Field& field, Array<Change>& changes, Monitor& monitor)
{
  forEachChunkInOrder(domain.vertexCount(), 4096, [&](VertexId first, VertexId last) {
    monitor.poll();
    std::vector<Change> found;
    SmallLink link;
    for (VertexId v = first; v < last; ++v)
    {
      const ContourShape shape = domain.mayBeOnBoundary(v)
        ? changeInLink(domain, field, field.sortKey(v), link)
        : ContourShape();
      if (!(shape == ContourShape()))
      {
        found.push_back({ field.sortKey(v), shape });
      }
    }
    return [&changes, found = std::move(found)] { append(changes, found); };
  });
}

void addBoundaryChanges(
  const Boundary& boundary, const Field& field, Array<Change>& changes, Monitor& monitor)
{
  if (boundary.vertices().empty())
  {
    return;
  }
  const Array<Key> keys = boundary.keys(field);
  const Graph graph = computeGraph(boundary.mesh(), Field(keys), {}, monitor).graph;
  const Array<Degree> degrees = degreesOf(graph.nodeCount(), graph.arcs);
  for (Index node = 0; node < graph.nodeCount(); ++node)
  {
    const SortKey sortKey = field.sortKey(boundary.vertices()[graph.nodes[node].vertex]);
    changes.push_back({ sortKey, { 0, degrees[node][Upper] - degrees[node][Lower], 0 } });
  }
}

/// All changes of shape. A vertex may have several entries, which add up.
Array<Change> findChanges(const Domain& domain, const Field& field, Monitor& monitor)
{
  Array<Change> changes = changesAtCriticals(domain, field, monitor);
  const Boundary boundary(domain);
  if (dimension(domain) == 3)
  {
    std::visit([&](const auto& model) { addLinkChanges(model, field, changes, monitor); }, domain);
    addBoundaryChanges(boundary, field, changes, monitor);
  }
  else
  {
    for (const VertexId v : boundary.extrema(field))
    {
      changes.push_back({ field.sortKey(v), {} });
    }
  }
  return changes;
}

ContourShape traceShape(
  const Domain& domain, const Field& field, const Graph& graph, Index arc, Monitor& monitor)
{
  const SortKey& level = graph.nodes[graph.arcs[arc].down];
  const Crossing start = walkToLevel(domain, field, level.vertex, graph.seeds[arc], Upper, level);
  std::vector<Surface::Cell> cells;
  for (const auto& [a, b, c] : traceContour(domain, field, start, level, monitor).cells)
  {
    cells.push_back({ a, b, c });
  }
  const Surface surface(std::move(cells));
  ContourShape shape = surface.shapeOf([](VertexId) { return true; });
  shape.boundaryLoops = surface.boundaryLoops();
  return shape;
}

/// Removes one arc of each loop from `arcs`, and returns those arcs. Their contours will be traced,
/// so small ones are preferred. An arc that spans many nodes is likely to be small, since a large
/// contour soon meets a critical point.
std::vector<Index> openLoops(Index nodeCount, Array<Arc>& arcs)
{
  Array<Keyed> byLength = tabulate<Keyed>(countOf(arcs), [&](Index a) {
    return Keyed{ static_cast<Key>(arcs[a].up - arcs[a].down), a };
  });
  sortByKey(byLength);
  DisjointSets sets(nodeCount);
  std::vector<Index> opened;
  for (const auto& [length, a] : byLength)
  {
    if (!sets.unite(arcs[a].down, arcs[a].up))
    {
      opened.push_back(a);
      arcs[a] = NoArc;
    }
  }
  return opened;
}

Array<ContourShape> solveShapes(const Domain& domain, const Field& field, const Graph& graph,
  Array<ContourShape> balance, Monitor& monitor)
{
  Array<ContourShape> shapes(graph.arcs.size());
  Array<Arc> spanning = graph.arcs;
  const std::vector<Index> opened = openLoops(graph.nodeCount(), spanning);
  forEachChunk(countOf(opened), 1, [&](std::int64_t i, std::int64_t /*last*/) {
    shapes[opened[i]] = traceShape(domain, field, graph, opened[i], monitor);
  });
  for (const Index arc : opened)
  {
    balance[graph.arcs[arc].down] += -shapes[arc];
    balance[graph.arcs[arc].up] += shapes[arc];
  }
  solveCounts(rootForest(graph.nodeCount(), spanning), std::move(balance), shapes);
  return shapes;
}

}

Array<ContourShape> trackGenus(
  const Domain& domain, const Field& field, SegmentedGraph& segmented, Monitor& monitor)
{
  if (cubicalGridOf(domain))
  {
    throw Error("TrackGenus needs Simplicial connectivity. Turn it off to use MarchingCubes.");
  }
  const Array<Change> changes = findChanges(domain, field, monitor);
  subdivide(segmented, field,
    tabulate<SortKey>(changes.size(), [&](std::size_t i) { return changes[i].sortKey; }));
  if (dimension(domain) != 3)
  {
    return {};
  }
  Array<ContourShape> balance(segmented.graph.nodes.size());
  for (const Change& change : changes)
  {
    balance[findSortKey(segmented.graph.nodes, change.sortKey)] += change.shape;
  }
  return solveShapes(domain, field, segmented.graph, std::move(balance), monitor);
}

}
