#include "Parallel/Gather.h"

#include "Parallel/Shipping.h"
#include "Reading/Numbering.h"

#include <vtkAppendFilter.h>
#include <vtkCellData.h>
#include <vtkMultiBlockDataSet.h>
#include <vtkNonOverlappingAMR.h>
#include <vtkPointData.h>
#include <vtkPolyData.h>
#include <vtkUniformGrid.h>

#include <numeric>

namespace isotopo
{
namespace
{

/// Rank 0's own piece need not travel, and VTK cannot pack every kind of empty one.
DataPieces gatherPieces(Team& team, vtkDataObject* own)
{
  const bool hasPoints =
    own->GetNumberOfElements(
      own->IsA("vtkHyperTreeGrid") ? vtkDataObject::CELL : vtkDataObject::POINT) > 0;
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

/// The levels are told by the spacings, so one list serves for any kind of AMR.
vtkSmartPointer<vtkDataObject> amrOf(const Blocks& blocks, const Array<Index>& places)
{
  auto amr = vtkSmartPointer<vtkNonOverlappingAMR>::New();
  const int count = countOf(blocks);
  amr->Initialize(1, &count);
  for (const Index b : invert(places, count))
  {
    vtkNew<vtkUniformGrid> grid;
    grid->ShallowCopy(blocks[b].data);
    amr->SetDataSet(0, places[b], grid);
  }
  return amr;
}

/// On rank 0, the place that each gathered block has in a serial run. Empty unless they are AMR.
Array<Index> placesOfAmrBlocks(Team& team, vtkDataObject* own)
{
  Array<unsigned> indices;
  for (const Block& block : listBlocks(own))
  {
    indices.resize(indices.size() + (block.isAdaptive && !block.trees ? 1 : 0), block.flatIndex);
  }
  indices = concatenate<unsigned>(team.gather(pack(indices)));
  Array<Index> order(indices.size());
  std::iota(order.begin(), order.end(), 0);
  std::stable_sort(
    order.begin(), order.end(), [&](Index a, Index b) { return indices[a] < indices[b]; });
  return invert(order, countOf(order));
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

/// The point or cell arrays that a block has gained, which of them is the active scalars, and
/// whether they replace cell arrays. `cut` takes a rank's part of an array.
Message changesOf(const Block& before, const Block& after, bool onCells,
  const std::function<ArrayPointer(vtkDataArray*)>& cut)
{
  Messages arrays;
  int active = None;
  vtkDataSetAttributes* all = after.arrays(onCells);
  for (int i = 0; i < all->GetNumberOfArrays(); ++i)
  {
    if (vtkDataArray* array = all->GetArray(i); array && !has(before.arrays(onCells), array))
    {
      active = array == all->GetScalars() ? countOf(arrays) : active;
      arrays.push_back(packArray(cut(array)));
    }
  }
  return pack(arrays, active,
    after.arrays(true)->GetNumberOfArrays() < before.arrays(true)->GetNumberOfArrays());
}

void applyChanges(const Message& changes, bool onCells, vtkDataSet* block)
{
  vtkDataSetAttributes* all =
    block->GetAttributes(onCells ? vtkDataObject::CELL : vtkDataObject::POINT);
  Messages arrays;
  int active = None;
  bool replacesCells = false;
  unpack(changes, arrays, active, replacesCells);
  for (int i = 0; i < countOf(arrays); ++i)
  {
    const ArrayPointer array = unpackArray(arrays[i]);
    const int place = all->AddArray(array);
    if (i == active)
    {
      all->SetActiveAttribute(place, vtkDataSetAttributes::SCALARS);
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
  , AmrPlaces(placesOfAmrBlocks(team, own))
{
  const DataPieces pieces = gatherPieces(team, own);
  const DataPieces present = withoutNulls(pieces);
  for (vtkDataObject* piece : pieces)
  {
    this->BlockCounts.push_back(piece ? listBlocks(piece).size() : 0);
  }
  this->PieceCount = countOf(present);
  if (!this->AmrPlaces.empty())
  {
    this->Whole = amrOf(listBlocks(blocksOf(pieces)), this->AmrPlaces);
    return;
  }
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
    const auto cut = [&](vtkDataArray* array, bool onCells) {
      if (!this->Tiling.isOneGrid())
      {
        return ArrayPointer(array);
      }
      const auto elementsOf = [&](const Box& points) {
        return onCells ? this->Tiling.cellsOf(points) : points;
      };
      const Box box = elementsOf(this->Tiling.outer(static_cast<int>(rank)));
      const Array<std::byte> bytes = box.cut(
        elementsOf(this->Tiling.whole()), valuesOf<std::byte>(array), array->GetDataTypeSize());
      ArrayPointer part = newArray(array->GetDataType(), array->GetName(), box.vertexCount());
      std::copy(bytes.begin(), bytes.end(), valuesOf<std::byte>(part));
      return part;
    };
    Messages blocks;
    for (; blocks.size() < this->BlockCounts[rank]; next += this->Tiling.isOneGrid() ? 0 : 1)
    {
      const std::size_t b = this->AmrPlaces.empty() ? next : this->AmrPlaces[next];
      const auto changesOn = [&](bool onCells) {
        return changesOf(
          before[b], after[b], onCells, [&](vtkDataArray* array) { return cut(array, onCells); });
      };
      blocks.push_back(pack(Messages{ changesOn(false), changesOn(true) }));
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
    copyBlocks(own, output, [&](vtkDataSet* copy, std::size_t b) {
      const auto both = unpacked<Messages>(blocks[b]);
      applyChanges(both[0], false, copy);
      applyChanges(both[1], true, copy);
    });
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
