#pragma once

#include "Base/Parallel.h"
#include "ContourTree/MergeTrees.h"
#include "Graph/ArcLocator.h"

namespace isotopo
{

/// The side toward which the paths to a tree's contours run. In a merge tree they run toward the
/// leaves. A path toward the root could stop at an extremum of the other kind, which the tree does
/// not record.
constexpr Side seedSideOf(TreeType type)
{
  return type == TreeType::Join ? Lower : Upper;
}

/// Sets the seed of each arc that leaves a node together with other arcs: the node's neighbour of
/// least id whose edge enters that arc.
///
/// `ways(node, visit)` must call `visit(neighbor, farNode)` for neighbours on the tree's seed side,
/// including the one of least id in each link component. `farNode` is any node that a monotone path
/// through that neighbour reaches.
template <typename Ways>
void plantSeeds(Graph& tree, const ArcLocator& locator, const Ways& ways)
{
  const Side side = tree.seedSide;
  const Array<Degree> degrees = degreesOf(tree.nodeCount(), tree.arcs);
  forEachChunk(tree.nodeCount(), 4096, [&](std::int64_t first, std::int64_t last) {
    ArcLocator::Cursor cursor(locator);
    for (auto node = static_cast<Index>(first); node < last; ++node)
    {
      if (degrees[node][side] < 2)
      {
        continue;
      }
      const SortKey& sortKey = tree.nodes[node];
      ways(node, [&](VertexId neighbor, Index farNode) {
        const Index here = locator.chainOf(node);
        const Index there = locator.chainOf(farNode);
        VertexId& seed = tree.seeds[side == Upper ? cursor.find(here, there, sortKey)
                                                  : cursor.find(there, here, sortKey.justBelow())];
        seed = seed == None ? neighbor : std::min(seed, neighbor);
      });
    }
  });
}

}
