#pragma once

#include "Base/Monitor.h"
#include "Domain/Domain.h"
#include "Domain/Field.h"

namespace isotopo
{

/// Minima and maxima, each by ascending id.
using Extrema = BySide<Array<Index>>;

/// The order of Field.h, for doubles that keep changing and so have no keys.
inline bool isBelow(const double* values, VertexId v, VertexId w)
{
  return (values[v] < values[w]) | ((values[v] == values[w]) & (v < w));
}

/// The vertices that have no lower neighbour, and those that have no higher one.
Extrema findExtrema(const Domain& domain, Span<const double> values, Monitor& monitor);

/// The same for values of any type. The narrower it is, the quicker this is.
Extrema findExtrema(const Domain& domain, const Field& field, Monitor& monitor);

}
