#include "Adapt/Triangulation.h"

#include "Adapt/CellShapes.h"

#include <vtkCellData.h>
#include <vtkIdList.h>
#include <vtkPolygon.h>
#include <vtkUnstructuredGrid.h>

#include <map>
#include <numeric>

namespace isotopo
{
namespace
{

using Ring = std::vector<Index>;

/// Collects simplices of one to three dimensions.
class Simplices
{
public:
  explicit Simplices(const Flags& gaps)
    : Gaps(gaps)
  {
  }

  void add(Span<const Index> corners)
  {
    if (std::none_of(corners.begin(), corners.end(), [this](Index v) { return this->Gaps[v]; }))
    {
      append(this->ByWidth[corners.size()], corners);
    }
    this->SawAny = true;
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

  Mesh finish(VertexId vertexCount, const SplitRules& rules)
  {
    std::size_t width = 4;
    while (width > 1 && this->ByWidth[width].empty())
    {
      --width;
    }
    width = rules.largest(static_cast<int>(width));
    if (width == 1)
    {
      throw Error(rules.largest(this->SawAny ? 1 : 0) > 0
          ? "Every cell has a gap (NaN, a fill value or a hidden point), so there is no domain."
          : "The input has no cells that join its points, or only hidden ones. For a point cloud, "
            "apply Delaunay 3D or Point Volume Interpolator first.");
    }
    Array<Index> corners = std::move(this->ByWidth[width]);
    for (std::size_t smaller = 2; smaller < width; ++smaller)
    {
      for (std::size_t i = 0; i < this->ByWidth[smaller].size() / smaller * width; ++i)
      {
        corners.push_back(
          this->ByWidth[smaller][i / width * smaller + std::min(i % width, smaller - 1)]);
      }
    }
    return { vertexCount, static_cast<int>(width) - 1, std::move(corners) };
  }

private:
  const Flags& Gaps;
  std::array<Array<Index>, 5> ByWidth;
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
      this->splitPolygon(block, cell);
    }
    else if (cell.type == VTK_POLYHEDRON && block.data->IsA("vtkUnstructuredGrid"))
    {
      this->splitPolyhedron(block, cell);
    }
    else
    {
      this->splitByShape(cell);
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

  /// A fan would reach outside a polygon that is not convex, so VTK clips its ears instead.
  void splitPolygon(const Block& block, const Cell& cell)
  {
    const Ring& points = this->Points;
    vtkPoints* positions = vtkPointSet::SafeDownCast(block.data)
      ? vtkPointSet::SafeDownCast(block.data)->GetPoints()
      : nullptr;
    if (points.size() > 4 && positions)
    {
      this->Polygon->Initialize(countOf(points), cell.points.data(), positions);
      if (!this->Polygon->IsConvex() &&
        this->Polygon->Triangulate(0, this->Ids, vtkNew<vtkPoints>()) != 0 &&
        this->Ids->GetNumberOfIds() == 3 * (countOf(points) - vtkIdType{ 2 }))
      {
        Ring corners;
        this->load(
          block, Span<const vtkIdType>(this->Ids->begin(), this->Ids->GetNumberOfIds()), corners);
        for (std::size_t i = 0; i < corners.size(); i += 3)
        {
          this->Result.add(Span<const Index>(&corners[i], 3));
        }
        return;
      }
    }
    this->Result.addFan(points, None);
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

  void splitByShape(const Cell& cell)
  {
    CellShape& shape = this->Shapes[{ cell.type, cell.points.size() }];
    if (shape.parts.empty())
    {
      shape = shapeOfCell(cell.type, countOf(cell.points));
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
      this->splitPart(part);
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
    else if (part[0].size() > 2)
    {
      this->Result.addFan(this->Faces[0], None);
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
  std::map<std::pair<int, std::size_t>, CellShape> Shapes;
  vtkNew<vtkPolygon> Polygon;
  vtkNew<vtkIdList> Ids;
};

/// The number of a Lagrange cell's points cannot tell orders that differ between its axes.
void checkOrders(const Block& block)
{
  vtkDataArray* stored = block.data->GetCellData()->GetHigherOrderDegrees();
  const Array<double> orders = stored ? copyValues<double>(stored) : Array<double>();
  for (std::size_t i = 0; i + 2 < orders.size(); i += 3)
  {
    const auto differs = [&](int axis) {
      return orders[i + axis] > 0 && orders[i + axis] != orders[i];
    };
    if (differs(1) || differs(2))
    {
      throw Error("Cell " + std::to_string(i / 3) +
        " has different orders along its axes, which is not supported. Apply Tessellate first.");
    }
  }
}

}

Mesh triangulate(const Blocks& blocks, const Scalars& scalars, const Array<Index>& vertexOfPoint,
  const SplitRules& rules, Monitor& monitor)
{
  if (blocks.size() == 1 && !scalars.pointGaps.any() && !scalars.cellGaps.any())
  {
    if (std::optional<Array<Index>> corners = readTetrahedra(blocks[0]))
    {
      return { pointCount(blocks), rules.largest(4) - 1,
        vertexOfPoint.empty() ? std::move(*corners) : pick(vertexOfPoint, *corners) };
    }
  }
  Simplices simplices(scalars.pointGaps);
  CellSplitter splitter(vertexOfPoint, rules.useFreudenthal, simplices);
  for (const Block& block : blocks)
  {
    checkOrders(block);
    forEachCell(block, rules.periodic, [&](const Cell& cell) {
      monitor.pollAt(cell.id);
      if (cell.id == None || !scalars.cellGaps[block.firstCell + cell.id])
      {
        splitter.split(block, cell);
      }
    });
  }
  return simplices.finish(pointCount(blocks), rules);
}

}
