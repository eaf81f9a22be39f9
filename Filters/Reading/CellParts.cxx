// Reads cells of any type as their linear parts.
#include "Reading/Triangulation.h"

#include "Reading/CellShapes.h"
#include "Reading/Points.h"
#include "Reading/Polygons.h"

#include <vtkCellData.h>
#include <vtkIdList.h>

#include <vtkUnstructuredGrid.h>

#include <map>
#include <numeric>

namespace isotopo
{
namespace
{

class CellSplitter
{
  using Ring = CellParts::Ring;

public:
  CellSplitter(const Array<Index>& vertexOfPoint, bool useFreudenthal, CellParts& parts)
    : VertexOfPoint(vertexOfPoint)
    , UseFreudenthal(useFreudenthal)
    , Result(parts)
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
      this->Result.addGridCell(points);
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
      this->Result.addPolygon(this->Polygon);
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
    std::size_t count = 0;
    for (const vtkIdType *face = this->Ids->begin() + 1, *end = this->Ids->end(); face < end;
         face += 1 + face[0])
    {
      const Span<const vtkIdType> points(face + 1, face[0]);
      std::for_each(
        points.begin(), points.end(), [&](vtkIdType point) { checkPoint(block, point); });
      this->Faces.resize(std::max(this->Faces.size(), ++count));
      this->load(block, points, this->Faces[count - 1]);
    }
    this->Result.addPolyhedron({ this->Faces.data(), count });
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
      this->Result.addSimplex(this->Points);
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
      this->Result.addPolyhedron({ this->Faces.data(), part.size() });
    }

    else
    {
      this->Result.addSimplex(this->Faces[0]);
    }
  }

  const Array<Index>& VertexOfPoint;
  bool UseFreudenthal;
  CellParts& Result;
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
        vertexOfPoint.empty() ? std::move(*corners) : pick(vertexOfPoint, *corners), {}, rules);
    }
  }
  return triangulate(
    { BlockCells(blocks), scalars.pointGaps, scalars.cellGaps, vertexOfPoint }, rules, monitor);
}

void BlockCells::forEach(const Visitor& visit) const
{
  std::vector<Index> points;
  for (const Block& block : this->All)
  {
    forEachCell(block, [&](const Cell& cell) {
      points.resize(cell.points.size());
      std::transform(cell.points.begin(), cell.points.end(), points.begin(),
        [&](vtkIdType point) { return static_cast<Index>(block.firstPoint + point); });
      visit(block.firstCell + cell.id, points);
    });
  }
}

void BlockCells::split(const Flags& hidden, const Array<Index>& vertexOfPoint,
  const SplitRules& rules, CellParts& parts, Monitor& monitor) const
{
  const Blocks& blocks = this->All;
  CellSplitter splitter(vertexOfPoint, rules.useFreudenthal, parts);
  for (const Block& block : blocks)
  {
    splitter.begin(block);
    forEachCell(block, [&](const Cell& cell) {
      monitor.pollAt(cell.id);
      if (!hidden[block.firstCell + cell.id])
      {
        parts.begin(block.firstCell + cell.id);
        splitter.split(block, cell);
      }
    });
  }
  if (rules.periodic != Periodic{})
  {
    forEachClosingCell(
      blocks[0], rules.periodic, [&](const Cell& cell) { splitter.split(blocks[0], cell); });
  }
}

}
