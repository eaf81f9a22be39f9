#pragma once

#include "ContourTree/MergeTrees.h"
#include "Domain/Domain.h"
#include "Graph/Chains.h"

namespace isotopo
{

/// The arc of each vertex: the one at its level on the tree's path between the two extrema that it
/// leads to. `extrema` are the `ends` of FollowedPaths, and `nodeMap`
/// takes them to the tree's nodes. A merge tree has them on one side only, and its paths end at the
/// root on the other.
Array<Index> labelVertices(const Field& field, BySide<Array<Index>> extrema,
  const Array<Index>& nodeMap, const Graph& tree, const Chains& chains, TreeType type,
  Monitor& monitor);

}
