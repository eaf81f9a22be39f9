#pragma once

#include "Decimation/Lifting.h" // Release 1.0 declared liftIntoOrder() here.
#include "Flattening/Extrema.h"

namespace isotopo
{

/// A plateau is a connected set of vertices of one value. Ties are broken by id, which can leave
/// false extrema on it. This raises some values by units in the last place, so that a plateau has
/// exactly one extremum if it is an extremum as a whole, and otherwise none. Returns the largest
/// rise.
///
/// That is impossible in two cases: on a plateau of infinite values, and where a part of the domain
/// is attached by a single vertex, since such a part always has an extremum.
double tiltPlateaus(const Domain& domain, Array<double>& values, Monitor& monitor);

struct Tilt
{
  double largestRise;
  /// Whether it is sure that only the genuine extrema are left.
  bool isComplete;
};

/// The same for a caller that knows `all` extrema, and those of them that are `genuine`: the first
/// and the last vertex of the plateaus that are minima and maxima as a whole. `marks` is scratch
/// space with an entry for each vertex.
Tilt tiltPlateaus(const Domain& domain, const Extrema& all, const Extrema& genuine,
  Span<double> values, Array<Index>& marks, Monitor& monitor);

}
