#include "Distributed/TwigSizes.h"

namespace isotopo
{
namespace
{

/// For each node and side, the size of the largest monotone path from there that starts with no
/// twig that could be held back. All of such a path lies beyond its first arc in the whole tree
/// too.
Array<BySide<double>> pathsBeside(
  const OwnTree& tree, const Array<double>& values, const Regions& regions, Measure measure)
{
  const Graph& graph = tree.own.graph;
  Array<BySide<double>> any(graph.nodes.size(), BySide<double>{});
  Array<BySide<double>> beside = any;
  for (const Side side : { Lower, Upper })
  {
    for (Index turn = 0; turn < graph.arcCount(); ++turn)
    {
      // The arcs are ordered by their lower ends, so the far end's paths are known in this order.
      const Index a = side == Lower ? turn : graph.arcCount() - 1 - turn;
      const Arc& arc = graph.arcs[a];
      const Index near = arc.end(opposite(side));
      const Index far = arc.end(side);
      const Region region = regions.total(a);
      const double size = any[far][side] +
        (measure == Measure::Volume
            ? region.volume
            : hypervolumesOf(region, values[arc.down], values[arc.up])[opposite(side)]);
      any[near][side] = std::max(any[near][side], size);
      const bool isTwig = tree.twigs.forest().parentArc[far] == a && tree.twigs.isBranchStart(far);
      beside[near][side] = std::max(beside[near][side], isTwig ? 0 : size);
    }
  }
  return beside;
}

}

Array<TwigSum> sumTwigs(const OwnTree& tree, const Array<double>& values, const Regions& regions)
{
  const RootedForest& forest = tree.twigs.forest();
  Array<TwigSum> sums(values.size(), TwigSum{});
  for (const Index twig : forest.order)
  {
    const Arc& arc = tree.own.graph.arcs[forest.parentArc[twig]];
    const Region region = regions.total(forest.parentArc[twig]);
    TwigSum& own = sums[twig];
    own = { own.volume + region.volume, own.integral + region.integral,
      own.hypervolume + own.volume * heightBetween(values[arc.down], values[arc.up]) +
        hypervolumesOf(region, values[arc.down], values[arc.up])[twig == arc.up ? Lower : Upper] };
    TwigSum& all = sums[forest.parent[twig]];
    all = { all.volume + own.volume, all.integral + own.integral,
      all.hypervolume + own.hypervolume };
  }
  return sums;
}

Twigs::Sizes sizeTwigs(const OwnTree& tree, const Portion& portion, const Array<TwigSum>& sums,
  const Regions& regions, Measure measure)
{
  const Graph& graph = tree.own.graph;
  Twigs::Sizes sizes{ tabulate<double>(sums.size(),
                        [&](std::size_t twig) {
                          return measure == Measure::Volume ? sums[twig].volume
                                                            : sums[twig].hypervolume;
                        }),
    pathsBeside(tree, valuesOfNodes(graph.nodes, portion.field), regions, measure) };
  // A bud's own vertex must count for neither the twig nor the path, here or in the whole tree.
  // That is sure only for a plain fork that no other rank has.
  std::vector<bool> onSeam(vertexCount(portion.domain));
  for (const Overlap& seam : portion.partition.seams())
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
      sizes.rooms[node] = {};
    }
  }
  return sizes;
}

}
