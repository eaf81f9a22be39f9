#pragma once

#include "Adapt/Blocks.h"
#include "Base/Array.h"

namespace isotopo
{

using Periodic = std::array<bool, 3>;

struct Cell
{
  /// Within the block. None for a cell that closes a periodic axis.
  vtkIdType id;
  /// A grid's cells are lines, pixels or voxels.
  int type;
  /// Within the block, and checked against its number of points.
  Span<const vtkIdType> points;
};

void forEachCell(
  const Block& block, const Periodic& periodic, const std::function<void(const Cell&)>& visit);

/// Throws an Error unless `point` is one of the block's.
void checkPoint(const Block& block, vtkIdType point);

bool hasOnlyTetrahedra(const Block& block);

/// The corners of all cells if the block is an unstructured grid of tetrahedra alone.
std::optional<Array<Index>> readTetrahedra(const Block& block);

}
