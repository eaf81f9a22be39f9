// Which points coincide.
#pragma once

#include "Domain/Point.h"
#include "Input/Gaps.h"

namespace isotopo
{

/// Equal for points that coincide.
using Site = std::array<Key, 3>;

/// About a millionth of a spacing, or 0 if that is not finite.
double resolutionOf(double spacing);

/// Two images may round a shared point differently, so coordinates are compared to about a
/// millionth of a spacing. If that is infinite, they are compared exactly.
Array<Site> sitesOf(const Array<Point>& points, double spacing);

/// For each point, the first one that coincides with it. Gaps are joined to nothing. If `joins` is
/// given, it must hold for the first and the last point of a site.
Array<Index> findCoincident(const Array<Site>& sites, const Flags& gaps,
  const std::function<bool(Index, Index)>& joins = nullptr);

}
