#pragma once

#include "Jobs/Ranks.h"
#include "Parallel/GridPieces.h"
#include "Reading/Input.h"

namespace isotopo
{

/// One rank's blocks as a domain, and how that lies in the whole. All ranks call it together.
std::pair<Input::Parts, Partition> readPiece(Team& team, Blocks blocks, const GridTiling& tiling,
  const InputOptions& options, Monitor& monitor);

}
