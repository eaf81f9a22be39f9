#pragma once

#include "Base/Monitor.h"
#include "Distributed/Seams.h"

namespace isotopo
{

/// Whether a mesh on several ranks has a closed walk that bounds nothing. If it has none, no field
/// on it has a loop in its Reeb graph, although the ranks' own pieces may have many.
bool hasHandle(const Portion& portion, const std::vector<Array<SeamEdge>>& edges, Monitor& monitor);

}
