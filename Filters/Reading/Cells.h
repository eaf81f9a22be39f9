#pragma once

#include "Input/Domains.h"
#include "Jobs/Support.h"
#include "Reading/Blocks.h"

namespace isotopo
{

struct Cell
{
  /// Within the block.
  vtkIdType id;
  /// A grid's cells are lines, pixels or voxels.
  int type;
  /// Within the block, and checked against its number of points.
  Span<const vtkIdType> points;
};

void forEachCell(const Block& block, const std::function<void(const Cell&)>& visit);

/// The further cells that close the periodic axes of a grid. Their ids are None.
void forEachClosingCell(
  const Block& block, const Periodic& periodic, const std::function<void(const Cell&)>& visit);

/// The mean of each cell's points, as VTK has it for linear cells.
Array<Point> centersOf(const Blocks& blocks, const Array<Point>& points);

/// Throws an Error unless `point` is one of the block's.
void checkPoint(const Block& block, vtkIdType point);

bool hasOnlyTetrahedra(const Block& block);

/// The corners of all cells if the block is an unstructured grid of tetrahedra alone.
std::optional<Array<Index>> readTetrahedra(const Block& block);

/// Returns false unless the block is an unstructured grid of hexahedra and voxels alone. If it is,
/// `cells` gets their corners, in the count through all blocks.
bool readHexahedra(const Block& block, Hexahedra::Cell* cells);

}
