#include "Parallel/RankContours.h"

#include "Graph/Reduction.h"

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
ArcEnds narrow(const ArcEnds& ends, const Graph& mergeTree, const Field& field, double position)
{
  const Arc nodes{ findSortKey(mergeTree.nodes, ends.down.sortKey),
    findSortKey(mergeTree.nodes, ends.up.sortKey) };
  const Arc& arc =
    mergeTree.arcs
      [contourOnPath(mergeTree, field, nodes, ends.down.sortKey, ends.up.sortKey, position).arc];
  return { { mergeTree.nodes[arc.down], None }, { mergeTree.nodes[arc.up], None }, ends.branch };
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

std::vector<ContourRequest> contoursOfArcs(const std::vector<ArcEnds>& arcs, TreeType type,
  const FieldPiece& piece, const Analysis& analysis, double position, Monitor& monitor)
{
  const Graph& tree = analysis.full().graph;
  const ArcLocator locator(tree);
  ArcLocator::Cursor cursor(locator);
  const Graph mergeTree = type == TreeType::Contour ? Graph() : mergeTreeOf(tree, type, monitor);
  std::vector<ContourRequest> requests;
  for (const ArcEnds& row : arcs)
  {
    const ArcEnds ends =
      type == TreeType::Contour ? row : narrow(row, mergeTree, piece.field, position);
    ContourRequest& request = requests.emplace_back(
      contourBetween(piece.field, row.down.sortKey, row.up.sortKey, Upper, position));
    request.arc = cursor.find(locator.chainOf(nodeBeyond(tree, ends.down, Lower)),
      locator.chainOf(nodeBeyond(tree, ends.up, Upper)), request.level);
    request.branch = row.branch;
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
