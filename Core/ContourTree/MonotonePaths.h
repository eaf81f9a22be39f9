#pragma once

#include "ContourTree/LinkScan.h"
#include "ContourTree/MergeTrees.h"
#include "Graph/Chains.h"

namespace isotopo
{

/// Chiang and Lu's algorithm: only critical vertices are sorted, and each is joined to the extrema
/// at which its monotone paths end. A vertex's arc is then found on the tree's path between the
/// extrema that it leads to. The labels of the nodes' own vertices are left to labelNodes().
SegmentedGraph treeByMonotonePaths(const Domain& domain, const Field& field, FollowedPaths scan,
  TreeType type, Monitor& monitor, const GraphTask& meanwhile = {});

/// The arguments that labelVertices() needs besides a tree.
struct PathsOfTree
{
  BySide<Array<Index>> ends;
  Array<Index> nodeMap;
  Chains chains;
};

/// The same contour tree, for a caller that labels the vertices later.
std::pair<Graph, PathsOfTree> unlabeledContourTree(
  const Domain& domain, FollowedPaths scan, Monitor& monitor);

}
