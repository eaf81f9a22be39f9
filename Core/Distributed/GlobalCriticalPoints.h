#pragma once

#include "ContourTree/CriticalPoints.h"
#include "Distributed/Partition/Partition.h"

namespace isotopo
{

/// The critical points of the whole field, with ids as their vertices. Only rank 0 gets them. A
/// vertex on a seam is classified by the lowest rank that has it, to which the others send their
/// simplices around it.
Array<CriticalPoint> findCriticalPoints(
  const FieldPiece& piece, bool includeBoundaryExtrema, Monitor& monitor);

}
