#include "Adapt/Blocks.h"

#include <vtkCompositeDataIterator.h>
#include <vtkCompositeDataSet.h>
#include <vtkFieldData.h>
#include <vtkImageData.h>
#include <vtkRectilinearGrid.h>
#include <vtkStructuredGrid.h>
#include <vtkUnstructuredGrid.h>

#include <algorithm>
#include <string>

namespace isotopo
{
namespace
{

using Iterator = vtkSmartPointer<vtkCompositeDataIterator>;

template <typename GridType>
void readExtents(vtkDataSet* data, std::optional<Extents>& extents)
{
  if (auto* grid = GridType::SafeDownCast(data))
  {
    const int* range = grid->GetExtent();
    extents = Extents{ VertexId{ range[1] } - range[0] + 1, VertexId{ range[3] } - range[2] + 1,
      VertexId{ range[5] } - range[4] + 1 };
  }
}

void refuseAdaptive(vtkDataObject* object)
{
  if (object->IsA("vtkUniformGridAMR") || object->IsA("vtkHyperTreeGrid"))
  {
    throw Error(std::string("The input is a ") + object->GetClassName() +
      ", whose levels of refinement do not share their points. Apply Resample To Image first.");
  }
}

void addBlock(vtkDataObject* object, Blocks& blocks)
{
  refuseAdaptive(object);
  auto* data = vtkDataSet::SafeDownCast(object);
  if (!data)
  {
    throw Error(std::string("The input holds a ") + object->GetClassName() +
      ", which has no cells. Give a grid or a mesh.");
  }
  if (data->GetNumberOfPoints() <= 0)
  {
    return;
  }
  Block block{ data, pointCount(blocks), data->GetNumberOfPoints(), cellCount(blocks),
    data->GetNumberOfCells(), {} };
  readExtents<vtkImageData>(data, block.extents);
  readExtents<vtkRectilinearGrid>(data, block.extents);
  readExtents<vtkStructuredGrid>(data, block.extents);
  if (const auto& size = block.extents;
      size && (*size)[0] * (*size)[1] * (*size)[2] != block.pointCount)
  {
    throw Error(
      "A grid has " + std::to_string(block.pointCount) + " points, which does not fit its extent.");
  }
  blocks.push_back(std::move(block));
}

vtkMTimeType versionOf(vtkDataSet* data)
{
  vtkMTimeType version = data->GetMTime();
  if (auto* mesh = vtkUnstructuredGrid::SafeDownCast(data))
  {
    version = std::max(version, mesh->GetMeshMTime());
  }
  if (auto* grid = vtkRectilinearGrid::SafeDownCast(data))
  {
    for (vtkDataArray* axis :
      { grid->GetXCoordinates(), grid->GetYCoordinates(), grid->GetZCoordinates() })
    {
      version = std::max(version, axis ? axis->GetMTime() : 0);
    }
  }
  return version;
}

}

Blocks listBlocks(vtkDataObject* input)
{
  Blocks blocks;
  refuseAdaptive(input);
  auto* composite = vtkCompositeDataSet::SafeDownCast(input);
  if (!composite)
  {
    addBlock(input, blocks);
    return blocks;
  }
  const auto leaf = Iterator::Take(composite->NewIterator());
  for (leaf->InitTraversal(); !leaf->IsDoneWithTraversal(); leaf->GoToNextItem())
  {
    addBlock(leaf->GetCurrentDataObject(), blocks);
  }
  return blocks;
}

std::vector<vtkMTimeType> versionOf(vtkDataObject* input, const Blocks& blocks)
{
  std::vector<vtkMTimeType> version{ input->GetMTime() };
  for (const Block& block : blocks)
  {
    version.push_back(versionOf(block.data));
  }
  return version;
}

void copyBlocks(vtkDataObject* input, vtkDataObject* output,
  const std::function<void(vtkDataSet*, std::size_t)>& extend)
{
  std::size_t count = 0;
  const auto copy = [&](vtkDataObject* from, vtkDataObject* to) {
    to->ShallowCopy(from);
    if (auto* data = vtkDataSet::SafeDownCast(to); data->GetNumberOfPoints() > 0)
    {
      extend(data, count++);
    }
  };
  auto* composite = vtkCompositeDataSet::SafeDownCast(input);
  if (!composite)
  {
    copy(input, output);
    return;
  }
  auto* result = vtkCompositeDataSet::SafeDownCast(output);
  result->CopyStructure(composite);
  result->GetFieldData()->ShallowCopy(composite->GetFieldData());
  const auto leaf = Iterator::Take(composite->NewIterator());
  for (leaf->InitTraversal(); !leaf->IsDoneWithTraversal(); leaf->GoToNextItem())
  {
    const auto block =
      vtkSmartPointer<vtkDataObject>::Take(leaf->GetCurrentDataObject()->NewInstance());
    copy(leaf->GetCurrentDataObject(), block);
    result->SetDataSet(leaf, block);
  }
}

}
