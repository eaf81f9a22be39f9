#include "Meshes.h"

#include <vtkCellArray.h>
#include <vtkCellData.h>
#include <vtkFloatArray.h>
#include <vtkIdTypeArray.h>
#include <vtkNonOverlappingAMR.h>
#include <vtkPointData.h>
#include <vtkUniformGrid.h>
#include <vtkUnsignedCharArray.h>
#include <vtkUnstructuredGrid.h>

#include <algorithm>
#include <numeric>
#include <random>

namespace bench
{
namespace
{

/// A cell within a cube. Bit a of a corner is its place along axis a.
struct Part
{
  int type;
  std::vector<int> corners;
};

const std::vector<Part>& partsOf(CellKind kind, bool isOddColumn)
{
  static const std::vector<Part> whole = { { VTK_HEXAHEDRON, { 0, 1, 3, 2, 4, 5, 7, 6 } } };
  static const std::vector<Part> wedges = { { VTK_WEDGE, { 0, 3, 1, 4, 7, 5 } },
    { VTK_WEDGE, { 0, 2, 3, 4, 6, 7 } } };
  static const std::vector<Part> six = { { VTK_TETRA, { 0, 1, 3, 7 } },
    { VTK_TETRA, { 0, 3, 2, 7 } }, { VTK_TETRA, { 0, 2, 6, 7 } }, { VTK_TETRA, { 0, 6, 4, 7 } },
    { VTK_TETRA, { 0, 4, 5, 7 } }, { VTK_TETRA, { 0, 5, 1, 7 } } };
  return kind == CellKind::Tetrahedra        ? six
    : kind == CellKind::Mixed && isOddColumn ? wedges
                                             : whole;
}

template <typename Items>
void shuffleIf(bool shuffles, Items& items)
{
  std::shuffle(items.begin(), shuffles ? items.end() : items.begin(), std::mt19937(1));
}

template <typename Array, typename Items>
vtkSmartPointer<Array> arrayOf(const Items& items, const char* name = nullptr)
{
  auto array = vtkSmartPointer<Array>::New();
  array->SetName(name);
  std::copy(
    items.begin(), items.end(), array->WritePointer(0, static_cast<vtkIdType>(items.size())));
  return array;
}

/// Each cell, by the least point of its cube.
std::vector<std::pair<vtkIdType, const Part*>> listCells(int size, CellKind kind)
{
  std::vector<std::pair<vtkIdType, const Part*>> cells;
  forEachPoint(size, [&](vtkIdType id, vtkIdType x, vtkIdType y, vtkIdType z) {
    for (const Part& part : partsOf(kind, (x + y) % 2 == 1))
    {
      cells.insert(cells.end(), std::max({ x, y, z }) < size - 1 ? 1 : 0, { id, &part });
    }
  });
  return cells;
}

/// Turns hexahedra into polyhedra.
void setFaces(vtkUnstructuredGrid* mesh, vtkCellArray* cells, const std::vector<vtkIdType>& corners)
{
  constexpr std::array<int, 24> Rings = { 0, 4, 7, 3, 1, 2, 6, 5, 0, 1, 5, 4, 3, 7, 6, 2, 0, 3, 2,
    1, 4, 5, 6, 7 };
  std::vector<vtkIdType> starts;
  std::vector<vtkIdType> faces;
  for (std::size_t first = 0; first < corners.size(); first += 8)
  {
    starts.push_back(static_cast<vtkIdType>(faces.size()));
    faces.push_back(6);
    for (std::size_t i = 0; i < Rings.size(); ++i)
    {
      faces.insert(faces.end(), i % 4 == 0 ? 1 : 0, 4);
      faces.push_back(corners[first + Rings[i]]);
    }
  }
  mesh->SetCells(arrayOf<vtkUnsignedCharArray>(std::vector<int>(starts.size(), VTK_POLYHEDRON)),
    cells, arrayOf<vtkIdTypeArray>(starts), arrayOf<vtkIdTypeArray>(faces));
}

}

DataSet solverMesh(int size, CellKind kind, bool shuffles)
{
  const vtkIdType n = size;
  std::vector<vtkIdType> ids(n * n * n);
  std::iota(ids.begin(), ids.end(), 0);
  shuffleIf(shuffles, ids);
  vtkNew<vtkPoints> points;
  points->SetNumberOfPoints(n * n * n);
  auto* xyz = static_cast<float*>(points->GetData()->GetVoidPointer(0));
  std::vector<float> values(ids.size());
  forEachPoint(size, [&, field = waves(4, 1)](vtkIdType id, double x, double y, double z) {
    const Place place = { x / (size - 1), y / (size - 1), z / (size - 1) };
    std::copy_n(place.begin(), 3, xyz + 3 * ids[id]);
    values[ids[id]] = static_cast<float>(field(place));
  });

  auto parts = listCells(size, kind);
  shuffleIf(shuffles, parts);
  std::vector<vtkIdType> offsets = { 0 };
  std::vector<vtkIdType> corners;
  std::vector<int> types;
  std::vector<float> means;
  for (const auto& [first, part] : parts)
  {
    float& mean = means.emplace_back(0);
    for (const int corner : part->corners)
    {
      corners.push_back(ids[first + (corner & 1) + (corner >> 1 & 1) * n + (corner >> 2) * n * n]);
      mean += values[corners.back()] / static_cast<float>(part->corners.size());
    }
    offsets.push_back(static_cast<vtkIdType>(corners.size()));
    types.push_back(part->type);
  }
  vtkNew<vtkCellArray> cells;
  cells->SetData(arrayOf<vtkIdTypeArray>(offsets), arrayOf<vtkIdTypeArray>(corners));
  auto mesh = vtkSmartPointer<vtkUnstructuredGrid>::New();
  mesh->SetPoints(points);
  kind == CellKind::Polyhedra
    ? setFaces(mesh, cells, corners)
    : mesh->SetCells(arrayOf<vtkUnsignedCharArray>(types), cells, nullptr, nullptr);
  mesh->GetPointData()->SetScalars(arrayOf<vtkFloatArray>(values, "Field"));
  mesh->GetCellData()->SetScalars(arrayOf<vtkFloatArray>(means, "Means"));
  return mesh;
}

Object amrOf(vtkIdType leafCount, int width, const std::function<double(const Place&)>& field,
  const std::function<double(const Place&)>& interest)
{
  struct Block
  {
    Place corner;
    double side;
    double urgency;
  };
  const vtkIdType size = vtkIdType{ width } * width * width;
  const int roots = static_cast<int>(std::lround(std::cbrt(leafCount) / (2 * width)));
  std::vector<Block> blocks;
  const auto add = [&](const Place& corner, double side) {
    const Place center = { corner[0] + side / 2, corner[1] + side / 2, corner[2] + side / 2 };
    blocks.push_back({ corner, side, side * roots < 0.3 ? 0 : side * interest(center) });
  };
  forEachPoint(roots, [&](vtkIdType /*id*/, double x, double y, double z) {
    add({ x / roots, y / roots, z / roots }, 1.0 / roots);
  });
  while (static_cast<vtkIdType>(blocks.size() + 7) * size <= leafCount)
  {
    const auto chosen = std::max_element(blocks.begin(), blocks.end(),
      [](const Block& a, const Block& b) { return a.urgency < b.urgency; });
    const Block parent = *chosen;
    blocks.erase(chosen);
    forEachPoint(2, [&, half = parent.side / 2](vtkIdType /*id*/, double x, double y, double z) {
      add({ parent.corner[0] + x * half, parent.corner[1] + y * half, parent.corner[2] + z * half },
        half);
    });
  }
  auto amr = vtkSmartPointer<vtkNonOverlappingAMR>::New();
  const int count = static_cast<int>(blocks.size());
  amr->Initialize(1, &count);
  for (int b = 0; b < count; ++b)
  {
    const Place& corner = blocks[b].corner;
    const double step = blocks[b].side / width;
    vtkNew<vtkUniformGrid> grid;
    grid->SetDimensions(width + 1, width + 1, width + 1);
    grid->SetOrigin(corner.data());
    grid->SetSpacing(step, step, step);
    vtkNew<vtkFloatArray> values;
    values->SetName("Field");
    forEachPoint(width,
      [&, cells = values->WritePointer(0, size)](vtkIdType id, double x, double y, double z) {
        cells[id] = static_cast<float>(field({ corner[0] + (x + 0.5) * step,
          corner[1] + (y + 0.5) * step, corner[2] + (z + 0.5) * step }));
      });
    grid->GetCellData()->SetScalars(values);
    amr->SetDataSet(0, b, grid);
  }
  return amr;
}

}
