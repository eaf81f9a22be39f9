#include "Distributed/Grafting/SubtreeSizes.h"

namespace isotopo
{
namespace
{

/// For each node and side, the size of the largest monotone path from the node that does not start
/// with a subtree that could be held back. In the whole tree too, all of such a path lies beyond
/// its first arc.
Array<BySide<double>> pathsBeside(
  const LocalTree& tree, const Array<double>& values, const Regions& regions, Measure measure)
{
  const Graph& graph = tree.own.graph();
  Array<BySide<double>> any(graph.nodes.size(), BySide<double>{});
  Array<BySide<double>> beside = any;
  for (const Side side : { Lower, Upper })
  {
    for (Index i = 0; i < graph.arcCount(); ++i)
    {
      // The arcs are ordered by their lower ends, so the far end's paths are known in this order.
      const Index a = side == Lower ? i : graph.arcCount() - 1 - i;
      const Arc& arc = graph.arcs[a];
      const Index near = arc.end(opposite(side));
      const Index far = arc.end(side);
      const Region region = regions.total(a);
      const double size = any[far][side] +
        (measure == Measure::Volume
            ? region.volume
            : hypervolumesOf(region, values[arc.down], values[arc.up])[opposite(side)]);
      any[near][side] = std::max(any[near][side], size);
      const bool isSubtree =
        tree.interior.forest().parentArc[far] == a && tree.interior.isBranchStart(far);
      beside[near][side] = std::max(beside[near][side], isSubtree ? 0 : size);
    }
  }
  return beside;
}

}

Array<SubtreeSum> sumSubtrees(
  const LocalTree& tree, const Array<double>& values, const Regions& regions)
{
  const RootedForest& forest = tree.interior.forest();
  Array<SubtreeSum> sums(values.size(), SubtreeSum{});
  for (const Index subtree : forest.order)
  {
    const Arc& arc = tree.own.graph().arcs[forest.parentArc[subtree]];
    const Region region = regions.total(forest.parentArc[subtree]);
    SubtreeSum& own = sums[subtree];
    own = { own.volume + region.volume, own.integral + region.integral,
      own.hypervolume + own.volume * heightBetween(values[arc.down], values[arc.up]) +
        hypervolumesOf(
          region, values[arc.down], values[arc.up])[subtree == arc.up ? Lower : Upper] };
    SubtreeSum& all = sums[forest.parent[subtree]];
    all = { all.volume + own.volume, all.integral + own.integral,
      all.hypervolume + own.hypervolume };
  }
  return sums;
}

InteriorForest::Sizes sizeSubtrees(const LocalTree& tree, const FieldPiece& piece,
  const Array<SubtreeSum>& sums, const Regions& regions, Measure measure)
{
  const Graph& graph = tree.own.graph();
  InteriorForest::Sizes sizes{ tabulate<double>(sums.size(),
                                 [&](std::size_t subtree) {
                                   return measure == Measure::Volume ? sums[subtree].volume
                                                                     : sums[subtree].hypervolume;
                                 }),
    pathsBeside(tree, valuesOfNodes(graph.nodes, piece.field), regions, measure) };
  // The comparison holds only if the attachment point's own vertex counts for neither the subtree
  // nor the path, both here and in the whole tree. That is certain only at a node that no other
  // rank has, and that has a single arc on one side.
  std::vector<bool> onSeam(vertexCount(piece.domain));
  for (const Overlap& seam : piece.partition.seams())
  {
    std::for_each(
      seam.vertices.begin(), seam.vertices.end(), [&](VertexId v) { onSeam[v] = true; });
  }
  const Array<Degree> degrees = degreesOf(graph.nodeCount(), graph.arcs);
  for (Index node = 0; node < graph.nodeCount(); ++node)
  {
    if (onSeam[graph.nodes[node].vertex] ||
      std::min(degrees[node][Lower], degrees[node][Upper]) != 1)
    {
      sizes.siblingSizes[node] = {};
    }
  }
  return sizes;
}

}
