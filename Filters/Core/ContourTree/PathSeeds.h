#pragma once

#include "Base/Parallel.h"
#include "ContourTree/MergeTrees.h"
#include "Graph/ArcLocator.h"

namespace isotopo
{

/// Paths run away from a merge tree's root, where they cannot get stuck at an extremum that the
/// tree does not know.
constexpr Side seedSideOf(TreeType type)
{
  return type == TreeType::Join ? Lower : Upper;
}

/// Gives each arc at a fork the neighbour of least id whose edge enters it.
/// `ways(node, visit)` calls `visit(neighbor, farNode)` for neighbours on the tree's seed side, at
/// least the one of least id in each link component, with a node that a path that way leads to.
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
      const Rank& rank = tree.nodes[node];
      ways(node, [&](VertexId neighbor, Index farNode) {
        const Index here = locator.chainOf(node);
        const Index there = locator.chainOf(farNode);
        VertexId& seed = tree.seeds[side == Upper ? cursor.find(here, there, rank)
                                                  : cursor.find(there, here, rank.justBelow())];
        seed = seed == None ? neighbor : std::min(seed, neighbor);
      });
    }
  });
}

}
