// Periodic grids, grids of cell centers and AMR on several ranks. Their simplices reach from one
// rank's vertices to another's, so each rank fetches a *halo*: one layer of vertices around each of
// its blocks, from the same level and the coarser ones. Every simplex then lies whole on the rank
// that has its finest corner. The pieces overlap, which merging their trees allows.
// BorrowedLayers.h needs less, but serves only the simplices of one lattice.
#pragma once

#include "Jobs/Ranks.h"
#include "Parallel/GridPieces.h"
#include "Reading/Adapters.h"

namespace isotopo
{

/// Fills this rank's parts, and returns their partition, whose seams are found. Throws
/// NeedsWholeInput on all ranks if the blocks lie on no lattice.
Partition adaptWithHalos(Team& team, const Adaptation& work, const GridTiling& tiling);

}
