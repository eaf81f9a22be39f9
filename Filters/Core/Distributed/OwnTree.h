#pragma once

#include "ContourTree/ContourTree.h"
#include "Distributed/Skeleton.h"
#include "Distributed/Twigs.h"

namespace isotopo
{

/// One rank's own graph, and its place on the skeleton of the whole. No simplification changes it.
struct OwnTree
{
  /// By this rank's own numbers of vertices.
  SegmentedGraph own;
  /// Its nodes by id.
  Array<Rank> nodes;
  Twigs twigs;
  Graph skeleton;
  /// For each node that is no twig's, in the skeleton.
  Anchors anchors;
};

/// Throws NeedsWholeInput if a contour tree is asked of a mesh that may give it loops.
OwnTree computeOwnTree(const Portion& portion, const GraphOptions& options, Monitor& monitor);

}
