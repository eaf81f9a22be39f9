// Where blocks lie on one lattice, or for AMR on a lattice for each level.
#pragma once

#include "Input/Domains.h"
#include "Reading/Points.h"

namespace isotopo
{

/// The cells of a grid that are no ghosts: the least box around them, and their number.
std::pair<Cuboid, VertexId> nonGhostCellsOf(const Block& block);

/// What must be known of a block to align it, on any rank.
struct BlockShape
{
  Lattice lattice;
  /// The box of nonGhostCellsOf(), from the block's first cell.
  Cuboid ownCells;
  bool isImage;
};

/// Nothing unless all blocks are images or rectilinear grids.
std::optional<std::vector<BlockShape>> shapesOf(const Blocks& blocks);

struct Alignment
{
  /// Of the cells of level 0. A flat axis has one coordinate and one cell.
  Lattice root;
  std::vector<Place> ratios;
  /// The cells of each block, by three axes. Their first slots are not set.
  std::vector<Patch> blocks;

  bool isFlat(int axis) const { return this->root.axes[axis].coordinates.size() == 1; }

  /// The points of a box of cells.
  Cuboid pointsOf(const Cuboid& cells) const
  {
    return cells.with([this](int a, VertexId from, VertexId to) {
      return std::pair(from, to + (this->isFlat(a) ? 0 : 1));
    });
  }

  /// The blocks' cells, or their points, as patches of consecutive slots, without the axes along
  /// which there is just one. Throws an Error if a periodic axis is too short.
  PatchLayout layoutOf(bool ofCells, const std::array<bool, 3>& periodic) const;
};

/// Nothing unless the blocks are boxes of one lattice. They need not fill it.
std::optional<Alignment> alignTiles(const std::vector<BlockShape>& shapes);

/// The blocks' spacings tell their levels. Throws an Error unless each level divides the cells of
/// the one before it.
Alignment alignLevels(const std::vector<BlockShape>& shapes);

}
