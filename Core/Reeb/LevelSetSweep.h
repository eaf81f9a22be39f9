#pragma once

#include "Base/Monitor.h"
#include "Domain/Domain.h"
#include "Graph/Graph.h"

namespace isotopo
{

/// Doraiswamy and Natarajan's sweep. It keeps the level set as
/// a graph, with a point for each edge that is crossed and a segment for each triangle. The labels
/// of the nodes' own vertices are left to labelNodes().
SegmentedGraph graphByLevelSetSweep(const Domain& domain, const Field& field, Monitor& monitor);

}
