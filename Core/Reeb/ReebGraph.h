#pragma once

#include "Base/Monitor.h"
#include "Domain/Domain.h"
#include "Graph/Graph.h"

namespace isotopo
{

/// The Reeb graph on any domain. With `prefersSweeps`, all vertices are swept where that can be
/// done. The labels of the nodes' own vertices are left to labelNodes().
SegmentedGraph graphWithLoops(
  const Domain& domain, const Field& field, bool prefersSweeps, Monitor& monitor);

}
