#include "Reading/Cells.h"

#include "Reading/Arrays.h"
#include "Reading/VtkVersions.h"

#include <vtkCellArray.h>
#include <vtkIdList.h>
#include <vtkPolyData.h>
#include <vtkUnstructuredGrid.h>

#include <atomic>
#include <string>

namespace isotopo
{
namespace
{

using Visitor = std::function<void(const Cell&)>;

void forEachGridCell(const Extents& extents, const Visitor& visit)
{
  const Extents cells = cellExtentsOf(extents);
  std::vector<int> axes;
  for (int axis = 0; axis < 3; ++axis)
  {
    if (extents[axis] > 1)
    {
      axes.push_back(axis);
    }
  }
  const Extents strides = { 1, extents[0], extents[0] * extents[1] };
  const int type = std::array{ VTK_VERTEX, VTK_LINE, VTK_PIXEL, VTK_VOXEL }[axes.size()];
  std::array<vtkIdType, 8> points{};

  for (VertexId i = 0; i < cells[0] * cells[1] * cells[2]; ++i)
  {
    const Extents place = { i % cells[0], i / cells[0] % cells[1], i / cells[0] / cells[1] };
    points[0] = place[0] + place[1] * strides[1] + place[2] * strides[2];
    std::size_t count = 1;

    for (const int axis : axes)
    {

      std::transform(points.begin(), points.begin() + count, points.begin() + count,
        [step = strides[axis]](vtkIdType point) { return point + step; });
      count *= 2;
    }
    visit({ i, type, { points.data(), count } });
  }
}

/// Calls `function(offsets, connectivity)` with pointers of the storage's own width.
template <typename Function>
void withStorage(vtkCellArray* cells, const Function& function)
{
  const ArrayPointer offsets = contiguous(cells->GetOffsetsArray());
  const ArrayPointer connectivity = contiguous(cells->GetConnectivityArray());
  const auto areBoth = [&](int size) {
    return offsets->GetDataTypeSize() == size && connectivity->GetDataTypeSize() == size;
  };
  if (areBoth(4))
  {
    function(valuesOf<vtkTypeInt32>(offsets), valuesOf<vtkTypeInt32>(connectivity));
  }
  else if (areBoth(8))
  {
    function(valuesOf<vtkTypeInt64>(offsets), valuesOf<vtkTypeInt64>(connectivity));
  }
  else
  {
    function(
      copyValues<vtkTypeInt64>(offsets).data(), copyValues<vtkTypeInt64>(connectivity).data());
  }
}

/// `types` has a type for each cell, or is null if all have `type`. Advances `id`.
void forEachStoredCell(const Block& block, vtkCellArray* cells, const unsigned char* types,
  int type, vtkIdType& id, const Visitor& visit)
{
  const vtkIdType count = cells ? cells->GetNumberOfCells() : 0;
  if (count <= 0)
  {
    return;
  }
  const vtkIdType size = cells->GetNumberOfConnectivityIds();
  std::vector<vtkIdType> points;
  withStorage(cells, [&](const auto* offsets, const auto* connectivity) {
    for (vtkIdType i = 0; i < count; ++i, ++id)
    {
      if (offsets[i] < 0 || offsets[i] > offsets[i + 1] || offsets[i + 1] > size)
      {
        throw Error("Cell " + std::to_string(id) +
          " has a damaged list of points. Check the file or the filter that made it.");
      }
      points.assign(connectivity + offsets[i], connectivity + offsets[i + 1]);
      std::for_each(
        points.begin(), points.end(), [&](vtkIdType point) { checkPoint(block, point); });
      visit({ id, types ? types[i] : type, points });
    }
  });
}

void forEachCellByInterface(const Block& block, const Visitor& visit)
{
  vtkNew<vtkIdList> list;
  for (vtkIdType id = 0; id < block.cellCount; ++id)
  {
    block.data->GetCellPoints(id, list);
    std::for_each(list->begin(), list->end(), [&](vtkIdType point) { checkPoint(block, point); });
    visit({ id, block.data->GetCellType(id),
      Span<const vtkIdType>(list->begin(), list->GetNumberOfIds()) });
  }
}

Array<unsigned char> typesOf(const Block& block, vtkUnstructuredGrid* mesh)
{
  vtkDataArray* types = storedCellTypes(mesh);
  if (block.cellCount > 0 && (!types || types->GetNumberOfValues() < block.cellCount))
  {
    throw Error(
      "The mesh has fewer cell types than cells. Check the file or the filter that made it.");
  }
  return block.cellCount > 0 ? copyValues<unsigned char>(types) : Array<unsigned char>();
}

}

bool hasOnlyTetrahedra(const Block& block)
{
  auto* mesh = vtkUnstructuredGrid::SafeDownCast(block.data);
  const Array<unsigned char> types = mesh ? typesOf(block, mesh) : Array<unsigned char>();
  return !types.empty() && std::count(types.begin(), types.end(), VTK_TETRA) == block.cellCount;
}

void checkPoint(const Block& block, vtkIdType point)
{
  if (point < 0 || point >= block.pointCount)
  {
    throw Error("A cell uses point " + std::to_string(point) + ", but there are only " +
      std::to_string(block.pointCount) + " points. Check the file or the filter that made it.");
  }
}

void forEachCell(const Block& block, const Visitor& visit)
{
  vtkIdType id = 0;
  if (block.extents)
  {
    forEachGridCell(*block.extents, visit);
  }
  else if (auto* mesh = vtkUnstructuredGrid::SafeDownCast(block.data))
  {
    forEachStoredCell(block, mesh->GetCells(), typesOf(block, mesh).data(), 0, id, visit);
  }
  else if (auto* surface = vtkPolyData::SafeDownCast(block.data))
  {
    forEachStoredCell(block, surface->GetVerts(), nullptr, VTK_POLY_VERTEX, id, visit);
    forEachStoredCell(block, surface->GetLines(), nullptr, VTK_POLY_LINE, id, visit);
    forEachStoredCell(block, surface->GetPolys(), nullptr, VTK_POLYGON, id, visit);
    forEachStoredCell(block, surface->GetStrips(), nullptr, VTK_TRIANGLE_STRIP, id, visit);
  }
  else
  {
    forEachCellByInterface(block, visit);
  }
}

Array<Point> centersOf(const Blocks& blocks, const Array<Point>& points)
{
  Array<Point> centers(cellCount(blocks), Point{});
  for (const Block& block : blocks)
  {
    const bool isGlobe = block.coordinates == Coordinates::Geographic;
    const Point* const own = points.data() + block.firstPoint;
    forEachCell(block, [&](const Cell& cell) {
      const double share = 1.0 / static_cast<double>(cell.points.size());
      Point mean{};
      Point direction{};
      for (const vtkIdType point : cell.points)
      {
        mean = mean + share * own[point];
        direction = isGlobe ? direction + globe::directionOf(own[point]) : direction;
      }
      centers[block.firstCell + cell.id] = isGlobe && !cell.points.empty()
        ? globe::positionOf(direction, { own[cell.points[0]].x, 0, mean.z })
        : mean;
    });
  }
  return centers;
}

std::optional<Array<Index>> readTetrahedra(const Block& block)
{
  auto* mesh = vtkUnstructuredGrid::SafeDownCast(block.data);
  if (!hasOnlyTetrahedra(block) ||
    mesh->GetCells()->GetNumberOfConnectivityIds() != 4 * block.cellCount)
  {
    return std::nullopt;
  }
  Array<Index> corners(4 * block.cellCount);
  std::atomic<bool> plain{ true };
  withStorage(mesh->GetCells(), [&](const auto* offsets, const auto* connectivity) {
    forEachChunk(block.cellCount, 1 << 14, [&](vtkIdType first, vtkIdType last) {
      std::uint64_t faults = 0;
      for (vtkIdType i = first; i < last; ++i)
      {
        faults |= offsets[i] ^ 4 * i;
      }
      // The sign bit is set by an id below 0 or past the last point.
      for (vtkIdType i = 4 * first; i < 4 * last; ++i)
      {
        const auto point = static_cast<std::uint64_t>(connectivity[i]);
        faults |= (point | (block.pointCount - 1 - point)) >> 63;
        corners[i] = static_cast<Index>(point);
      }
      if (faults != 0)
      {
        plain = false;
      }
    });
  });
  return plain ? std::optional(std::move(corners)) : std::nullopt;
}

bool readHexahedra(const Block& block, Hexahedra::Cell* cells)
{
  auto* mesh = vtkUnstructuredGrid::SafeDownCast(block.data);
  const Array<unsigned char> types = mesh ? typesOf(block, mesh) : Array<unsigned char>();
  if (types.empty() || mesh->GetCells()->GetNumberOfConnectivityIds() != 8 * block.cellCount)
  {
    return false;
  }
  std::atomic<bool> plain{ true };
  withStorage(mesh->GetCells(), [&](const auto* offsets, const auto* connectivity) {
    forEachIndex(block.cellCount, [&](vtkIdType i) {
      bool fits = offsets[i] == 8 * i && (types[i] == VTK_HEXAHEDRON || types[i] == VTK_VOXEL);
      // A hexahedron lists the corners of each end in a ring, and a voxel row by row.
      const int ringBit = types[i] == VTK_HEXAHEDRON ? 1 : 0;
      for (int corner = 0; corner < 8; ++corner)
      {
        const auto point = connectivity[8 * i + (corner ^ (corner >> 1 & ringBit))];
        fits &= point >= 0 && point < block.pointCount;
        cells[i][corner] = static_cast<Index>(block.firstPoint + point);
      }
      if (!fits)
      {
        plain = false;
      }
    });
  });
  return plain;
}

void forEachClosingCell(const Block& block, const Periodic& periodic, const Visitor& visit)
{
  const Extents& extents = *block.extents;
  Extents grown = extents;
  for (int axis = 0; axis < 3; ++axis)
  {
    grown[axis] += periodic[axis] && extents[axis] > 1 ? 1 : 0;
  }
  forEachGridCell(grown, [&](const Cell& cell) {
    std::array<vtkIdType, 8> points{};
    bool closes = false;
    for (std::size_t i = 0; i < cell.points.size(); ++i)
    {
      for (VertexId axis = 0, rest = cell.points[i], stride = 1; axis < 3;
           rest /= grown[axis], stride *= extents[axis++])
      {
        points[i] += rest % grown[axis] % extents[axis] * stride;
        closes = closes || rest % grown[axis] == extents[axis];
      }
    }
    if (closes)
    {
      visit({ None, cell.type, { points.data(), cell.points.size() } });
    }
  });
}

}
