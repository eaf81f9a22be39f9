#pragma once

#include "Input/Globe.h"
#include "Reading/Adapters.h"

namespace isotopo
{

/// For geographic blocks, turns on the periodic axis of a grid that goes all the way round, and
/// returns what Geometry::adoptGlobe() needs. Throws an Error if y is no latitude. With a team, all
/// ranks must call it, and the blocks must be lattices.
std::optional<Geometry::Poles> surveyGlobe(
  const Blocks& blocks, bool onCells, InputOptions& options, Team* team);

}
