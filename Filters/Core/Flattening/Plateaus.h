#pragma once

#include "Base/Monitor.h"
#include "Domain/Domain.h"

namespace isotopo
{

/// A plateau is a connected set of vertices of one value. Ties are broken by id, which can leave
/// false extrema on it. This raises values by a few units in the last place, so that a plateau has
/// exactly one extremum if it is an extremum as a whole, and otherwise none. Returns the largest
/// rise.
///
/// That is impossible in two cases: on a plateau of infinite values, and where a part of the domain
/// is attached by a single vertex, since such a part always has an extremum.
double tiltPlateaus(const Domain& domain, Array<double>& values, Monitor& monitor);

/// Raises values as little as it can, so that the two ends of each edge compare as they do in
/// `order`, which lists the domain's vertices. At the start, only edges that lead up from a vertex
/// marked in `mayDisagree` may compare otherwise. Returns the largest rise.
double liftIntoOrder(const Domain& domain, const Array<Index>& order, std::vector<bool> mayDisagree,
  Array<double>& values, Monitor& monitor);

}
