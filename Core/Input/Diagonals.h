// Whether grids whose points are joined can be split by Freudenthal's rule.
#pragma once

#include "Input/Cells.h"

namespace isotopo
{

/// A square of a grid, by ids: its corners in ascending order, and the lesser end of its diagonal.
using Square = std::array<VertexId, 5>;

/// For each vertex, whether several points make it.
std::vector<bool> findJoined(const Numbering& numbering);

/// The squares of the cells of grids whose four corners are `joined`.
Array<Square> listJoinedSquares(
  const CellList& cells, const Numbering& numbering, const std::vector<bool>& joined);

/// False if one square has two diagonals, or may meet a cell that is split by another rule.
bool diagonalsAgree(Array<Square> squares, bool allGrids);

}
