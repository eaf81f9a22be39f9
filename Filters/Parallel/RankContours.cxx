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

void followStretches(const ArcTable& arcs, const Graph& tree, std::vector<ChosenContour>& chosen)
{
  vtkDataArray* table = arcs.data()->GetFieldData()->GetArray(SeedArrays::Stretches);
  if (!table || !arcs.has("ArcId"))
  {
    return;
  }
  const Array<VertexId> rows = copyValues<VertexId>(table);
  const Array<Index> arcIds = arcs.column<Index>("ArcId");
  std::unordered_map<VertexId, SortKey> nodes;
  std::for_each(
    tree.nodes.begin(), tree.nodes.end(), [&](const SortKey& node) { nodes[node.vertex] = node; });
  std::multimap<VertexId, ArcSpan> stretches;
  for (std::size_t i = 0; i + 3 <= rows.size(); i += 3)
  {
    if (nodes.count(rows[i + 1]) > 0 && nodes.count(rows[i + 2]) > 0)
    {
      stretches.emplace(rows[i], ArcSpan{ nodes[rows[i + 1]], nodes[rows[i + 2]] });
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
  const ArcLocator locator(tree);
  ArcLocator::Cursor cursor(locator);
  const Graph mergeTree = type == TreeType::Contour ? Graph() : mergeTreeOf(tree, type, monitor);
  const CourseFinder finder(type == TreeType::Contour ? tree : mergeTree);
  std::vector<ContourRequest> requests;
  for (const ChosenContour& contour : chosen)
  {
    const ArcEnds ends = type == TreeType::Contour ? contour.arc : narrow(contour, finder);
    const Arc nodes{ nodeBeyond(tree, ends.down, Lower), nodeBeyond(tree, ends.up, Upper) };
    ContourRequest& request = requests.emplace_back(contour.request);
    if (type == TreeType::Contour)
    {
      startFromPath(request, finder, nodes);
    }
    else
    {
      request.arc =
        cursor.find(locator.chainOf(nodes.down), locator.chainOf(nodes.up), request.level);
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
