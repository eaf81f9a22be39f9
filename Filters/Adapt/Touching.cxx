#include "Adapt/Touching.h"

#include "Adapt/Points.h"
#include "Base/DisjointSets.h"

namespace isotopo
{
namespace
{

constexpr Index Unused = MaximumIndex;

/// The components of cells that each have `width` of the `corners`.
class CellComponents
{
public:
  /// Each vertex starts in the set of one of its `neighbors`, which is no greater than the vertex,
  /// or Unused. In most meshes that leaves one set, and in the others so few that the first cells
  /// join them all.
  CellComponents(Span<const Index> corners, std::size_t width, Array<Index> neighbors)
    : SetOf(std::move(neighbors))
  {
    for (Index v = 0; v < countOf(this->SetOf); ++v)
    {
      if (Index& set = this->SetOf[v]; set != Unused)
      {
        this->Count += set == v ? 1 : 0;
        set = set == v ? this->Sets.add() : this->SetOf[set];
      }
    }
    for (const Index* cell = corners.begin(); this->Count > 1 && cell != corners.end();
         cell += width)
    {
      this->join({ cell, width });
    }
  }

  bool touch(const Geometry& geometry)
  {
    if (this->Count <= 1)
    {
      return false;
    }
    Array<Index> used;
    for (Index v = 0; v < countOf(this->SetOf); ++v)
    {
      if (this->SetOf[v] != Unused)
      {
        used.push_back(v);
      }
    }
    const Array<Point> points =
      tabulate<Point>(used.size(), [&](std::size_t i) { return geometry.position(used[i]); });
    const Array<Index> firsts = findCoincident({}, sitesOf(points, INFINITY), Flags(), true);
    return std::any_of(firsts.begin(), firsts.end(), [&](const Index& first) {
      return this->componentOf(used[first]) != this->componentOf(used[&first - firsts.data()]);
    });
  }

private:
  Index componentOf(Index v) { return this->Sets.find(this->SetOf[v]); }

  /// Moves the corners to their component's own set, so that most later cells have just one set.
  void join(Span<const Index> cell)
  {
    Index differences = 0;
    forEachCorner(cell, [&](Index v) { differences |= this->SetOf[v] ^ this->SetOf[cell[0]]; });
    if (differences != 0)
    {
      forEachCorner(cell, [&](Index v) {
        this->SetOf[v] = this->componentOf(v);
        this->Count -= this->Sets.unite(this->SetOf[cell[0]], this->SetOf[v]) ? 1 : 0;
      });
    }
  }

  Array<Index> SetOf;
  DisjointSets Sets;
  Index Count = 0;
};

}

bool componentsTouch(const Mesh& mesh, const Geometry& geometry)
{
  Array<Index> neighbors = tabulate<Index>(mesh.vertexCount(), [&](VertexId v) {
    Index least = Unused;
    if (const Span<const Index> star = mesh.star(v); !star.empty())
    {
      for (const Index s : { star[0], star[star.size() / 2], star[star.size() - 1] })
      {
        forEachCorner(mesh.simplex(s), [&](Index w) { least = std::min(least, w); });
      }
    }
    return least;
  });
  return CellComponents(mesh.corners(), mesh.dimension() + 1, std::move(neighbors)).touch(geometry);
}

bool componentsTouch(const Hexahedra& mesh, VertexId vertexCount, const Geometry& geometry)
{
  Array<Index> neighbors(vertexCount, Unused);
  for (const Hexahedra::Cell& cell : mesh.cells())
  {
    for (const Index v : cell)
    {
      neighbors[v] = std::min(neighbors[v], cell[0]);
    }
  }
  return CellComponents(
    { mesh.cells()[0].data(), 8 * mesh.cells().size() }, 8, std::move(neighbors))
    .touch(geometry);
}

}
