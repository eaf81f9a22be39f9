// Joins the forests of all blocks, two halves at a time, and drops the weak peaks on the way.
//
// A component is *closed* if it has no vertex on a seam to a block that is yet to be joined. The
// first pass out of a closed component is then its first in the whole field. If that leads to a
// higher top, the component's peak has its saddle. If it is also too weak to be listed, the
// component belongs to whatever region the hill across that pass gets, down to the level of the
// pass. So it can be made one with that hill, and no listed peak or region changes. What stays is
// the strong peaks and the seams, and at the end only the strong peaks.
#pragma once

#include "Features/InBlocks/BlockHills.h"
#include "Features/PeakTree.h"

namespace isotopo
{

/// Takes the heights of a peak and of its saddle, and tells whether to drop it. With a peak, it
/// must drop all that lie between those heights. It is not asked about a top that is only on a
/// seam.
using PeakTest = std::function<bool(Key top, Key saddle)>;

/// The hills and passes that stay. It asks once about each peak that it drops.
Hills pruneHills(const Tiling& tiling, const BlockHills& blocks, Heights heights,
  const PeakTest& isWeak, Monitor& monitor);

/// The same, with what became of each block's hills.
class PrunedHills
{
public:
  PrunedHills(const Tiling& tiling, const BlockHills& blocks, Heights heights,
    const PeakTest& isWeak, Monitor& monitor);

  Hills takeHills() { return std::move(this->Kept); }
  Array<Fate> fatesOf(Index tile) const { return this->OfTiles[tile].readAll(); }

private:
  ScratchFile File;
  Hills Kept;
  std::vector<Stream<Fate>> OfTiles;
};

}
