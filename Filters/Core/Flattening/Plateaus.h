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

}
