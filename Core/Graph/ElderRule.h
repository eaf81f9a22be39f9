#pragma once

#include "Graph/Branches.h"

#include <optional>

namespace isotopo
{

/// If a graph has the shape of a merge tree, or of several, the side on which the leaves lie.
std::optional<Side> sideOfLeaves(const Graph& graph);

/// What Persistence gives for such a graph, in one sweep and without union-find: at each node, the
/// branch with the most extreme leaf goes on, and the others end.
Branches decomposeByElderRule(
  const Graph& tree, Side leafSide, const Array<double>& values, Monitor& monitor);

}
