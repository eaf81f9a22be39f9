// The same field as a plain grid and as the other kinds of input that need no mesh.
#include "Meshes.h"
#include "vtkContourTreeFilter.h"

#include <vtkFloatArray.h>
#include <vtkImageData.h>
#include <vtkMultiBlockDataSet.h>
#include <vtkPointData.h>
#include <vtkUnsignedCharArray.h>

namespace bench
{
namespace
{

using Tree = vtkContourTreeFilter;

/// The number of points along each axis of a cubic image.
int sizeOf(vtkDataSet* data)
{
  return vtkImageData::SafeDownCast(data)->GetDimensions()[0];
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

Object hexahedra(vtkDataSet* data)
{
  const DataSet mesh = solverMesh(sizeOf(data), CellKind::Hexahedra, false);
  mesh->GetPointData()->SetScalars(data->GetPointData()->GetScalars());
  return mesh;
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
  addDomain(input, source, "hexahedra", hexahedra);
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
    addDomain(input, source, "amr", [](vtkDataSet* data) {
      return amrOf(data->GetNumberOfPoints(), 16, waves(4, 1),
        [](const Place& at) { return 1 / std::hypot(at[0] - 0.5, at[1] - 0.5, at[2] - 0.5); });
    });
  }
  addDomains("embryo", realData("embryo.vti", "Intensity"));
}

}
