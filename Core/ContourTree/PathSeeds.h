#pragma once

#include "Base/Parallel.h"
#include "ContourTree/MergeTrees.h"
#include "Graph/Chains.h"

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
void plantSeeds(Graph& tree, const Chains& chains, const Ways& ways)
{
  const Side side = tree.seedSide;
  const Array<Degree> degrees = degreesOf(tree.nodeCount(), tree.arcs);
  forEachChunk(tree.nodeCount(), 512, [&](std::int64_t first, std::int64_t last) {
    std::vector<Chains::Query> queries;
    std::vector<VertexId> neighbors;
    queries.reserve(2 * (last - first));
    neighbors.reserve(2 * (last - first));
    for (auto node = static_cast<Index>(first); node < last; ++node)
    {
      if (degrees[node][side] > 1)
      {
        ways(node, [&](VertexId neighbor, Index farNode) {
          queries.push_back(side == Upper ? Chains::Query{ node, node, farNode }
                                          : Chains::Query{ node - 1, farNode, node });
          neighbors.push_back(neighbor);
        });
      }
    }
    // The scattered reads are in a loop of their own, so that they overlap.
    for (Chains::Query& query : queries)
    {
      query = { query.level, chains.chainOf(query.low), chains.chainOf(query.high) };
    }
    chains.answer(queries);
    for (std::size_t i = 0; i < queries.size(); ++i)
    {
      VertexId& seed = tree.seeds[queries[i].arc];
      seed = seed == None ? neighbors[i] : std::min(seed, neighbors[i]);
    }
  });
}

}
