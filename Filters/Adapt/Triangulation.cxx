#include "Adapt/Triangulation.h"

#include "Adapt/CellShapes.h"
#include "Adapt/Points.h"
#include "Adapt/Polygons.h"

#include <vtkCellData.h>
#include <vtkIdList.h>

#include <vtkUnstructuredGrid.h>

#include <map>
#include <numeric>

namespace isotopo
{
namespace
{

using Ring = std::vector<Index>;

/// A mesh drops repeated simplices and keeps the order of the others. So if `cellOfSimplex` is
/// wanted, one pass over both lists tells which of `cells` remain.
Mesh meshOf(VertexId vertexCount, int dimension, Array<Index> corners, const Array<VertexId>& cells,
  Array<VertexId>* cellOfSimplex)
{
  if (!cellOfSimplex)
  {
    return { vertexCount, dimension, std::move(corners) };
  }
  Mesh mesh(vertexCount, dimension, corners);
  for (Index s = 0, given = 0; s < mesh.simplexCount(); ++s, ++given)
  {
    while (!std::equal(
      mesh.simplex(s).begin(), mesh.simplex(s).end(), &corners[given * mesh.simplex(s).size()]))
    {
      ++given;
    }
    cellOfSimplex->push_back(cells.empty() ? given : cells[given]);
  }
  return mesh;
}

/// Collects simplices of one to three dimensions.
class Simplices
{
public:
  Simplices(const Flags& gaps, VertexId vertexCount, const SplitRules& rules)
    : Gaps(gaps)
    , Rules(rules)
    , BesideGaps(vertexCount)
  {
  }

  /// The simplices that follow are of this cell.
  void begin(VertexId cell) { this->Cell = cell; }

  void add(Span<const Index> corners)
  {
    this->SawAny = true;
    const auto isGap = [this](Index v) { return this->Gaps[v]; };
    if (std::none_of(corners.begin(), corners.end(), isGap))
    {
      this->keep(corners);
      return;
    }
    std::array<Index, 4> rest{};
    const Span<const Index> face(rest.data(),
      std::remove_copy_if(corners.begin(), corners.end(), rest.begin(), isGap) - rest.begin());
    std::for_each(face.begin(), face.end(), [this](Index v) { this->BesideGaps.set(v); });
    if (this->Rules.keepsThinParts && face.size() > 1)
    {
      // Repeated corners keep the width, so that a thin part gets no volume of a lower dimension.
      std::fill(rest.begin() + face.size(), rest.end(), rest[0]);
      this->keep({ rest.data(), corners.size() });
    }
  }

  void add(std::initializer_list<Index> corners)
  {
    this->add(Span<const Index>(corners.begin(), corners.size()));
  }

  /// A fan of triangles, or with an apex the tetrahedra over it.
  void addFan(const Ring& ring, Index apex)
  {
    const std::size_t count = ring.size();
    const std::size_t least = std::min_element(ring.begin(), ring.end()) - ring.begin();
    for (std::size_t i = 1; i + 1 < count; ++i)
    {
      const std::array<Index, 4> corners = { ring[least], ring[(least + i) % count],
        ring[(least + i + 1) % count], apex };
      this->add(Span<const Index>(corners.data(), apex == None ? 3 : 4));
    }
  }

  void addCone(Span<const Ring> faces)
  {
    Index apex = MaximumIndex;
    for (const Ring& face : faces)
    {
      apex = std::accumulate(
        face.begin(), face.end(), apex, [](Index a, Index b) { return std::min(a, b); });
    }
    for (const Ring& face : faces)
    {
      if (std::find(face.begin(), face.end(), apex) == face.end())
      {
        this->addFan(face, apex);
      }
    }
  }

  /// Each simplex walks along the axes in some order, from the corner at the first axis's high end.
  void addFreudenthal(const Ring& corners)
  {
    const auto dimension = static_cast<std::size_t>(__builtin_ctzll(corners.size()));
    std::array<int, 3> axes = { 1, 2, 4 };
    do
    {
      std::array<Index, 4> simplex = { corners[1] };
      for (std::size_t i = 0, at = 1; i < dimension; ++i)
      {
        simplex[i + 1] = corners[at ^= axes[i]];
      }
      if (dimension == 2 && axes[0] == 1) // Both triangles of a pixel face the same way.
      {
        std::swap(simplex[0], simplex[1]);
      }
      this->add(Span<const Index>(simplex.data(), dimension + 1));
    } while (std::next_permutation(axes.begin(), axes.begin() + dimension));
  }

  Mesh finish(VertexId vertexCount)
  {
    const SplitRules& rules = this->Rules;
    std::size_t width = 4;
    while (width > 1 && this->ByWidth[width].empty())
    {
      --width;
    }
    width = rules.largest(static_cast<int>(width));
    if (width == 1 && rules.largest(this->SawAny ? 1 : 0) == 0)
    {
      throw Error("The input has no cells that join its points, or only hidden ones. For a point "
                  "cloud, apply Delaunay 3D or Point Volume Interpolator first.");
    }
    width = std::max<std::size_t>(width, 2);
    Array<Index> corners = std::move(this->ByWidth[width]);
    for (std::size_t smaller = 2; smaller < width; ++smaller)
    {
      for (std::size_t i = 0; i < this->ByWidth[smaller].size() / smaller * width; ++i)
      {
        corners.push_back(
          this->ByWidth[smaller][i / width * smaller + std::min(i % width, smaller - 1)]);
      }
    }
    Array<VertexId> cells = std::move(this->CellsByWidth[width]);
    std::for_each(&this->CellsByWidth[2], &this->CellsByWidth[width],
      [&](const auto& more) { append(cells, more); });
    Mesh mesh = meshOf(
      vertexCount, static_cast<int>(width) - 1, std::move(corners), cells, rules.cellOfSimplex);
    for (VertexId v = 0; v < vertexCount && rules.loneVertices && this->BesideGaps.any(); ++v)
    {
      if (this->BesideGaps[v] && !mesh.contains(v))
      {
        rules.loneVertices->push_back(v);
      }
    }
    return mesh;
  }

private:
  void keep(Span<const Index> corners)
  {
    append(this->ByWidth[corners.size()], corners);
    if (this->Rules.cellOfSimplex)
    {
      this->CellsByWidth[corners.size()].push_back(this->Cell);
    }
  }

  const Flags& Gaps;
  const SplitRules& Rules;
  Flags BesideGaps;
  std::array<Array<Index>, 5> ByWidth;

  std::array<Array<VertexId>, 5> CellsByWidth;
  VertexId Cell = None;
  bool SawAny = false;
};

class CellSplitter
{
public:
  CellSplitter(const Array<Index>& vertexOfPoint, bool useFreudenthal, Simplices& simplices)
    : VertexOfPoint(vertexOfPoint)
    , UseFreudenthal(useFreudenthal)
    , Result(simplices)
  {
  }

  void begin(const Block& block)
  {
    vtkDataArray* stored = block.data->GetCellData()->GetHigherOrderDegrees();
    this->StoredDegrees = stored ? copyValues<int>(stored) : Array<int>();
    this->Positions.clear();
  }

  void split(const Block& block, const Cell& cell)
  {
    this->load(block, cell.points, this->Points);
    const Ring& points = this->Points;
    if (cell.type == VTK_EMPTY_CELL || cell.type == VTK_VERTEX || cell.type == VTK_POLY_VERTEX)
    {
      return;
    }
    if (block.extents && this->UseFreudenthal)
    {
      this->Result.addFreudenthal(points);
    }
    else if (cell.type == VTK_POLY_LINE)
    {
      for (std::size_t i = 0; i + 1 < points.size(); ++i)
      {
        this->Result.add({ points[i], points[i + 1] });
      }
    }
    else if (cell.type == VTK_TRIANGLE_STRIP)
    {
      for (std::size_t i = 0; i + 2 < points.size(); ++i)
      {
        this->Result.add({ points[i + i % 2], points[i + 1 - i % 2], points[i + 2] });
      }
    }
    else if (cell.type == VTK_POLYGON)
    {
      CellShape::Face face(points.size());
      std::iota(face.begin(), face.end(), 0);
      this->splitPolygon(block, cell, face);
    }
    else if (cell.type == VTK_POLYHEDRON && block.data->IsA("vtkUnstructuredGrid"))
    {
      this->splitPolyhedron(block, cell);
    }
    else
    {
      this->splitByShape(block, cell);
    }
  }

private:
  void load(const Block& block, Span<const vtkIdType> points, Ring& ring) const
  {
    ring.clear();
    for (const vtkIdType point : points)
    {
      const auto v = static_cast<Index>(block.firstPoint + point);
      ring.push_back(this->VertexOfPoint.empty() ? v : this->VertexOfPoint[v]);
    }
  }

  /// A fan would reach outside a polygon that is not convex, so its ears are clipped instead.
  void splitPolygon(const Block& block, const Cell& cell, const CellShape::Face& face)
  {
    if (this->Positions.empty() && face.size() > 3)
    {
      this->Positions =
        readPoints({ Block{ block.data, 0, block.pointCount, 0, 0, block.extents } });
    }
    this->Corners.clear();
    this->Polygon.clear();
    for (const int i : face)
    {
      this->Polygon.push_back(this->Points[i]);
      this->Corners.push_back(face.size() > 3 ? this->Positions[cell.points[i]] : Point{});
    }
    const std::size_t least =
      std::min_element(this->Polygon.begin(), this->Polygon.end()) - this->Polygon.begin();
    const std::vector<Triangle> triangles = splitConcavePolygon(this->Corners, least);
    if (triangles.empty())
    {
      this->Result.addFan(this->Polygon, None);
    }
    for (const auto& [a, b, c] : triangles)
    {
      this->Result.add({ this->Polygon[a], this->Polygon[b], this->Polygon[c] });
    }
  }

  void splitPolyhedron(const Block& block, const Cell& cell)
  {
    vtkUnstructuredGrid::SafeDownCast(block.data)->GetFaceStream(cell.id, this->Ids);
    if (this->Ids->GetNumberOfIds() == 0)
    {
      throw Error("Cell " + std::to_string(cell.id) +
        " is a polyhedron without faces. Check the file or the filter that made it.");
    }
    this->Faces.clear();
    for (const vtkIdType* face = this->Ids->begin() + 1; face < this->Ids->end();
         face += 1 + face[0])
    {
      const Span<const vtkIdType> points(face + 1, face[0]);
      std::for_each(
        points.begin(), points.end(), [&](vtkIdType point) { checkPoint(block, point); });
      this->load(block, points, this->Faces.emplace_back());
    }
    this->Result.addCone(this->Faces);
  }

  void splitByShape(const Block& block, const Cell& cell)
  {
    Degrees degrees{};
    if (cell.id != None && 3 * cell.id + 2 < countOf(this->StoredDegrees))
    {
      std::copy_n(&this->StoredDegrees[3 * cell.id], 3, degrees.begin());
    }
    CellShape& shape = this->Shapes[{ cell.type, cell.points.size(), degrees }];
    if (shape.parts.empty())
    {
      shape = shapeOfCell(cell.type, countOf(cell.points), degrees);
    }
    if (countOf(cell.points) != shape.pointCount)
    {
      throw Error("Cell " + std::to_string(cell.id) + " has " + std::to_string(cell.points.size()) +
        " points, but its type needs " + std::to_string(shape.pointCount) + ".");
    }
    if (cell.type == VTK_LINE || cell.type == VTK_TRIANGLE || cell.type == VTK_TETRA)
    {
      this->Result.add(this->Points);
      return;
    }
    for (const CellShape::Part& part : shape.parts)
    {
      if (part.size() == 1 && part[0].size() > 2)
      {
        this->splitPolygon(block, cell, part[0]);
      }
      else
      {
        this->splitPart(part);
      }
    }
  }

  void splitPart(const CellShape::Part& part)
  {
    this->Faces.resize(std::max(this->Faces.size(), part.size()));
    for (std::size_t f = 0; f < part.size(); ++f)
    {
      this->Faces[f].resize(part[f].size());
      std::transform(part[f].begin(), part[f].end(), this->Faces[f].begin(),
        [this](int i) { return this->Points[i]; });
    }
    if (part.size() > 1)
    {
      this->Result.addCone({ this->Faces.data(), part.size() });
    }

    else
    {
      this->Result.add(this->Faces[0]);
    }
  }

  const Array<Index>& VertexOfPoint;
  bool UseFreudenthal;
  Simplices& Result;
  Ring Points;
  std::vector<Ring> Faces;
  Ring Polygon;
  std::vector<Point> Corners;
  /// Of the block in hand. The positions are read at its first polygon.
  Array<Point> Positions;
  Array<int> StoredDegrees;
  std::map<std::tuple<int, std::size_t, Degrees>, CellShape> Shapes;
  vtkNew<vtkIdList> Ids;
};

}

Mesh triangulate(const Blocks& blocks, const Scalars& scalars, const Array<Index>& vertexOfPoint,
  const SplitRules& rules, Monitor& monitor)
{
  if (blocks.size() == 1 && !scalars.pointGaps.any() && !scalars.cellGaps.any())
  {
    if (std::optional<Array<Index>> corners = readTetrahedra(blocks[0]))
    {
      return meshOf(pointCount(blocks), rules.largest(4) - 1,
        vertexOfPoint.empty() ? std::move(*corners) : pick(vertexOfPoint, *corners), {},
        rules.cellOfSimplex);
    }
  }
  Simplices simplices(scalars.pointGaps, pointCount(blocks), rules);
  CellSplitter splitter(vertexOfPoint, rules.useFreudenthal, simplices);
  for (const Block& block : blocks)
  {
    splitter.begin(block);
    forEachCell(block, [&](const Cell& cell) {
      monitor.pollAt(cell.id);
      if (!scalars.cellGaps[block.firstCell + cell.id])
      {
        simplices.begin(block.firstCell + cell.id);
        splitter.split(block, cell);
      }
    });
  }
  if (rules.periodic != Periodic{})
  {
    forEachClosingCell(
      blocks[0], rules.periodic, [&](const Cell& cell) { splitter.split(blocks[0], cell); });
  }
  return simplices.finish(pointCount(blocks));
}

}
