#pragma once

#include "ContourTree/LinkScan.h"
#include "Graph/Graph.h"

namespace isotopo
{

struct CriticalPoint
{
  Rank rank;
  /// The numbers of components of the lower and the upper link.
  Degree components;
  CriticalType type;
  bool onBoundary;
};

/// The critical vertices in ascending order. Link components alone miss the boundary vertices that
/// are extrema of the boundary, where a contour gains or loses a boundary loop.
Array<CriticalPoint> findCriticalPoints(
  const Domain& domain, const Field& field, bool includeBoundaryExtrema, Monitor& monitor);

}
