#include "Parallel/RankContours.h"

#include "Jobs/GraphJob.h"

#include <vtkFieldData.h>

#include <map>
#include <unordered_map>

namespace isotopo
{
namespace
{

/// A contour tree has the merge trees of its domain.
Graph mergeTreeOf(const Graph& tree, TreeType type, Monitor& monitor)
{
  const Lists<Index> arcsAt = arcsAtNodes(tree.nodeCount(), tree.arcs);
  const auto neighbors = [&](Index node, Side side, const auto& visit) {
    for (const Index a : arcsAt[node])
    {
      if (tree.arcs[a].end(side) != node)
      {
        visit(tree.arcs[a].end(side));
      }
    }
  };
  return reduce(tree.nodes, sweepTree(tree.nodeCount(), type, neighbors, monitor)).graph;
}

/// The ends of the arc of a full merge tree that has the contour of a simplified arc. Only between
/// those does the contour tree cross the level just once, and where a path seed would lead.
ArcEnds narrow(ChosenContour contour, const CourseFinder& finder)
{
  const Graph& mergeTree = finder.graph();
  const Arc nodes{ findSortKey(mergeTree.nodes, contour.arc.down.sortKey),
    findSortKey(mergeTree.nodes, contour.arc.up.sortKey) };
  startFromPath(contour.request, finder, nodes);
  const Arc& arc = mergeTree.arcs[contour.request.arc];
  return { { mergeTree.nodes[arc.down], None }, { mergeTree.nodes[arc.up], None }, None };
}

std::unordered_map<VertexId, Index> nodesByVertex(const Graph& graph)
{
  std::unordered_map<VertexId, Index> nodes;
  for (Index node = 0; node < graph.nodeCount(); ++node)
  {
    nodes[graph.nodes[node].vertex] = node;
  }
  return nodes;
}

/// The arc at a level of the path that starts with `arc` and meets no fork; None if there is none.
Index climb(const Graph& graph, const Array<Index>& arcsAbove, Index arc, const SortKey& level)
{
  while (arc != None && !(level < graph.nodes[graph.arcs[arc].up]))
  {
    arc = arcsAbove[graph.arcs[arc].up];
  }
  return arc;
}

}

std::vector<ArcEnds> readEnds(
  const ArcTable& arcs, const FieldPiece& piece, const Analysis& analysis)
{
  return readEnds(arcs, piece.field, [&](const Array<VertexId>& ids) {
    return piece.lookUp(ids, ArcEnd{ { 0, None }, None }, [&](VertexId v) {
      return ArcEnd{ piece.partition.inWhole(piece.field.sortKey(v)), analysis.arcOfVertex()[v] };
    });
  });
}

Array<PathSeed> listForks(const Graph& full, const KeptGraph& shown)
{
  const Array<Degree> degrees = degreesOf(full.nodeCount(), full.arcs);
  const Graph numbered{ full.nodes, full.arcs, tabulate<VertexId>(full.arcCount(), [&](Index a) {
                         return degrees[full.arcs[a].down][Upper] > 1 ? a : None;
                       }) };
  return shown.isWhole() ? collectSeeds(numbered) : collectSeeds(numbered, shown.simplification());
}

// As in startFromSeeds(), the path starts at the last fork before the level. Rows that do not fit
// the graph are passed over, as if there were none.
void followForks(const ArcTable& arcs, const Graph& graph, std::vector<ChosenContour>& chosen)
{
  vtkDataArray* table = arcs.data()->GetFieldData()->GetArray(SeedArrays::Forks);
  if (!table || !arcs.has("ArcId"))
  {
    return;
  }
  const Array<VertexId> rows = copyValues<VertexId>(table);
  const Array<Index> arcIds = arcs.column<Index>("ArcId");
  const std::unordered_map<VertexId, Index> nodes = nodesByVertex(graph);
  const Array<Index> arcsAbove =
    invert(tabulate<Index>(graph.arcCount(), [&](Index a) { return graph.arcs[a].down; }),
      graph.nodeCount());
  const auto firstArc = [&](VertexId from, VertexId arc) {
    const auto node = nodes.find(from);
    const bool fits = node != nodes.end() && arc >= None && arc < graph.arcCount() &&
      (arc == None || graph.arcs[arc].down == node->second);
    return !fits ? None : arc == None ? arcsAbove[node->second] : static_cast<Index>(arc);
  };
  std::multimap<VertexId, Index> starts;
  for (std::size_t i = 0; i + 3 <= rows.size(); i += 3)
  {
    starts.emplace(rows[i], firstArc(rows[i + 1], rows[i + 2]));
  }
  for (auto& [arc, request] : chosen)
  {
    Index start = firstArc(arc.down.sortKey.vertex, None);
    for (auto [next, last] = starts.equal_range(arcIds[arc.cell]); next != last; ++next)
    {
      const Index fork = next->second;
      start = fork == None || request.level < graph.nodes[graph.arcs[fork].down] ? start : fork;
    }
    request.arc = climb(graph, arcsAbove, start, request.level);
  }
}

void followStretches(const ArcTable& arcs, const Graph& tree, std::vector<ChosenContour>& chosen)
{
  vtkDataArray* table = arcs.data()->GetFieldData()->GetArray(SeedArrays::Stretches);
  if (!table || !arcs.has("ArcId"))
  {
    return;
  }
  const Array<VertexId> rows = copyValues<VertexId>(table);
  const Array<Index> arcIds = arcs.column<Index>("ArcId");
  const std::unordered_map<VertexId, Index> nodes = nodesByVertex(tree);
  std::multimap<VertexId, ArcSpan> stretches;
  for (std::size_t i = 0; i + 3 <= rows.size(); i += 3)
  {
    if (nodes.count(rows[i + 1]) > 0 && nodes.count(rows[i + 2]) > 0)
    {
      stretches.emplace(
        rows[i], ArcSpan{ tree.nodes[nodes.at(rows[i + 1])], tree.nodes[nodes.at(rows[i + 2])] });
    }
  }
  for (ChosenContour& contour : chosen)
  {
    for (auto [next, last] = stretches.equal_range(arcIds[contour.arc.cell]);
         next != last && !(contour.request.level < next->second[Lower]); ++next)
    {
      contour.arc = { { next->second[Lower], None }, { next->second[Upper], None },
        contour.arc.branch, contour.arc.cell };
    }
  }
}

std::vector<ContourRequest> locateContours(const std::vector<ChosenContour>& chosen, TreeType type,
  const FieldPiece& piece, const Analysis& analysis, Monitor& monitor)
{
  const Graph& tree = analysis.full().graph;
  const ArcLocator locator(type == TreeType::Contour ? Graph() : tree);
  ArcLocator::Cursor cursor(locator);
  const Graph mergeTree = type == TreeType::Contour ? Graph() : mergeTreeOf(tree, type, monitor);
  const CourseFinder finder(type == TreeType::Contour ? tree : mergeTree);
  std::vector<ContourRequest> requests;
  for (const ChosenContour& contour : chosen)
  {
    const ArcEnds ends = type == TreeType::Contour ? contour.arc : narrow(contour, finder);
    const Arc nodes{ nodeBeyond(tree, ends.down, Lower), nodeBeyond(tree, ends.up, Upper) };
    ContourRequest& request = requests.emplace_back(contour.request);
    if (type != TreeType::Contour)
    {
      request.arc =
        cursor.find(locator.chainOf(nodes.down), locator.chainOf(nodes.up), request.level);
    }
    else if (request.arc == None)
    {
      startFromPath(request, finder, nodes);
    }
  }
  return unpacked<std::vector<ContourRequest>>(piece.team().broadcast(pack(requests)));
}

Array<double> sumSizes(Team& team, const std::vector<Isosurface>& parts, std::size_t count)
{
  Array<double> sizes(count, 0);
  std::for_each(parts.begin(), parts.end(),
    [&](const Isosurface& part) { sizes[part.request.contour] += part.size; });
  return sumOverRanks(team, sizes);
}

}
