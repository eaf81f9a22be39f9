// The same field as a plain grid and as the other kinds of input that need no mesh.
#include "Inputs.h"
#include "vtkContourTreeFilter.h"

#include <vtkCellArray.h>
#include <vtkCellData.h>
#include <vtkFloatArray.h>
#include <vtkIdTypeArray.h>
#include <vtkImageData.h>
#include <vtkMultiBlockDataSet.h>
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

using Tree = vtkContourTreeFilter;
using Object = vtkSmartPointer<vtkDataObject>;

/// The number of points along each axis of a cubic image.
int sizeOf(vtkDataSet* data)
{
  return vtkImageData::SafeDownCast(data)->GetDimensions()[0];
}

/// Calls `visit` with the id of each point of a cube, and its three indices.
template <typename Visitor>
void forEachPoint(int size, const Visitor& visit)
{
  for (vtkIdType id = 0; id < vtkIdType{ size } * size * size; ++id)
  {
    const vtkIdType row = id / size;
    const vtkIdType slice = row / size;
    visit(id, id % size, row % size, slice);
  }
}

vtkSmartPointer<vtkImageData> cropped(vtkDataSet* data, std::array<int, 6> extent)
{
  auto part = vtkSmartPointer<vtkImageData>::New();
  part->ShallowCopy(data);
  part->Crop(extent.data());
  return part;
}

/// NaN in floats, and a mask for whole numbers, which keep their type so.
Object withGaps(vtkDataSet* data, const std::function<bool(double distanceFromCenter)>& isGap)
{
  auto copy = vtkSmartPointer<vtkImageData>::New();
  copy->DeepCopy(data);
  auto* floats = vtkFloatArray::SafeDownCast(copy->GetPointData()->GetScalars());
  float* values = floats ? floats->GetPointer(0) : nullptr;
  vtkNew<vtkUnsignedCharArray> mask;
  mask->SetName("Mask");
  unsigned char* marks = mask->WritePointer(0, copy->GetNumberOfPoints());
  const double half = sizeOf(data) / 2.0;
  forEachPoint(sizeOf(data), [&](vtkIdType id, double x, double y, double z) {
    marks[id] = isGap(std::hypot(x - half, y - half, z - half) / half) ? 0 : 1;
    if (values && marks[id] == 0)
    {
      values[id] = NAN;
    }
  });
  if (!values)
  {
    copy->GetPointData()->AddArray(mask);
  }
  return copy;
}

/// Cut across the fastest axis, so that the blocks' ids do not follow the grid's.
Object twoBlocks(vtkDataSet* data)
{
  const int last = sizeOf(data) - 1;
  auto blocks = vtkSmartPointer<vtkMultiBlockDataSet>::New();
  blocks->SetBlock(0, cropped(data, { 0, last / 2, 0, last, 0, last }));
  blocks->SetBlock(1, cropped(data, { last / 2, last, 0, last, 0, last }));
  return blocks;
}

/// If `shuffles`, the points come in an arbitrary order.
Object hexahedra(vtkDataSet* data, bool shuffles)
{
  const vtkIdType n = sizeOf(data);
  std::vector<vtkIdType> ids(data->GetNumberOfPoints());
  std::iota(ids.begin(), ids.end(), 0);
  std::shuffle(ids.begin(), shuffles ? ids.end() : ids.begin(), std::mt19937(1));
  vtkDataArray* given = data->GetPointData()->GetScalars();
  const auto values = vtkSmartPointer<vtkDataArray>::Take(given->NewInstance());
  values->DeepCopy(given);
  const std::size_t width = given->GetDataTypeSize();
  const auto* from = static_cast<const char*>(given->GetVoidPointer(0));
  auto* to = static_cast<char*>(values->GetVoidPointer(0));
  vtkNew<vtkPoints> points;
  points->SetNumberOfPoints(n * n * n);
  auto* xyz = static_cast<float*>(points->GetData()->GetVoidPointer(0));
  vtkNew<vtkIdTypeArray> connectivity;
  vtkIdType* corner = connectivity->WritePointer(0, 8 * (n - 1) * (n - 1) * (n - 1));
  forEachPoint(static_cast<int>(n), [&](vtkIdType id, vtkIdType x, vtkIdType y, vtkIdType z) {
    std::copy_n(from + id * width, width, to + ids[id] * width);
    std::copy_n(std::array{ x, y, z }.begin(), 3, xyz + 3 * ids[id]);
    for (const vtkIdType step :
      std::array<vtkIdType, 8>{ 0, 1, n + 1, n, n * n, n * n + 1, n * n + n + 1, n * n + n })
    {
      if (std::max({ x, y, z }) < n - 1)
      {
        *corner++ = ids[id + step];
      }
    }
  });
  vtkNew<vtkCellArray> cells;
  cells->SetData(8, connectivity);
  auto mesh = vtkSmartPointer<vtkUnstructuredGrid>::New();
  mesh->SetPoints(points);
  mesh->SetCells(VTK_HEXAHEDRON, cells);
  mesh->GetPointData()->SetScalars(values);
  return mesh;
}

/// Three levels of blocks of 16^3 cells, refined toward the center, until there are `leafCount`.
Object amrOf(vtkIdType leafCount, const std::function<double(const Place&)>& field)
{
  struct Block
  {
    Place corner;
    double side;

    double distance() const
    {
      return std::hypot(this->corner[0] + this->side / 2 - 0.5,
        this->corner[1] + this->side / 2 - 0.5, this->corner[2] + this->side / 2 - 0.5);
    }
  };
  const int roots = static_cast<int>(std::lround(std::cbrt(leafCount) / 32));
  std::vector<Block> blocks;
  forEachPoint(roots, [&](vtkIdType /*id*/, double x, double y, double z) {
    blocks.push_back({ { x / roots, y / roots, z / roots }, 1.0 / roots });
  });
  while (static_cast<vtkIdType>(blocks.size() + 7) * 4096 <= leafCount)
  {
    const auto urgency = [roots](const Block& block) {
      return block.side * roots < 0.3 ? 0 : block.side / block.distance();
    };
    const auto chosen = std::max_element(blocks.begin(), blocks.end(),
      [&](const Block& a, const Block& b) { return urgency(a) < urgency(b); });
    const Block parent = *chosen;
    blocks.erase(chosen);
    forEachPoint(2, [&, half = parent.side / 2](vtkIdType /*id*/, double x, double y, double z) {
      blocks.push_back(
        { { parent.corner[0] + x * half, parent.corner[1] + y * half, parent.corner[2] + z * half },
          half });
    });
  }
  auto amr = vtkSmartPointer<vtkNonOverlappingAMR>::New();
  const int count = static_cast<int>(blocks.size());
  amr->Initialize(1, &count);
  for (int b = 0; b < count; ++b)
  {
    const Place& corner = blocks[b].corner;
    const double step = blocks[b].side / 16;
    vtkNew<vtkUniformGrid> grid;
    grid->SetDimensions(17, 17, 17);
    grid->SetOrigin(corner.data());
    grid->SetSpacing(step, step, step);
    vtkNew<vtkFloatArray> values;
    values->SetName("Field");
    forEachPoint(
      16, [&, cells = values->WritePointer(0, 4096)](vtkIdType id, double x, double y, double z) {
        cells[id] = static_cast<float>(field({ corner[0] + (x + 0.5) * step,
          corner[1] + (y + 0.5) * step, corner[2] + (z + 0.5) * step }));
      });
    grid->GetCellData()->SetScalars(values);
    amr->SetDataSet(0, b, grid);
  }
  return amr;
}

using Convert = std::function<Object(vtkDataSet*)>;

/// The input is converted once, outside the timing, and dropped after its last repetition.
void addDomain(const std::string& input, const Source& source, const std::string& kind,
  const Convert& convert, int treeType = Tree::CONTOUR, int periodic = 0)
{
  constexpr int Repetitions = 5;
  const std::string name = "domain/" + input + "/";
  addCase(name + kind, source, Repetitions,
    [=, converted = Object(), done = 0](vtkDataSet* data) mutable {
      converted = converted ? converted : convert(data);
      const auto filter = filterOn<Tree>(converted);
      auto* image = vtkImageData::SafeDownCast(converted);
      filter->SetMask(image && image->GetPointData()->HasArray("Mask") ? "Mask" : nullptr);
      filter->SetTreeType(treeType);
      filter->SetPeriodic(periodic, periodic, periodic);
      const Cost cost = measureUpdate(filter);
      converted = ++done < Repetitions ? converted : nullptr;
      return cost;
    });
  if (kind.rfind("plain", 0) != 0)
  {
    addRatio(name + kind, name + (treeType == Tree::SPLIT ? "plain-split" : "plain"));
  }
}

void addDomains(const std::string& input, const Source& source)
{
  const Convert same = [](vtkDataSet* data) { return data; };
  addDomain(input, source, "plain", same);
  addDomain(input, source, "one-gap",
    [](vtkDataSet* data) { return withGaps(data, [](double r) { return r == 0; }); });
  addDomain(input, source, "ball",
    [](vtkDataSet* data) { return withGaps(data, [](double r) { return r > 1; }); });
  addDomain(input, source, "periodic", same, Tree::CONTOUR, 1);
  addDomain(input, source, "two-blocks", twoBlocks);
  addDomain(input, source, "hexahedra", [](vtkDataSet* data) { return hexahedra(data, false); });
  addDomain(input, source, "plain-split", same, Tree::SPLIT);
  addDomain(input, source, "periodic-split", same, Tree::SPLIT, 1);
}

}

void addDomainCases()
{
  for (const int size : { 128, 256 })
  {
    const std::string input = "smooth" + std::to_string(size);
    const Source source = image(size, waves(4, 1));
    addDomains(input, source);
    addDomain(input, source, "amr",
      [](vtkDataSet* data) { return amrOf(data->GetNumberOfPoints(), waves(4, 1)); });
    if (size == 128)
    {
      addDomain(input, source, "shuffled-hexahedra",
        [](vtkDataSet* data) { return hexahedra(data, true); });
    }
  }
  addDomains("embryo", realData("embryo.vti", "Intensity"));
}

}
