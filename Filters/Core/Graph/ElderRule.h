#pragma once

#include "Graph/Branches.h"

#include <optional>

namespace isotopo
{

/// If a graph has the shape of a merge tree, or of several, the side on which the leaves lie.
std::optional<Side> sideOfLeaves(const Graph& graph);

/// What decompose() gives for such a graph by Persistence, found without pruning. At each node, the
/// branch with the most extreme leaf goes on, and the others end. A branch then hangs within the
/// range of its host, so pruning would take the branches in the order of their importance.
Branches decomposeByElderRule(
  const Graph& tree, Side leafSide, const Array<double>& values, Monitor& monitor);

}
