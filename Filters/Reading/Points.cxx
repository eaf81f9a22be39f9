#include "Reading/Points.h"

#include "Jobs/Support.h"

#include <vtkImageData.h>
#include <vtkMatrix3x3.h>
#include <vtkPointSet.h>
#include <vtkRectilinearGrid.h>

#include <cmath>

namespace isotopo
{
namespace
{

Lattice latticeOf(vtkImageData* image)
{
  const double* origin = image->GetOrigin();
  const double* matrix = image->GetDirectionMatrix()->GetData();
  Lattice lattice{ { origin[0], origin[1], origin[2] }, {} };
  for (std::size_t a = 0; a < 3; ++a)
  {
    Geometry::Axis& axis = lattice.axes.emplace_back();
    axis.direction = { matrix[a], matrix[3 + a], matrix[6 + a] };
    const double spacing = image->GetSpacing()[a];
    const int* range = image->GetExtent() + 2 * a;
    for (std::int64_t i = range[0]; i <= range[1]; ++i)
    {
      axis.coordinates.push_back(static_cast<double>(i) * spacing);
    }
  }
  Geometry::noteShear(lattice.axes);
  return lattice;
}

Lattice latticeOf(vtkRectilinearGrid* grid, const Extents& extents)
{
  Lattice lattice{ {}, { { { 1, 0, 0 }, {} }, { { 0, 1, 0 }, {} }, { { 0, 0, 1 }, {} } } };
  const std::array<vtkDataArray*, 3> arrays = { grid->GetXCoordinates(), grid->GetYCoordinates(),
    grid->GetZCoordinates() };
  for (int a = 0; a < 3; ++a)
  {
    const Array<double> values = arrays[a] ? copyValues<double>(arrays[a]) : Array<double>();
    if (extents[a] > 1 && countOf(values) < extents[a])
    {
      throw Error("A rectilinear grid has fewer coordinates than its extent needs.");
    }
    lattice.axes[a].coordinates.assign(values.begin(), values.end());
    lattice.axes[a].coordinates.resize(extents[a]);
  }
  return lattice;
}

std::optional<Lattice> storedLatticeOf(const Block& block)
{
  if (auto* image = vtkImageData::SafeDownCast(block.data))
  {
    return latticeOf(image);
  }
  auto* grid = vtkRectilinearGrid::SafeDownCast(block.data);
  return grid ? std::optional(latticeOf(grid, *block.extents)) : std::nullopt;
}

void readBlockPoints(const Block& block, Point* points)
{
  if (const std::optional<Lattice> lattice = storedLatticeOf(block);
      lattice && block.pointCount > 1)
  {
    const Geometry geometry(lattice->origin, lattice->axes);
    forEachIndex(block.pointCount, [&](VertexId i) { points[i] = geometry.position(i); });
  }
  else if (auto* pointSet = vtkPointSet::SafeDownCast(block.data))
  {
    const ArrayPointer coordinates = contiguous(pointSet->GetPoints()->GetData());
    fieldOf(coordinates).visit([&](const auto* values) {
      forEachIndex(block.pointCount, [&](VertexId i) {
        points[i] = { static_cast<double>(values[3 * i]), static_cast<double>(values[3 * i + 1]),
          static_cast<double>(values[3 * i + 2]) };
      });
    });
  }
  else
  {
    for (VertexId i = 0; i < block.pointCount; ++i)
    {
      const double* point = block.data->GetPoint(i);
      points[i] = { point[0], point[1], point[2] };
    }
  }
}

}

std::optional<Lattice> latticeOf(const Block& block)
{
  std::optional<Lattice> lattice = storedLatticeOf(block);
  if (!lattice || block.coordinates == Coordinates::Cartesian)
  {
    return lattice;
  }
  lattice->axes[0].isLongitude = true;
  return followsGraticule(*lattice) ? lattice : std::nullopt;
}

Array<Point> readPoints(const Blocks& blocks)
{
  Array<Point> points(pointCount(blocks));
  for (const Block& block : blocks)
  {
    readBlockPoints(block, &points[block.firstPoint]);
  }
  return points;
}

double finestSpacing(const Blocks& blocks)
{
  double finest = INFINITY;
  for (const Block& block : blocks)
  {
    auto* image = vtkImageData::SafeDownCast(block.data);
    for (int axis = 0; image && axis < 3; ++axis)
    {
      finest =
        (*block.extents)[axis] > 1 ? std::min(finest, std::abs(image->GetSpacing()[axis])) : finest;
    }
  }
  return finest;
}

Array<Index> findCoincident(
  const Blocks& blocks, const Array<Site>& sites, const Flags& gaps, bool withinBlocks)
{
  return findCoincident(sites, gaps, [&](Index first, Index last) {
    return withinBlocks || &blockOf(blocks, first) != &blockOf(blocks, last);
  });
}

}
