#pragma once

#include "Base/Monitor.h"
#include "Domain/Domain.h"

#include <cmath>

namespace isotopo
{

/// Keeps clear of subnormal numbers, which some readers flush to zero.
inline double nextAbove(double value)
{
  return std::max(std::nextafter(value, INFINITY), value + 1e-300);
}

/// Raises values as little as it can, so that the two ends of each edge compare as they do in
/// `order`, which lists the domain's vertices. At the start, only edges that lead up from a vertex
/// marked in `mayDisagree` may compare otherwise. Returns the largest rise.
double liftIntoOrder(const Domain& domain, const Array<Index>& order, std::vector<bool> mayDisagree,
  Array<double>& values, Monitor& monitor);

/// The same where any edge may disagree.
double liftIntoOrder(
  const Domain& domain, const Array<Index>& order, Array<double>& values, Monitor& monitor);

}
