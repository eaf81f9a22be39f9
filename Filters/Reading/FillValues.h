// DetectFillValue. Readers often leave a file's mark of missing data in the field, where it would
// be the highest peak.
#pragma once

#include "Distributed/Team.h"
#include "Reading/Scalars.h"

namespace isotopo
{

/// Makes gaps of the standard fill values that are at least a million times every other value in
/// size, and returns those. With a `team`, all ranks must call it.
std::vector<double> detectFillValues(const Blocks& blocks, Scalars& scalars, Team* team);

}
