#include "Reading/Diagonals.h"

#include "Reading/Triangulation.h"

namespace isotopo
{

Array<Square> listJoinedSquares(
  const Blocks& blocks, const Numbering& numbering, const std::vector<bool>& joined)
{
  Blocks grids;
  std::copy_if(blocks.begin(), blocks.end(), std::back_inserter(grids),
    [](const Block& block) { return block.extents.has_value(); });
  return listJoinedSquares(BlockCells(grids), numbering, joined);
}

bool areAllGrids(const Blocks& blocks)
{
  return std::all_of(
    blocks.begin(), blocks.end(), [](const Block& block) { return block.extents.has_value(); });
}

}
