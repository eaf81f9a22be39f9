#include "Distributed/Partition/Seams.h"

#include <cassert>

namespace isotopo
{
namespace
{

/// The places in a seam of the corners of a face, from the greatest down.
template <std::size_t Size>
using SeamFace = std::array<Index, Size>;

template <typename T>
Array<T> common(const Array<T>& a, const Array<T>& b)
{
  Array<T> both;
  std::set_intersection(a.begin(), a.end(), b.begin(), b.end(), std::back_inserter(both));
  return both;
}

/// The faces of a domain's simplices that have all their corners in a seam. Each list ascends.
struct SeamFaces
{
  Array<SeamEdge> edges;
  Array<SeamFace<3>> triangles;
  Array<SeamFace<4>> tetrahedra;

  /// `places` has None for each vertex, before and after.
  static SeamFaces of(const Domain& domain, const Array<VertexId>& seam, Array<Index>& places)
  {
    assert(dimension(domain) <= 3 && std::is_sorted(seam.begin(), seam.end()));
    SeamFaces all;
    SeamFaces star;
    for (Index place = 0; place < countOf(seam); ++place)
    {
      const auto add = [&](auto corners) { star.addFacesAt(place, corners, places); };
      std::visit([&](const auto& model) { model.forEachSimplex(seam[place], add); }, domain);
      moveDistinct(star.edges, all.edges);
      moveDistinct(star.triangles, all.triangles);
      moveDistinct(star.tetrahedra, all.tetrahedra);
      places[seam[place]] = place;
    }
    std::for_each(seam.begin(), seam.end(), [&](VertexId v) { places[v] = None; });
    return all;
  }

  bool hasCell(int dimension) const
  {
    return !(dimension == 1 ? this->edges.empty()
        : dimension == 2    ? this->triangles.empty()
                            : this->tetrahedra.empty());
  }

  /// The triangles, and the edges that are in none.
  Mesh mesh(VertexId vertexCount) const
  {
    const Lists<Index> edgesAt = groupInto<Index>(vertexCount, [&](const auto& emit) {
      std::for_each(this->edges.begin(), this->edges.end(),
        [&](const SeamEdge& edge) { emit(edge[0], edge[1]); });
    });
    std::vector<bool> isCovered(this->edges.size());
    Array<Index> corners;
    for (const auto& [a, b, c] : this->triangles)
    {
      append(corners, std::array{ a, b, c });
      for (const auto& [from, to] : { std::pair(a, b), { a, c }, { b, c } })
      {
        isCovered[std::lower_bound(edgesAt[from].begin(), edgesAt[from].end(), to) -
          edgesAt.items.data()] = true;
      }
    }
    for (std::size_t e = 0; e < this->edges.size(); ++e)
    {
      if (const auto [a, b] = this->edges[e]; !isCovered[e])
      {
        append(corners, std::array{ a, b, b });
      }
    }
    return { vertexCount, 2, std::move(corners) };
  }

private:
  template <typename Face>
  static void moveDistinct(Array<Face>& from, Array<Face>& to)
  {
    sortUnique(from);
    append(to, from);
    from.clear();
  }

  /// Those of a simplex that have the corner `top`, and others that have their places already.
  template <typename Corners>
  void addFacesAt(Index top, const Corners& corners, const Array<Index>& places)
  {
    SeamFace<4> rest = { None, None, None, None };
    std::transform(
      corners.begin(), corners.end(), rest.begin(), [&](VertexId w) { return places[w]; });
    std::sort(rest.begin(), rest.end(), std::greater<>());
    const auto count =
      std::unique(rest.begin(), std::find(rest.begin(), rest.end(), None)) - rest.begin();
    for (int i = 0; i < count; ++i)
    {
      this->edges.push_back({ top, rest[i] });
      for (int j = i + 1; j < count; ++j)
      {
        this->triangles.push_back({ top, rest[i], rest[j] });
      }
    }
    if (count == 3)
    {
      this->tetrahedra.push_back({ top, rest[0], rest[1], rest[2] });
    }
  }
};

using Sides = std::vector<BySide<bool>>;

/// For each vertex of a seam, whether it has a lower and an upper neighbour in it. Two boxes have
/// every edge between their common vertices.
Sides neighborsInBox(const Grid& grid, const Field& field, const Array<VertexId>& seam)
{
  std::vector<bool> inSeam(grid.vertexCount());
  std::for_each(seam.begin(), seam.end(), [&](VertexId v) { inSeam[v] = true; });
  Sides sides(seam.size(), { false, false });
  field.visit([&](const auto* values) {
    for (std::size_t i = 0; i < seam.size(); ++i)
    {
      const VertexId v = seam[i];
      const Grid::Faces faces = grid.facesOf(v);
      for (const Grid::Direction& direction : grid.directions())
      {
        if (const VertexId w = v + direction.delta; (direction.blockedBy & faces) == 0 && inSeam[w])
        {
          const Side side =
            SortKey{ keyOf(values[v]), v } < SortKey{ keyOf(values[w]), w } ? Upper : Lower;
          sides[i][side] |= direction.joins[side];
          if (sides[i][Lower] && sides[i][Upper])
          {
            break;
          }
        }
      }
    }
  });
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

/// For each seam, the faces that both ranks have.
std::vector<SeamFaces> findCommonFaces(const FieldPiece& piece)
{
  Team& team = piece.team();
  const Overlaps& seams = piece.partition.seams();
  std::vector<SeamFaces> faces;
  Messages messages(team.size());
  Array<Index> places(vertexCount(piece.domain), None);
  for (const auto& [rank, vertices] : seams)
  {
    const SeamFaces& own = faces.emplace_back(SeamFaces::of(piece.domain, vertices, places));
    messages[rank] = pack(own.edges, own.triangles, own.tetrahedra);
  }
  discard(places);
  messages = team.exchange(std::move(messages));
  bool repeatsCell = false;
  for (std::size_t s = 0; s < seams.size(); ++s)
  {
    SeamFaces theirs;
    unpack(std::exchange(messages[seams[s].rank], {}), theirs.edges, theirs.triangles,
      theirs.tetrahedra);
    faces[s] = { common(faces[s].edges, theirs.edges), common(faces[s].triangles, theirs.triangles),
      common(faces[s].tetrahedra, theirs.tetrahedra) };
    repeatsCell = repeatsCell || faces[s].hasCell(dimension(piece.domain));
  }
  if (team.any(repeatsCell && !piece.partition.hasOverlap()))
  {
    throw NeedsWholeInput("Some cells are on several ranks without being marked as ghosts");
  }
  return faces;
}

}

std::vector<Array<SeamEdge>> findSeamEdges(const FieldPiece& piece)
{
  std::vector<Array<SeamEdge>> edges;
  for (SeamFaces& faces : findCommonFaces(piece))
  {
    edges.push_back(std::move(faces.edges));
  }
  return edges;
}

void forEachSeamMesh(const FieldPiece& piece,
  const std::function<void(const Array<VertexId>& seam, const Domain& mesh)>& visit)
{
  std::vector<SeamFaces> faces = findCommonFaces(piece);
  for (std::size_t s = 0; s < faces.size(); ++s)
  {
    const Array<VertexId>& seam = piece.partition.seams()[s].vertices;
    const Domain mesh = std::exchange(faces[s], {}).mesh(countOf(seam));
    visit(seam, mesh);
  }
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
