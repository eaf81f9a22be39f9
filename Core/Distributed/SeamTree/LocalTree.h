#pragma once

#include "Analysis/ComputeGraph.h"
#include "Distributed/SeamTree/InteriorForest.h"
#include "Distributed/SeamTree/SeamTree.h"

namespace isotopo
{

/// The result of phase 2: the graph of one rank's piece, the seam tree, and how the two correspond.
/// It does not depend on any simplification.
struct LocalTree
{
  /// The piece's graph and labels, with this rank's own vertex numbers.
  SegmentedGraph segmented;
  /// The same nodes, with ids as their vertices.
  Array<SortKey> nodes;
  InteriorForest interior;
  Graph seamTree;
  /// For each node outside the interior forest, its anchors in the seam tree.
  Anchors anchors;
};

/// Throws NeedsWholeInput if a contour tree is asked of a mesh that may give it loops.
LocalTree computeLocalTree(const FieldPiece& piece, const GraphOptions& options, Monitor& monitor);

}
