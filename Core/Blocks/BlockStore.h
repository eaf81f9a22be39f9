#pragma once

#include "Blocks/Scratch.h"
#include "Blocks/Tiling.h"

namespace isotopo
{

/// An array on a grid, kept on disk. It is written in boxes of any shape, and read in the blocks of
/// a tiling. Each box is cut up for the blocks that need it, so nothing is read that is not wanted,
/// however the two shapes differ.
class BlockStore
{
public:
  BlockStore(Tiling tiling, Margin margin, std::size_t itemSize);

  /// The boxes must cover the grid before anything is read.
  void write(const Box& box, const void* items);

  /// The items of `part`, which lies within the tile's block.
  void read(Index tile, const GridBlock& part, void* items) const;

  template <typename T>
  Array<T> read(Index tile, const GridBlock& part) const
  {
    Array<T> items(part.vertexCount() * this->ItemSize / sizeof(T));
    this->read(tile, part, items.data());
    return items;
  }

private:
  /// What a block has of a box.
  struct Fragment
  {
    Index box;
    ScratchFile::Record record;
  };

  Tiling Tiles;
  Margin Reach;
  std::size_t ItemSize;
  ScratchFile File;
  std::vector<Box> Boxes;
  /// For each tile.
  std::vector<std::vector<Fragment>> Fragments;
};

}
