#include "Parallel/GridPieces.h"

#include "Reading/Alignment.h"
#include "Reading/GridInput.h"

#include <vtkCellData.h>
#include <vtkImageData.h>
#include <vtkInformation.h>
#include <vtkUnsignedCharArray.h>

namespace isotopo
{
namespace
{

constexpr GridPiece::Extent Nothing = { 0, -1, 0, -1, 0, -1 };

Box boxOf(const GridPiece::Extent& extent)
{
  return { { extent[0], extent[2], extent[4] }, { extent[1], extent[3], extent[5] } };
}

/// Shrinks `inner` to the cells that are no ghosts.
void peelGhosts(const Block& block, GridPiece& piece)
{
  const Extents cells = cellExtentsOf(*block.extents);
  const auto [own, count] = nonGhostCellsOf(block);
  piece.isBox = count == own.size();
  for (std::size_t axis = 0; axis < 3; ++axis)
  {
    piece.inner[2 * axis] += static_cast<int>(own.first[axis]);
    piece.inner[2 * axis + 1] -= static_cast<int>(cells[axis] - 1 - own.last[axis]);
  }
  piece.inner = count == 0 ? Nothing : piece.inner;
}

/// Some programs give each rank's grid indices of its own, from zero.
bool shareIndices(const GridPiece& a, const GridPiece& b)
{
  const bool sameStart = boxOf(a.outer).first == boxOf(b.outer).first;
  const bool isImage = a.type == VTK_IMAGE_DATA;
  return a.type >= 0 && a.type == b.type && (a.place == b.place || !(isImage || sameStart));
}

}

GridPiece describeGrid(vtkDataObject* data)
{
  const Blocks blocks = listBlocks(data);
  GridPiece piece{ !blocks.empty(), -1, Nothing, Nothing, true, {} };
  if (blocks.empty() || blocks[0].data.Get() != data || !blocks[0].extents)
  {
    return piece;
  }
  const auto pointAt = [](const double* xyz) { return Point{ xyz[0], xyz[1], xyz[2] }; };
  auto* image = vtkImageData::SafeDownCast(data);
  piece.type = image ? VTK_IMAGE_DATA : data->GetDataObjectType();
  piece.place = { pointAt(image ? image->GetOrigin() : blocks[0].data->GetPoint(0)),
    image ? pointAt(image->GetSpacing()) : Point{} };
  std::copy_n(data->GetInformation()->Get(vtkDataObject::DATA_EXTENT()), 6, piece.outer.begin());
  piece.inner = piece.outer;
  peelGhosts(blocks[0], piece);
  return piece;
}

GridTiling::GridTiling(std::vector<GridPiece> pieces)
  : Pieces(std::move(pieces))
{
  std::vector<int> ranks;
  for (int rank = 0; rank < countOf(this->Pieces); ++rank)
  {
    const Box box = this->outer(rank);
    this->Whole = ranks.empty() ? box : this->Whole;
    if (this->Pieces[rank].hasPoints)
    {
      ranks.push_back(rank);
    }
    for (std::size_t axis = 0; axis < 3 && !box.empty(); ++axis)
    {
      this->Whole.first[axis] = std::min(this->Whole.first[axis], box.first[axis]);
      this->Whole.last[axis] = std::max(this->Whole.last[axis], box.last[axis]);
    }
  }
  std::vector<Box> cells;
  VertexId cellCount = 0;
  for (const int rank : ranks)
  {
    const Box own = this->cellsOf(this->inner(rank));
    cellCount += own.vertexCount();
    this->IsOneGrid = this->IsOneGrid && std::all_of(ranks.begin(), ranks.end(), [&](int other) {
      return shareIndices(this->Pieces[rank], this->Pieces[other]);
    });
    this->IsExact = this->IsExact && this->Pieces[rank].isBox &&
      std::all_of(
        cells.begin(), cells.end(), [&](const Box& other) { return own.intersect(other).empty(); });
    cells.push_back(own);
  }
  this->IsOneGrid =
    this->IsOneGrid && !ranks.empty() && cellCount >= this->cellsOf(this->Whole).vertexCount();
}

Box GridTiling::outer(int rank) const
{
  return boxOf(this->Pieces[rank].outer);
}

Box GridTiling::inner(int rank) const
{
  const Box box = boxOf(this->Pieces[rank].inner);
  return this->cellsOf(box).empty() ? boxOf(Nothing) : box;
}

Box GridTiling::cellsOf(Box points) const
{
  for (std::size_t axis = 0; axis < 3; ++axis)
  {
    points.last[axis] -= this->Whole.last[axis] > this->Whole.first[axis] ? 1 : 0;
  }
  return points;
}

}
