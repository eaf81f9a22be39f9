#pragma once

#include "Input/Lattice.h"

#include <vtkDataSet.h>
#include <vtkSmartPointer.h>

#include <algorithm>
#include <functional>
#include <optional>
#include <vector>

class vtkHyperTreeGrid;

namespace isotopo
{

/// The numbers of a grid's cells along its axes; 1 along a flat one.
inline Extents cellExtentsOf(const Extents& points)
{
  return { std::max<VertexId>(points[0] - 1, 1), std::max<VertexId>(points[1] - 1, 1),
    std::max<VertexId>(points[2] - 1, 1) };
}

/// A dataset with points, and its place in the count through all blocks.
struct Block
{
  vtkSmartPointer<vtkDataSet> data;
  VertexId firstPoint, pointCount;
  VertexId firstCell, cellCount;
  /// The numbers of points along the axes, if the block is a grid.
  std::optional<Extents> extents;
  /// Set for a block of AMR, and for a hyper-tree grid.
  bool isAdaptive = false;
  /// Its place in its composite, counted through the empty blocks too.
  unsigned flatIndex = 0;
  /// A hyper-tree grid is no vtkDataSet. `data` then stands in for it: a line with its cell arrays.
  vtkHyperTreeGrid* trees = nullptr;
  Coordinates coordinates = Coordinates::Cartesian;

  /// These three tell of the cells if `onCells` is set, and otherwise of the points.
  VertexId first(bool onCells) const { return onCells ? this->firstCell : this->firstPoint; }
  VertexId count(bool onCells) const { return onCells ? this->cellCount : this->pointCount; }
  vtkDataSetAttributes* arrays(bool onCells) const
  {
    return this->data->GetAttributes(onCells ? vtkDataObject::CELL : vtkDataObject::POINT);
  }
};

using Blocks = std::vector<Block>;

/// The blocks that have points; none if the input is empty. Throws an Error that names the remedy
/// if the input is of a kind that has no simplicial domain.
Blocks listBlocks(vtkDataObject* input);

inline Blocks withCoordinates(Blocks blocks, Coordinates coordinates)
{
  std::for_each(
    blocks.begin(), blocks.end(), [=](Block& block) { block.coordinates = coordinates; });
  return blocks;
}

/// The same block as the first of all.
inline Blocks alone(Block block)
{
  block.firstPoint = block.firstCell = 0;
  return { std::move(block) };
}

inline VertexId pointCount(const Blocks& blocks)
{
  return blocks.empty() ? 0 : blocks.back().firstPoint + blocks.back().pointCount;
}

inline VertexId cellCount(const Blocks& blocks)
{
  return blocks.empty() ? 0 : blocks.back().firstCell + blocks.back().cellCount;
}

inline VertexId elementCount(const Blocks& blocks, bool onCells)
{
  return onCells ? cellCount(blocks) : pointCount(blocks);
}

/// The block that has a point, or with `onCells` a cell, in the count through all blocks.
inline const Block& blockOf(const Blocks& blocks, VertexId id, bool onCells = false)
{
  return *std::partition_point(blocks.begin(), blocks.end(),
    [=](const Block& block) { return block.first(onCells) + block.count(onCells) <= id; });
}

/// Changes whenever a block is replaced or any of its points, cells or arrays is modified.
std::vector<vtkMTimeType> versionOf(vtkDataObject* input, const Blocks& blocks);

/// Makes `output` a shallow copy of `input` with blocks of its own, and calls `extend` with the
/// copy of each block that listBlocks gives, and its number.
void copyBlocks(vtkDataObject* input, vtkDataObject* output,
  const std::function<void(vtkDataSet*, std::size_t)>& extend);

}
