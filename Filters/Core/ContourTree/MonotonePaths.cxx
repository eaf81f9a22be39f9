#include "ContourTree/MonotonePaths.h"

#include "ContourTree/PathSeeds.h"
#include "Graph/Reduction.h"

namespace isotopo
{
namespace
{

constexpr VertexId ChunkSize = 1 << 16;

/// Points every vertex, and every seed, at the extremum on `side` that it leads to.
template <typename Model>
void followAllPaths(const Model& domain, LinkScan& scan, Side side, Monitor& monitor)
{
  Array<Index>& steps = scan.steps[side];
  forEachChunk(domain.vertexCount(), ChunkSize, [&](VertexId first, VertexId last) {
    monitor.poll();
    for (VertexId v = first; v < last; ++v)
    {
      followSteps(domain, steps, v);
    }
  });
  constexpr std::size_t Ahead = 16;
  forEachIndex(scan.criticals.size(), [&](std::size_t critical) {
    const std::size_t soon = std::min(critical + Ahead, scan.criticals.size() - 1);
    for (const LinkScan::Seed& seed : scan.seeds[side][soon])
    {
      __builtin_prefetch(&steps[domain.step(scan.criticals[soon].vertex, seed.direction)]);
    }
    for (LinkScan::Seed& seed : scan.seeds[side][critical])
    {
      if (seed.end == None)
      {
        seed.end = steps[domain.step(scan.criticals[critical].vertex, seed.direction)];
      }
    }
  });
}

Reduction connectCriticals(const LinkScan& scan, TreeType type, Monitor& monitor)
{
  const auto ends = [&scan](Index critical, Side side, const auto& visit) {
    for (const LinkScan::Seed& seed : scan.seeds[side][critical])
    {
      visit(seed.end);
    }
  };
  Reduction tree = reduce(scan.criticals, sweepTree(countOf(scan.criticals), type, ends, monitor));
  tree.graph.seedSide = seedSideOf(type);
  return tree;
}

template <typename Model>
void seedArcs(const Model& domain, const LinkScan& scan, const ArcLocator& locator, Reduction& tree)
{
  const Array<Index> criticalOfNode = invert(tree.nodeMap, tree.graph.nodeCount());
  plantSeeds(tree.graph, locator, [&](Index node, const auto& visit) {
    for (const LinkScan::Seed& seed : scan.seeds[tree.graph.seedSide][criticalOfNode[node]])
    {
      visit(domain.step(tree.graph.nodes[node].vertex, seed.direction), tree.nodeMap[seed.end]);
    }
  });
}

/// For each extremum that labels vertices, the chain at which their tree path ends on `side`.
/// A merge tree has labels on one side only, and its paths end at the root on the other.
Array<Index> chainsAtEnds(
  const Reduction& tree, const ArcLocator& locator, TreeType type, Side side)
{
  const Array<Index> roots = hasLeavesOn(type, side) ? Array<Index>() : rootsOf(tree.graph, side);
  return tabulate<Index>(tree.nodeMap.size(), [&](std::size_t critical) {
    const Index node = tree.nodeMap[critical];
    return node == None ? None : locator.chainOf(roots.empty() ? node : roots[node]);
  });
}

/// Overwrites one side's labels with the arcs, and returns them.
Array<Index> locateVertices(const Field& field, BySide<Array<Index>> labels, const Reduction& tree,
  const ArcLocator& locator, TreeType type, Monitor& monitor)
{
  const Array<Index> lowChains = chainsAtEnds(tree, locator, type, Lower);
  const Array<Index> highChains = chainsAtEnds(tree, locator, type, Upper);
  Array<Index>& lows = labels[hasLeavesOn(type, Lower) ? Lower : Upper];
  const Array<Index>& highs = labels[hasLeavesOn(type, Upper) ? Upper : Lower];
  forEachChunk(static_cast<VertexId>(lows.size()), ChunkSize, [&](VertexId first, VertexId last) {
    monitor.poll();
    ArcLocator::Cursor cursor(locator);
    std::array<Key, 256> keys{};
    std::array<BySide<Index>, 256> chains{};
    for (; first < last; first += countOf(keys))
    {
      const VertexId count = std::min<VertexId>(keys.size(), last - first);
      field.readKeys(first, Span<Key>(keys.data(), count));
      // Apart from the searches, these scattered reads overlap.
      for (VertexId i = 0; i < count; ++i)
      {
        const bool isGap = lows[first + i] == LinkScan::Gap;
        chains[i] = isGap
          ? BySide<Index>{}
          : BySide<Index>{ lowChains[lows[first + i]], highChains[highs[first + i]] };
        locator.prefetch(chains[i][Lower]);
        locator.prefetch(chains[i][Upper]);
      }
      for (VertexId i = 0, v = first; i < count; ++i, ++v)
      {
        lows[v] = lows[v] == LinkScan::Gap
          ? None
          : cursor.find(chains[i][Lower], chains[i][Upper], { keys[i], v });
      }
    }
  });
  return std::move(lows);
}

}

SegmentedGraph treeByMonotonePaths(
  const Domain& domain, const Field& field, LinkScan scan, TreeType type, Monitor& monitor)
{
  for (const Side side : { Lower, Upper })
  {
    if (hasLeavesOn(type, side))
    {
      std::visit([&](const auto& model) { followAllPaths(model, scan, side, monitor); }, domain);
    }
  }
  monitor.reach(0.3);
  Reduction tree = connectCriticals(scan, type, monitor);
  monitor.reach(0.5);
  const ArcLocator locator(tree.graph);
  std::visit([&](const auto& model) { seedArcs(model, scan, locator, tree); }, domain);
  Array<Index> labels = locateVertices(field, std::move(scan.steps), tree, locator, type, monitor);
  return { std::move(tree.graph), std::move(labels) };
}

}
