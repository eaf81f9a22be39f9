#pragma once

#include "Base/Monitor.h"
#include "Domain/Domain.h"

namespace isotopo
{

/// Raises values as little as it can, so that each patch lies in its order above the rest of its
/// plateau, and all other edges compare as before. Returns the largest rise. It takes the marks
/// that PatchOrder leaves, and uses them up.
double liftPatches(const Domain& domain, const std::vector<Lists<Index>>& patchesOfTasks,
  Span<double> values, Array<Index>& marks, Monitor& monitor);

}
