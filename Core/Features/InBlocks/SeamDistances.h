#pragma once

#include "Blocks/StoredArray.h"
#include "Features/Hills.h"

#include <map>

namespace isotopo
{

/// The distances on plateaus, at the seams between blocks. As ranks do, each block finds its own
/// and tells its neighbours. One that is told of a shorter way is read again, until none is.
class SeamDistances
{
public:
  SeamDistances(const BlockLayout& layout, const StoredArray& field, Adjacency adjacency,
    Heights heights, std::optional<Key> ignored, Monitor& monitor);

  /// `input` has the tile's whole cells.
  Surroundings around(Index tile, const BlockInput& input) const;

private:
  Array<float> lastTold(Index from, Index to) const;
  Plateaus::Front waysInto(Index tile, const Overlaps& seams) const;
  void tellNeighbors(Index tile, const BlockInput& input, Adjacency adjacency, Monitor& monitor);

  const Tiling& Tiles;
  Heights Height;
  std::optional<Key> Ignored;
  ScratchFile File;
  /// By the tiles that tell and that are told. The distance is NaN at a vertex whose neighbours in
  /// the block are all lower, since it neither has a way nor needs one.
  std::map<std::pair<Index, Index>, ScratchFile::Record> Told;
  std::vector<bool> MustBeRead;
};

}
