#pragma once

#include "Base/Monitor.h"
#include "Distributed/Partition/Seams.h"

namespace isotopo
{

/// Whether the whole mesh has a closed walk that is not the boundary of a surface in it. If it has
/// none, no field on it has a loop in its Reeb graph, although the graphs of the ranks' pieces may
/// have many.
bool hasHandle(
  const FieldPiece& piece, const std::vector<Array<SeamEdge>>& edges, Monitor& monitor);

}
