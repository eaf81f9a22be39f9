#include "Adapt/Touching.h"

#include "Adapt/Points.h"
#include "Base/DisjointSets.h"

namespace isotopo
{
namespace
{

constexpr Index Unused = MaximumIndex;

/// One pass, in which each cell gives its corners the least id that any of them has or was given.
/// In any order of the cells, that leaves so few different ids that the first cells join them all.
Array<Index> spreadLeastIds(Span<const Index> corners, std::size_t width, VertexId vertexCount)
{
  Array<Index> leastOf(vertexCount, Unused);
  for (const Index* first = corners.begin(); first != corners.end(); first += width)
  {
    const Span<const Index> cell(first, width);
    Index least = Unused;
    forEachCorner(cell, [&](Index v) { least = std::min({ least, v, leastOf[v] }); });
    forEachCorner(cell, [&](Index v) { leastOf[v] = least; });
  }
  return leastOf;
}

/// The components of cells that each have `width` of the `corners`.
class CellComponents
{
public:
  CellComponents(Span<const Index> corners, std::size_t width, VertexId vertexCount)
    : SetOf(spreadLeastIds(corners, width, vertexCount))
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
  return CellComponents(mesh.corners(), mesh.dimension() + 1, mesh.vertexCount()).touch(geometry);
}

bool componentsTouch(const Hexahedra& mesh, VertexId vertexCount, const Geometry& geometry)
{
  return CellComponents({ mesh.cells()[0].data(), 8 * mesh.cells().size() }, 8, vertexCount)
    .touch(geometry);
}

}
