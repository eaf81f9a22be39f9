#pragma once

#include "Flattening/Extrema.h"

namespace isotopo
{

/// The extrema of one side, told apart by their persistence.
struct Basins
{
  /// Those whose persistence reaches the threshold, and each component's eldest, by ascending id.
  Array<Index> kept;
  /// For each extremum, its persistence, or infinity if it is kept.
  Array<double> persistences;
  /// For each extremum that is not kept, the value at which its basin spills toward a kept one.
  /// NaN for the others.
  Array<double> levels;
  /// No kept extremum has a lower persistence.
  double leastKept;
};

/// The threshold that only a persistence of zero is below.
constexpr double LeastThreshold = std::numeric_limits<double>::denorm_min();

/// Floods the field from its extrema on `side`, no deeper than `threshold`, which is positive.
///
/// `basinOf` has an entry for each vertex. Afterwards, that of a flooded vertex is the place of an
/// extremum in its list, and any other is negative. Each vertex short of a level is flooded.
Basins floodBasins(const Domain& domain, Span<const double> values, const Extrema& extrema,
  Side side, double threshold, Array<Index>& basinOf, Monitor& monitor);

}
