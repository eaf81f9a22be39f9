// The saddles that may be the top of a loop of the Reeb graph.
//
// At the top of a loop, two components of the lower link lie in one sublevel component, and so a
// closed walk leads down into one and back up through the other. Most such saddles only change a
// contour's genus. At a loop, the walk crosses a contour just once. A boundary crosses each contour
// an even number of times, and a walk that stays on one side of the level crosses none. So where
// the walk is homologous to a sum of walks below the level and walks above it, there is no loop.
// That leaves at most one saddle for each independent cycle of the domain.
#pragma once

#include "ContourTree/LinkScan.h"

namespace isotopo
{

/// Lower neighbours of a critical vertex, from different link components, that are joined below it.
struct LoopCandidate
{
  Index critical;
  std::vector<VertexId> neighbors;
};

/// From the bottom up. Where the domain's cycles are many or slow to find, none is ruled out by
/// them.
std::vector<LoopCandidate> findLoopCandidates(
  const Domain& domain, const Field& field, const LinkScan& scan, Monitor& monitor);

}
