#pragma once

#include "Base/Monitor.h"
#include "Domain/Geometry.h"

namespace isotopo
{

/// Pairs points of `from` with points of `to`, the nearest pairs first. No pair is farther apart
/// than the reach of its first point. Returns the partner of each point of `from`, or None.
Array<Index> pairNearest(const Array<Point>& from, const Array<double>& reaches,
  const Array<Point>& to, const Metric& metric, Monitor& monitor);

}
