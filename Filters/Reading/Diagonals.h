#pragma once

#include "Input/Diagonals.h"
#include "Reading/Numbering.h"

namespace isotopo
{

/// Those of the blocks that are grids.
Array<Square> listJoinedSquares(
  const Blocks& blocks, const Numbering& numbering, const std::vector<bool>& joined);

bool areAllGrids(const Blocks& blocks);

}
