#pragma once

#include "Distributed/SeamTree/InteriorForest.h"
#include "Distributed/SeamTree/OwnGraph.h"

namespace isotopo
{

/// The result of phase 2: the graph of one rank's piece, the seam tree, and how the two correspond.
/// It does not depend on any simplification.
struct LocalTree
{
  OwnGraph own;
  /// The same nodes, with ids as their vertices.
  Array<SortKey> nodes;
  InteriorForest interior;
  /// Its seeds are empty, or those of seedParallelArcs().
  Graph seamTree;
  /// For each node outside the interior forest, its anchors in the seam tree.
  Anchors anchors;
  Loops loops;
};

/// Throws NeedsWholeInput if ranks have cells in common.
LocalTree computeLocalTree(const FieldPiece& piece, const GraphOptions& options, Monitor& monitor);

}
