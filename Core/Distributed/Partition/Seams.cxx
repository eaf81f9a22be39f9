#include "Distributed/Partition/Seams.h"

#include <cassert>

namespace isotopo
{
namespace
{

/// The places of a simplex's corners in a seam. Those outside the seam are None, and come first.
using SeamFace = std::array<Index, 4>;

Array<SeamFace> facesIn(const Domain& domain, const Array<VertexId>& seam, Array<Index>& places)
{
  std::for_each(
    seam.begin(), seam.end(), [&, next = 0](VertexId v) mutable { places[v] = next++; });
  assert(dimension(domain) <= 3 && std::is_sorted(seam.begin(), seam.end()));
  Array<SeamFace> faces;
  for (const VertexId v : seam)
  {
    const auto addFace = [&](auto corners) {
      SeamFace face = { None, None, None, None };
      std::transform(
        corners.begin(), corners.end(), face.begin(), [&](VertexId w) { return places[w]; });
      std::sort(face.begin(), face.end());
      if (face[3] == places[v] && face[2] != None)
      {
        faces.push_back(face);
      }
    };
    std::visit([&](const auto& model) { model.forEachSimplex(v, addFace); }, domain);
  }
  std::for_each(seam.begin(), seam.end(), [&](VertexId v) { places[v] = None; });
  sortUnique(faces);
  return faces;
}

Array<SeamEdge> edgesOf(const Array<SeamFace>& faces)
{
  Array<SeamEdge> edges;
  for (const SeamFace& face : faces)
  {
    for (const auto& [i, j] : { std::pair(0, 1), { 0, 2 }, { 0, 3 }, { 1, 2 }, { 1, 3 }, { 2, 3 } })
    {
      if (face[i] != None && face[i] != face[j])
      {
        edges.push_back({ face[i], face[j] });
      }
    }
  }
  sortUnique(edges);
  return edges;
}

template <typename T>
Array<T> common(const Array<T>& a, const Array<T>& b)
{
  Array<T> both;
  std::set_intersection(a.begin(), a.end(), b.begin(), b.end(), std::back_inserter(both));
  return both;
}

using Sides = std::vector<BySide<bool>>;

/// For each vertex of a seam, whether it has a lower and an upper neighbour in it. Two boxes have
/// every edge between their common vertices.
Sides neighborsInBox(const Grid& grid, const Field& field, const Array<VertexId>& seam)
{
  std::vector<bool> inSeam(grid.vertexCount());
  std::for_each(seam.begin(), seam.end(), [&](VertexId v) { inSeam[v] = true; });
  Sides sides(seam.size(), { false, false });
  for (std::size_t i = 0; i < seam.size(); ++i)
  {
    const SortKey center = field.sortKey(seam[i]);
    for (const Side side : { Lower, Upper })
    {
      grid.forEachNeighbor(seam[i], side, [&](VertexId w) {
        sides[i][side] = sides[i][side] || (inSeam[w] && field.sideOf(w, center) == side);
      });
    }
  }
  return sides;
}

Sides neighborsAlong(const Array<SeamEdge>& edges, const Field& field, const Array<VertexId>& seam)
{
  Sides sides(seam.size(), { false, false });
  for (const auto& [a, b] : edges)
  {
    const Side side = field.sideOf(seam[b], field.sortKey(seam[a]));
    sides[a][side] = sides[b][opposite(side)] = true;
  }
  return sides;
}

}

std::vector<Array<SeamEdge>> findSeamEdges(const FieldPiece& piece)
{
  Team& team = piece.team();

  std::vector<Array<SeamFace>> own(team.size());
  Array<Index> places(vertexCount(piece.domain), None);
  for (const auto& [rank, vertices] : piece.partition.seams())
  {
    own[rank] = facesIn(piece.domain, vertices, places);
  }
  const std::vector<Array<SeamFace>> theirs = exchangeArrays(team, own);
  std::vector<Array<SeamEdge>> edges;
  bool repeatsCell = false;
  for (const auto& [rank, vertices] : piece.partition.seams())
  {
    edges.push_back(common(edgesOf(own[rank]), edgesOf(theirs[rank])));
    for (const SeamFace& face : common(own[rank], theirs[rank]))
    {
      const Index* first = face.end() - 1 - dimension(piece.domain);
      repeatsCell =
        repeatsCell || (*first != None && std::adjacent_find(first, face.end()) == face.end());
    }
  }
  if (team.any(repeatsCell && !piece.partition.hasOverlap()))
  {
    throw NeedsWholeInput("Some cells are on several ranks without being marked as ghosts");
  }
  return edges;
}

Array<SeamExtremum> findSeamExtrema(
  const FieldPiece& piece, const std::vector<Array<SeamEdge>>& edges)
{
  Array<SeamExtremum> extrema;
  const Grid* grid = edges.empty() ? std::get_if<Grid>(&piece.domain) : nullptr;
  const int own = piece.team().rank();
  assert(grid || edges.size() == piece.partition.seams().size());
  for (std::size_t s = 0; s < piece.partition.seams().size(); ++s)
  {
    const auto& [rank, seam] = piece.partition.seams()[s];
    const Sides sides =
      grid ? neighborsInBox(*grid, piece.field, seam) : neighborsAlong(edges[s], piece.field, seam);
    for (std::size_t i = 0; i < seam.size(); ++i)
    {
      if (!sides[i][Lower] || !sides[i][Upper])
      {
        extrema.push_back({ seam[i], { std::min(own, rank), std::max(own, rank) } });
      }
    }
  }
  return extrema;
}

}
