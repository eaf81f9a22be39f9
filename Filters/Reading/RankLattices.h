#pragma once

#include "Jobs/Ranks.h"
#include "Reading/Alignment.h"

namespace isotopo
{

/// The shapes of all ranks' blocks, rank by rank. Nothing unless all are images or rectilinear
/// grids.
std::optional<std::vector<BlockShape>> gatherShapes(Team& team, const Blocks& blocks);

}
