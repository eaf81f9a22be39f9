// The volumes or hypervolumes of a rank's twigs. Unlike a height, such a size only grows as
// branches are pruned. So a twig that is smaller than a monotone path beside it is certain to go
// first, whatever the other ranks have.
#pragma once

#include "Distributed/OwnTree.h"
#include "Graph/Branches.h"

namespace isotopo
{

/// A twig with all that hangs on it.
struct TwigSum
{
  double volume, integral;
  /// Toward the twig's bud.
  double hypervolume;
};

/// For each node that starts a twig. `regions` are those of the rank's own graph.
Array<TwigSum> sumTwigs(const OwnTree& tree, const Array<double>& values, const Regions& regions);

Twigs::Sizes sizeTwigs(const OwnTree& tree, const Portion& portion, const Array<TwigSum>& sums,
  const Regions& regions, Measure measure);

}
