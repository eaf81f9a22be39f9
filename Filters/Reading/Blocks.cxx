#include "Reading/Blocks.h"

#include <vtkAMRBox.h>
#include <vtkAMRInformation.h>
#include <vtkBitArray.h>
#include <vtkCellData.h>
#include <vtkCompositeDataIterator.h>
#include <vtkCompositeDataSet.h>
#include <vtkFieldData.h>
#include <vtkHyperTree.h>
#include <vtkHyperTreeGrid.h>
#include <vtkImageData.h>
#include <vtkOverlappingAMR.h>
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

/// The boxes of overlapping AMR are read from the blocks, but must have been announced.
void checkRefinementData(vtkOverlappingAMR* amr)
{
  for (unsigned level = 0; amr && level < amr->GetNumberOfLevels(); ++level)
  {
    for (unsigned i = 0; i < amr->GetNumberOfDataSets(level); ++i)
    {
      if (amr->GetDataSet(level, i) &&
        (!amr->GetAMRInfo()->HasSpacing(level) ||
          amr->GetAMRInfo()->GetAMRBox(level, i).IsInvalid()))
      {
        throw Error("The AMR input lacks its refinement data: level " + std::to_string(level) +
          " has no spacing, or one of its blocks no box. Set them with SetSpacing and SetAMRBox, "
          "or check the file.");
      }
    }
  }
}

vtkSmartPointer<vtkDataSet> standInFor(vtkHyperTreeGrid* trees)
{
  auto line = vtkSmartPointer<vtkImageData>::New();
  vtkIdType count = 0;
  vtkHyperTreeGrid::vtkHyperTreeGridIterator next;
  trees->InitializeTreeIterator(next);
  while (vtkHyperTree* tree = next.GetNextTree())
  {
    count = std::max(count, tree->GetGlobalNodeIndexMax() + 1);
  }
  line->SetDimensions(count > 0 ? checkedIndex(count + 1, "cells") : 0, 1, 1);
  line->GetCellData()->ShallowCopy(trees->GetCellData());
  return line;
}

void addBlock(vtkDataObject* object, bool isAdaptive, unsigned flatIndex, Blocks& blocks)
{
  auto* trees = vtkHyperTreeGrid::SafeDownCast(object);
  const auto data =
    trees ? standInFor(trees) : vtkSmartPointer<vtkDataSet>(vtkDataSet::SafeDownCast(object));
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
    data->GetNumberOfCells(), {}, isAdaptive || trees, flatIndex, trees };
  if (!blocks.empty() && (trees || blocks[0].trees))
  {
    throw Error("The input holds a hyper-tree grid beside other blocks. Extract one block, or "
                "apply Hyper Tree Grid To Unstructured Grid first.");
  }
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

vtkMTimeType versionOf(vtkHyperTreeGrid* trees)
{
  return std::max({ trees->GetMTime(), trees->GetCellData()->GetMTime(),
    trees->HasMask() ? trees->GetMask()->GetMTime() : 0 });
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
  checkRefinementData(vtkOverlappingAMR::SafeDownCast(input));
  auto* composite = vtkCompositeDataSet::SafeDownCast(input);
  if (!composite)
  {
    addBlock(input, false, 0, blocks);
    return blocks;
  }
  const auto leaf = Iterator::Take(composite->NewIterator());
  for (leaf->InitTraversal(); !leaf->IsDoneWithTraversal(); leaf->GoToNextItem())
  {
    addBlock(leaf->GetCurrentDataObject(), input->IsA("vtkUniformGridAMR"),
      leaf->GetCurrentFlatIndex(), blocks);
  }
  return blocks;
}

std::vector<vtkMTimeType> versionOf(vtkDataObject* input, const Blocks& blocks)
{
  std::vector<vtkMTimeType> version{ input->GetMTime() };
  for (const Block& block : blocks)
  {
    version.push_back(block.trees ? versionOf(block.trees) : versionOf(block.data));
  }
  return version;
}

void copyBlocks(vtkDataObject* input, vtkDataObject* output,
  const std::function<void(vtkDataSet*, std::size_t)>& extend)
{
  std::size_t count = 0;
  const auto copy = [&](vtkDataObject* from, vtkDataObject* to) {
    to->ShallowCopy(from);
    auto* trees = vtkHyperTreeGrid::SafeDownCast(to);
    const auto data =
      trees ? standInFor(trees) : vtkSmartPointer<vtkDataSet>(vtkDataSet::SafeDownCast(to));
    if (data->GetNumberOfPoints() > 0)
    {
      extend(data, count++);
    }
    if (trees)
    {
      trees->GetCellData()->ShallowCopy(data->GetCellData());
    }
  };
  auto* composite = vtkCompositeDataSet::SafeDownCast(input);
  if (!composite)
  {
    copy(input, output);
    return;
  }
  auto* result = vtkCompositeDataSet::SafeDownCast(output);
  // From VTK 9.3 on, AMR keeps any blocks that it has beside those that are set later.
  result->Initialize();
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
