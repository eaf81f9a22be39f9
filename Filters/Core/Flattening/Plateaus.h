#pragma once

#include "Base/Monitor.h"
#include "Domain/Domain.h"

namespace isotopo
{

/// Raises values by a few units in the last place, so that the tie rule finds no extremum on a
/// plateau that is none as a whole, and just one on a plateau that is. Returns the largest rise.
///
/// That is impossible only where a part of the domain hangs by a single vertex, since such a part
/// always has an extremum, and on a plateau at infinity.
double tiltPlateaus(const Domain& domain, Array<double>& values, Monitor& monitor);

/// Raises values as little as it can, so that along each edge the tie rule agrees with `order`,
/// which lists the domain's vertices. Only edges from a `suspect` vertex upward may disagree at
/// first. Returns the largest rise.
double liftIntoOrder(const Domain& domain, const Array<Index>& order, std::vector<bool> suspect,
  Array<double>& values, Monitor& monitor);

}
