#pragma once

#include "ContourTree/LinkScan.h"
#include "Graph/Graph.h"

namespace isotopo
{

struct CriticalPoint
{
  SortKey sortKey;
  /// The numbers of components of the lower and the upper link.
  Degree components;
  CriticalType type;
  bool onBoundary;
};

/// The critical vertices in ascending order. `includeBoundaryExtrema` adds the vertices that are
/// extrema only among their neighbours along the boundary. Their links look regular, but a contour
/// gains or loses a boundary loop there.
Array<CriticalPoint> findCriticalPoints(
  const Domain& domain, const Field& field, bool includeBoundaryExtrema, Monitor& monitor);

}
