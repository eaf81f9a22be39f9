#include "Parallel/Gather.h"

#include "Adapt/Numbering.h"
#include "Parallel/Shipping.h"

#include <vtkAppendFilter.h>
#include <vtkCellData.h>
#include <vtkMultiBlockDataSet.h>
#include <vtkPointData.h>
#include <vtkPolyData.h>

namespace isotopo
{
namespace
{

/// Rank 0's own piece need not travel, and VTK cannot pack every kind of empty one.
DataPieces gatherPieces(Team& team, vtkDataObject* own)
{
  const bool hasPoints = own->GetNumberOfElements(vtkDataObject::POINT) > 0;
  DataPieces pieces;
  for (Message& message : team.gather(hasPoints && !team.isRoot() ? packData(own) : Message()))
  {
    pieces.emplace_back(
      pieces.empty() && hasPoints ? own : unpackData(std::exchange(message, {})).Get());
  }
  return pieces;
}

DataPieces withoutNulls(DataPieces pieces)
{
  pieces.erase(std::remove(pieces.begin(), pieces.end(), nullptr), pieces.end());
  return pieces;
}

vtkSmartPointer<vtkDataObject> blocksOf(const DataPieces& pieces)
{
  auto blocks = vtkSmartPointer<vtkMultiBlockDataSet>::New();
  for (vtkDataObject* piece : withoutNulls(pieces))
  {
    for (const Block& block : listBlocks(piece))
    {
      blocks->SetBlock(blocks->GetNumberOfBlocks(), block.data);
    }
  }
  return blocks;
}

bool has(vtkFieldData* arrays, vtkAbstractArray* array)
{
  bool found = false;
  for (int i = 0; i < arrays->GetNumberOfArrays(); ++i)
  {
    found = found || arrays->GetAbstractArray(i) == array;
  }
  return found;
}

/// The point arrays that a block has gained, and the name of its active scalars. `cut` takes a
/// rank's part of an array.
Message changesOf(
  vtkDataSet* before, vtkDataSet* after, const std::function<ArrayPointer(vtkDataArray*)>& cut)
{
  Messages arrays;
  int active = None;
  bool replacesCells = false;
  vtkPointData* points = after->GetPointData();
  for (int i = 0; i < points->GetNumberOfArrays(); ++i)
  {
    if (vtkDataArray* array = points->GetArray(i); array && !has(before->GetPointData(), array))
    {
      active = array == points->GetScalars() ? countOf(arrays) : active;
      replacesCells =
        after->GetCellData()->GetNumberOfArrays() < before->GetCellData()->GetNumberOfArrays();
      arrays.push_back(packArray(cut(array)));
    }
  }
  return pack(arrays, active, replacesCells);
}

void applyChanges(const Message& changes, vtkDataSet* block)
{
  Messages arrays;
  int active = None;
  bool replacesCells = false;
  unpack(changes, arrays, active, replacesCells);
  for (int i = 0; i < countOf(arrays); ++i)
  {
    const ArrayPointer array = unpackArray(arrays[i]);
    const int place = block->GetPointData()->AddArray(array);
    if (i == active)
    {
      block->GetPointData()->SetActiveAttribute(place, vtkDataSetAttributes::SCALARS);
    }
    if (replacesCells)
    {
      block->GetCellData()->RemoveArray(array->GetName());
    }
  }
}

}

GatheredInput::GatheredInput(Team& team, vtkDataObject* own)
  : Version(versionOf(own, listBlocks(own)))
  , Tiling(allGatherValues(team, describeGrid(own)))
{
  const DataPieces pieces = gatherPieces(team, own);
  const DataPieces present = withoutNulls(pieces);
  for (vtkDataObject* piece : pieces)
  {
    this->BlockCounts.push_back(piece ? listBlocks(piece).size() : 0);
  }
  this->PieceCount = countOf(present);
  if (this->PieceCount <= 1)
  {
    this->Whole = !present.empty() ? present[0].Get() : team.isRoot() ? own : nullptr;
    return;
  }
  this->Whole = this->Tiling.isOneGrid() ? assembleGrid(pieces, this->Tiling) : blocksOf(pieces);
  this->HasGlobalIds = !this->Tiling.isOneGrid() && isotopo::hasGlobalIds(listBlocks(this->Whole));
}

bool GatheredInput::isCurrent(Team& team, vtkDataObject* own) const
{
  return !team.any(versionOf(own, listBlocks(own)) != this->Version);
}

Messages GatheredInput::describeChanges(vtkDataObject* result) const
{
  const Blocks before = listBlocks(this->Whole);
  const Blocks after = listBlocks(result);
  Messages messages;
  for (std::size_t rank = 0, next = 0; rank < this->BlockCounts.size() && !after.empty(); ++rank)
  {
    const auto cut = [&](vtkDataArray* array) {
      if (!this->Tiling.isOneGrid())
      {
        return ArrayPointer(array);
      }
      const Box box = this->Tiling.outer(static_cast<int>(rank));
      const Array<std::byte> bytes =
        box.cut(this->Tiling.whole(), valuesOf<std::byte>(array), array->GetDataTypeSize());
      ArrayPointer part = newArray(array->GetDataType(), array->GetName(), box.vertexCount());
      std::copy(bytes.begin(), bytes.end(), valuesOf<std::byte>(part));
      return part;
    };
    Messages blocks;
    for (; blocks.size() < this->BlockCounts[rank]; next += this->Tiling.isOneGrid() ? 0 : 1)
    {
      blocks.push_back(changesOf(before[next].data, after[next].data, cut));
    }
    messages.push_back(pack(blocks));
  }
  return messages;
}

void GatheredInput::scatter(
  Team& team, vtkDataObject* result, vtkDataObject* own, vtkDataObject* output) const
{
  Messages messages = team.isRoot() ? this->describeChanges(result) : Messages();
  messages.resize(team.size());
  if (const Message changes = std::move(team.exchange(std::move(messages))[0]); !changes.empty())
  {
    const auto blocks = unpacked<Messages>(changes);
    copyBlocks(
      own, output, [&](vtkDataSet* copy, std::size_t b) { applyChanges(blocks[b], copy); });
  }
}

vtkSmartPointer<vtkDataObject> gatherArcs(Team& team, vtkDataObject* own)
{
  const DataPieces pieces = withoutNulls(gatherPieces(team, own));
  if (!team.isRoot())
  {
    return vtkSmartPointer<vtkPolyData>::New();
  }
  if (pieces.size() <= 1 || !own->IsA("vtkDataSet"))
  {
    return pieces.empty() ? own : pieces[0].Get();
  }
  vtkNew<vtkAppendFilter> append;
  std::for_each(
    pieces.begin(), pieces.end(), [&](vtkDataObject* piece) { append->AddInputData(piece); });
  append->Update();
  append->GetOutputDataObject(0)->GetFieldData()->ShallowCopy(pieces[0]->GetFieldData());
  return append->GetOutputDataObject(0);
}

}
