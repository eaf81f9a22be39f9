// The volumes or hypervolumes of the subtrees of an interior forest. Unlike a height, such a size
// only grows as branches are pruned. So a subtree that is smaller than a monotone path beside it is
// sure to be pruned before that path, whatever the other ranks have.
#pragma once

#include "Distributed/SeamTree/LocalTree.h"
#include "Graph/Branches.h"

namespace isotopo
{

/// Sums over a subtree.
struct SubtreeSum
{
  double volume, integral;
  /// Measured from the value at the node on which the subtree hangs.
  double hypervolume;
};

/// The sums of the subtree at each node of the forest. `regions` are those of the rank's own graph.
Array<SubtreeSum> sumSubtrees(
  const LocalTree& tree, const Array<double>& values, const Regions& regions);

InteriorForest::Sizes sizeSubtrees(const LocalTree& tree, const FieldPiece& piece,
  const Array<SubtreeSum>& sums, const Regions& regions, Measure measure);

}
