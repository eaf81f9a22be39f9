#pragma once

#include "ContourTree/LinkScan.h"
#include "ContourTree/MergeTrees.h"

namespace isotopo
{

/// The join or split tree whose leaves are on `side`, from a scan whose seeds on that side know
/// their ends. It needs no other tree, so one sweep gives its nodes, its arcs and their seeds.
ReducedTree mergeTreeOfPaths(
  const Domain& domain, const CriticalVertices& scan, Side side, Monitor& monitor);

}
