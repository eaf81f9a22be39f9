#pragma once

#include "Blocks/StoredArray.h"
#include "Features/Hills.h"

namespace isotopo
{

/// The hills and passes of a group of blocks, in the order of those of Hills, and with ids.
struct Forest
{
  Stream<Hill> hills;
  Stream<Pass> passes;
};

/// The hills of each block of a field, on disk. Each vertex on a seam is a top, as between ranks.
class BlockHills
{
public:
  /// Gives the hills of a tile's whole cells, with that block's own vertex numbers.
  using Finder = std::function<Hills(Index tile, Monitor& monitor)>;

  BlockHills(const Tiling& tiling, Heights heights, const Finder& find, Monitor& monitor);

  const Forest& forestOf(Index tile) const { return this->Forests[tile]; }

  /// For each vertex of the tile, its place in that forest, or None.
  Array<Index> hillsOfVertices(Index tile) const
  {
    return this->File.read<Index>(this->OfVertices[tile]);
  }

private:
  ScratchFile File;
  std::vector<Forest> Forests;
  std::vector<ScratchFile::Record> OfVertices;
};

}
