#include "ContourTree/MonotonePaths.h"

#include "ContourTree/Labeling.h"
#include "ContourTree/PathSeeds.h"

namespace isotopo
{
namespace
{

/// Points every vertex at the extremum on `side` that it leads to. On a grid, steps go mostly to
/// the vertices that this order has visited already.
template <typename Model>
void followAllPaths(const Model& domain, Array<Index>& steps, Side side, Monitor& monitor)
{
  const VertexId count = domain.vertexCount();
  forEachChunk(count, 1 << 16, [&](VertexId first, VertexId last) {
    monitor.poll();
    const VertexId stride = side == Lower ? 1 : -1;
    for (VertexId v = side == Lower ? first : count - 1 - first; first < last; ++first, v += stride)
    {
      followSteps(domain, steps, v);
    }
  });
}

template <typename Model>
void findSeedEnds(const Model& domain, LinkScan& scan, Side side)
{
  const Array<Index>& steps = scan.steps[side];
  forEachIndex(scan.criticals.size(), [&](std::size_t critical) {
    const std::size_t soon = ahead(critical, 16, scan.criticals);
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

template <typename Model>
void seedArcs(
  const Model& domain, const Lists<LinkScan::Seed>& seeds, const Chains& chains, ReducedTree& tree)
{
  const Array<Index> criticalOfNode = invert(tree.nodeMap, tree.graph.nodeCount());
  plantSeeds(tree.graph, chains, [&](Index node, const auto& visit) {
    for (const LinkScan::Seed& seed : seeds[criticalOfNode[node]])
    {
      visit(domain.step(tree.graph.nodes[node].vertex, seed.direction), tree.nodeMap[seed.end]);
    }
  });
}

ReducedTree connectCriticals(const Domain& domain, LinkScan& scan, TreeType type, Monitor& monitor)
{
  const auto ends = [&scan](Index critical, Side side, const auto& visit) {
    for (const LinkScan::Seed& seed : scan.seeds[side][critical])
    {
      visit(seed.end);
    }
  };
  BySide<Array<Index>> parents;
  const auto sweep = [&](Side side) {
    if (hasLeavesOn(type, side))
    {
      std::visit(
        [&](const auto& model) {
          followAllPaths(model, scan.steps[side], side, monitor);
          findSeedEnds(model, scan, side);
        },
        domain);
      parents[side] = sweepMergeTree(countOf(scan.criticals), side, ends, monitor);
    }
  };
  inParallel([&] { sweep(Lower); }, [&] { sweep(Upper); });
  monitor.reach(0.3);
  discard(scan.seeds[opposite(seedSideOf(type))]);
  return reduceMergeTrees(std::move(scan.criticals), std::move(parents), type, monitor);
}

}

SegmentedGraph treeByMonotonePaths(const Domain& domain, const Field& field, LinkScan scan,
  TreeType type, Monitor& monitor, const GraphTask& meanwhile)
{
  ReducedTree tree = connectCriticals(domain, scan, type, monitor);
  const Side seedSide = tree.graph.seedSide = seedSideOf(type);
  monitor.reach(0.5);
  Array<Index> labels;
  const auto segment = [&] {
    const Chains chains(tree.graph);
    std::visit(
      [&](const auto& model) { seedArcs(model, scan.seeds[seedSide], chains, tree); }, domain);
    discard(scan.seeds[seedSide]);
    labels = labelVertices(
      domain, field, std::move(scan.steps), tree.nodeMap, tree.graph, chains, type, monitor);
  };
  meanwhile ? inParallel(segment, [&] { meanwhile(tree.graph); }) : segment();
  return { std::move(tree.graph), std::move(labels) };
}

}
