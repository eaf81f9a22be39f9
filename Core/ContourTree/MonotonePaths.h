#pragma once

#include "ContourTree/LinkScan.h"
#include "ContourTree/MergeTrees.h"

namespace isotopo
{

/// Chiang and Lu's algorithm: only critical vertices are sorted, and each is joined to the extrema
/// at which its monotone paths end. A vertex's arc is then found on the tree's path between the
/// extrema that it leads to. The labels of the nodes' own vertices are left to labelNodes().
SegmentedGraph treeByMonotonePaths(const Domain& domain, const Field& field, FollowedPaths scan,
  TreeType type, Monitor& monitor, const GraphTask& meanwhile = {});

}
