#pragma once

#include "ContourTree/CriticalPoints.h"
#include "Distributed/Partition.h"

namespace isotopo
{

/// As findCriticalPoints(), by id and only on rank 0. A vertex on a seam is classified by the least
/// rank that has it, to which the others send its simplices.
Array<CriticalPoint> findCriticalPoints(
  const Portion& portion, bool includeBoundaryExtrema, Monitor& monitor);

}
