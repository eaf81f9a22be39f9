#include "Parallel/Gather.h"

#include "Adapt/Arrays.h"
#include "Domain/Box.h"

#include <vtkAppendFilter.h>
#include <vtkCellData.h>
#include <vtkImageData.h>
#include <vtkMultiBlockDataSet.h>
#include <vtkMultiProcessController.h>
#include <vtkPointData.h>
#include <vtkRectilinearGrid.h>
#include <vtkStructuredGrid.h>

namespace isotopo
{
namespace
{

bool hasPoints(vtkDataObject* data)
{
  return data && data->GetNumberOfElements(vtkDataObject::POINT) > 0;
}

template <typename GridType>
Box boxOf(vtkDataObject* data)
{
  const int* range = GridType::SafeDownCast(data)->GetExtent();
  return { { range[0], range[2], range[4] }, { range[1], range[3], range[5] } };
}

Box cellsOf(Box points, const Box& whole)
{
  for (std::size_t axis = 0; axis < 3; ++axis)
  {
    points.last[axis] -= whole.last[axis] > whole.first[axis] ? 1 : 0;
  }
  return points;
}

/// The array on `whole` whose part in each piece's box is that piece's own array.
ArrayPointer assemble(const DataPieces& pieces, const Box& whole,
  const std::function<std::pair<vtkDataArray*, Box>(vtkDataObject*)>& partOf)
{
  const ArrayPointer model = contiguous(partOf(pieces[0]).first);
  ArrayPointer result = newArray(
    model->GetDataType(), model->GetName(), whole.vertexCount(), model->GetNumberOfComponents());
  const std::size_t size =
    std::size_t{ 1 } * model->GetDataTypeSize() * model->GetNumberOfComponents();
  std::vector<bool> filled(whole.vertexCount());
  for (vtkDataObject* piece : pieces)
  {
    const auto [array, box] = partOf(piece);
    const ArrayPointer part = array ? contiguous(array) : nullptr;
    if (!part ||
      part->GetNumberOfValues() * part->GetDataTypeSize() !=
        box.vertexCount() * static_cast<VertexId>(size))
    {
      throw Error("The ranks do not have the same arrays.");
    }
    box.paste(whole, valuesOf<std::byte>(part), valuesOf<std::byte>(result), size);
    box.forEachRow(whole, [&](VertexId, VertexId first, VertexId length) {
      std::fill_n(filled.begin() + first, length, true);
    });
  }
  if (std::find(filled.begin(), filled.end(), false) != filled.end())
  {
    throw Error("The ranks' pieces of the grid do not fill a box. Apply Merge Blocks first.");
  }
  return result;
}

template <typename GridType>
void assembleArrays(const DataPieces& pieces, const Box& whole, int association, GridType* result)
{
  const auto region = [&](const Box& box) {
    return association == vtkDataObject::CELL ? cellsOf(box, whole) : box;
  };
  vtkDataSetAttributes* model = pieces[0]->GetAttributes(association);
  for (int i = 0; i < model->GetNumberOfArrays(); ++i)
  {
    if (const char* name = model->GetArray(i) ? model->GetArrayName(i) : nullptr)
    {
      result->GetAttributes(association)
        ->AddArray(assemble(pieces, region(whole), [&](vtkDataObject* piece) {
          return std::pair(
            piece->GetAttributes(association)->GetArray(name), region(boxOf<GridType>(piece)));
        }));
    }
  }
  result->GetAttributes(association)
    ->SetActiveScalars(model->GetScalars() ? model->GetScalars()->GetName() : nullptr);
  // In the whole grid, nothing is a copy of another rank's any more.
  if (vtkDataArray* ghosts =
        result->GetAttributes(association)->GetArray(vtkDataSetAttributes::GhostArrayName()))
  {
    auto* const flags = valuesOf<std::uint8_t>(ghosts);
    std::for_each(flags, flags + ghosts->GetNumberOfValues(),
      [](std::uint8_t& flag) { flag &= ~vtkDataSetAttributes::DUPLICATECELL; });
  }
}

void assembleGeometry(const DataPieces& pieces, const Box& /*whole*/, vtkImageData* result)
{
  auto* model = vtkImageData::SafeDownCast(pieces[0]);
  result->SetOrigin(model->GetOrigin());
  result->SetSpacing(model->GetSpacing());
  result->SetDirectionMatrix(model->GetDirectionMatrix());
}

void assembleGeometry(const DataPieces& pieces, const Box& whole, vtkRectilinearGrid* result)
{
  const auto along = [&](int axis) {
    const auto lineOf = [axis](const Box& box) {
      return Box{ { box.first[axis] }, { box.last[axis] } };
    };
    return assemble(pieces, lineOf(whole), [&](vtkDataObject* piece) {
      auto* grid = vtkRectilinearGrid::SafeDownCast(piece);
      return std::pair(std::array{ grid->GetXCoordinates(), grid->GetYCoordinates(),
                         grid->GetZCoordinates() }[axis],
        lineOf(boxOf<vtkRectilinearGrid>(piece)));
    });
  };
  result->SetXCoordinates(along(0));
  result->SetYCoordinates(along(1));
  result->SetZCoordinates(along(2));
}

void assembleGeometry(const DataPieces& pieces, const Box& whole, vtkStructuredGrid* result)
{
  vtkNew<vtkPoints> points;
  points->SetData(assemble(pieces, whole, [](vtkDataObject* piece) {
    return std::pair(vtkStructuredGrid::SafeDownCast(piece)->GetPoints()->GetData(),
      boxOf<vtkStructuredGrid>(piece));
  }));
  result->SetPoints(points);
}

template <typename GridType>
vtkSmartPointer<vtkDataObject> assembleGrid(const DataPieces& pieces)
{
  Box whole = boxOf<GridType>(pieces[0]);
  std::array<int, 6> range{};
  for (std::size_t axis = 0; axis < 3; ++axis)
  {
    for (vtkDataObject* piece : pieces)
    {
      range[2 * axis] = static_cast<int>(
        whole.first[axis] = std::min(whole.first[axis], boxOf<GridType>(piece).first[axis]));
      range[2 * axis + 1] = static_cast<int>(
        whole.last[axis] = std::max(whole.last[axis], boxOf<GridType>(piece).last[axis]));
    }
  }
  auto result = vtkSmartPointer<GridType>::New();
  result->SetExtent(range.data());
  assembleGeometry(pieces, whole, result.Get());
  assembleArrays(pieces, whole, vtkDataObject::POINT, result.Get());
  assembleArrays(pieces, whole, vtkDataObject::CELL, result.Get());
  return result;
}

}

DataPieces gatherPieces(vtkMultiProcessController* controller, vtkDataObject* piece)
{
  // Rank 0's own piece need not travel, and VTK cannot pack every kind of empty one.
  const bool isRoot = controller->GetLocalProcessId() == 0;
  DataPieces pieces;
  controller->Gather(!isRoot && hasPoints(piece) ? piece : nullptr, pieces, 0);
  pieces.resize(std::max<std::size_t>(pieces.size(), 1));
  pieces[0] = isRoot ? piece : nullptr;
  pieces.erase(std::remove_if(pieces.begin(), pieces.end(),
                 [](vtkDataObject* data) { return !hasPoints(data); }),
    pieces.end());
  return pieces;
}

bool isGrid(vtkDataObject* data)
{
  return data->IsA("vtkImageData") || data->IsA("vtkRectilinearGrid") ||
    data->IsA("vtkStructuredGrid");
}

vtkSmartPointer<vtkDataObject> joinPieces(const DataPieces& pieces, vtkDataObject* model)
{
  if (!isGrid(model))
  {
    auto blocks = vtkSmartPointer<vtkMultiBlockDataSet>::New();
    for (vtkDataObject* piece : pieces.empty() ? DataPieces{ model } : pieces)
    {
      blocks->SetBlock(blocks->GetNumberOfBlocks(), piece);
    }
    return blocks;
  }
  if (pieces.size() <= 1)
  {
    return pieces.empty() ? model : pieces[0].Get();
  }
  if (model->IsA("vtkImageData"))
  {
    return assembleGrid<vtkImageData>(pieces);
  }
  return model->IsA("vtkRectilinearGrid") ? assembleGrid<vtkRectilinearGrid>(pieces)
                                          : assembleGrid<vtkStructuredGrid>(pieces);
}

vtkSmartPointer<vtkDataObject> appendPieces(const DataPieces& pieces, vtkDataObject* model)
{
  if (pieces.size() <= 1)
  {
    return pieces.empty() ? model : pieces[0].Get();
  }
  vtkNew<vtkAppendFilter> append;
  std::for_each(
    pieces.begin(), pieces.end(), [&](vtkDataObject* piece) { append->AddInputData(piece); });
  append->Update();
  append->GetOutputDataObject(0)->GetFieldData()->ShallowCopy(pieces[0]->GetFieldData());
  return append->GetOutputDataObject(0);
}

}
