#pragma once

#include "Input/Lattice.h"
#include "Input/Seams.h"
#include "Reading/Scalars.h"

namespace isotopo
{

/// On the globe, a lattice must run along the longitudes, without a jump, and then the latitudes.
/// Any other counts as curvilinear.
std::optional<Lattice> latticeOf(const Block& block);

/// The positions of all blocks' points.
Array<Point> readPoints(const Blocks& blocks);

/// The least spacing of any image, or infinity.
double finestSpacing(const Blocks& blocks);

/// For each point, the first one that coincides with it. Points of one block are joined only if
/// `withinBlocks` is set, or through a point of another block. Gaps are joined to nothing.
Array<Index> findCoincident(
  const Blocks& blocks, const Array<Site>& sites, const Flags& gaps, bool withinBlocks);

}
