// The boxes of one image or rectilinear grid that is periodic, or whose vertices are its cells.
// Some cubes of such a domain reach from one rank's vertices to another's. Each belongs to the rank
// of its least corner, which borrows the one layer of vertices that it lacks. So the pieces do not
// overlap, as those of Halos.h do, and each is a Grid.
//
// A rank's vertices must ascend with their ids. The layer beyond a periodic side therefore comes
// first, and the rank's own grid is periodic, with the cubes after that layer hidden.
#pragma once

#include "Jobs/Ranks.h"
#include "Parallel/GridPieces.h"
#include "Reading/Adapters.h"

namespace isotopo
{

/// Fills this rank's parts, and returns their partition, whose seams are found. Returns nothing on
/// all ranks, and changes nothing, if the input or the job is of another kind.
std::optional<Partition> adaptWithBorrowedLayers(
  Team& team, const Adaptation& work, const GridTiling& tiling);

}
