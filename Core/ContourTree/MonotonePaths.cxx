// Chiang and Lu, "Simple and optimal output-sensitive computation of contour trees".
//
// 1. LinkScan: one pass over the links finds the critical vertices, and a step up and down from
//    each vertex. Only the critical vertices are sorted.
// 2. FollowPaths: the steps lead along monotone paths to the extrema.
// 3. MergeTrees: sweeps over the critical vertices and the ends of their paths give the join and
//    the split tree, which are combined as by Carr, Snoeyink and Axen.
// 4. Labeling: a vertex's arc lies on the tree's path between its two extrema.
//
// This file has the last two steps. Sweep.cxx is Carr's own algorithm, which sorts every vertex.
#include "ContourTree/MonotonePaths.h"

#include "ContourTree/Labeling.h"
#include "ContourTree/PathMergeTree.h"
#include "ContourTree/PathSeeds.h"

#include <numeric>

namespace isotopo
{
namespace
{

/// For each node, its seeds on the tree's seed side if it has several. Their ends are nodes.
Lists<LinkScan::Seed> seedsOfForks(const Lists<LinkScan::Seed>& seeds, const ReducedTree& tree)
{
  Array<Index> criticalOfNode(tree.graph.nodes.size() + 1);
  Index count = 0;
  for (Index critical = 0; critical < countOf(tree.nodeMap); ++critical)
  {
    criticalOfNode[count] = critical;
    count += tree.nodeMap[critical] != None ? 1 : 0;
  }
  Lists<LinkScan::Seed> kept;
  kept.offsets.resize(count + std::size_t{ 1 });
  forEachIndex(count, [&](Index node) {
    const auto size = static_cast<std::int64_t>(seeds.sizeOf(criticalOfNode[node]));
    kept.offsets[node + 1] = size > 1 ? size : 0;
  });
  std::partial_sum(kept.offsets.begin(), kept.offsets.end(), kept.offsets.begin());
  kept.items.resize(kept.offsets.back());
  forEachIndex(count, [&](Index node) {
    std::copy_n(seeds[criticalOfNode[node]].begin(), kept.sizeOf(node), kept[node].begin());
  });
  forEachIndex(
    kept.items.size(), [&](std::size_t i) { kept.items[i].end = tree.nodeMap[kept.items[i].end]; });
  return kept;
}

template <typename Model>
void seedArcs(
  const Model& domain, const Lists<LinkScan::Seed>& ofNodes, const Chains& chains, Graph& tree)
{
  plantSeeds(tree, chains, [&](Index node, const auto& visit) {
    for (const LinkScan::Seed& seed : ofNodes[node])
    {
      visit(domain.step(tree.nodes[node].vertex, seed.direction), seed.end);
    }
  });
}

/// Its arcs have no seeds yet. The scan is left with only the seeds of seedsOfForks().
ReducedTree contourTreeOf(FollowedPaths& scan, Monitor& monitor)
{
  const auto ends = [&scan](Index critical, Side side, const auto& visit) {
    const auto& [offsets, seeds] = scan.seeds[side];
    const std::int64_t end = offsets[critical + 1];
    const std::int64_t lead = side == Lower ? std::min<std::int64_t>(32, offsets.back() - end)
                                            : -std::min<std::int64_t>(32, offsets[critical]);
    for (std::int64_t i = offsets[critical]; i < end; ++i)
    {
      visit(seeds[i].end, seeds[i + lead].end);
    }
  };
  BySide<Array<Index>> parents;
  const auto sweep = [&](Side side) {
    parents[side] = sweepMergeTree(countOf(scan.criticals), side, ends, monitor);
  };
  inParallel([&] { sweep(Lower); }, [&] { sweep(Upper); });
  monitor.reach(0.3);
  constexpr Side SeedSide = seedSideOf(TreeType::Contour);
  discard(scan.seeds[opposite(SeedSide)]);
  return reduceMergeTrees(std::move(scan.criticals), std::move(parents), TreeType::Contour, monitor,
    [&seeds = scan.seeds[SeedSide]](
      const ReducedTree& tree) { seeds = seedsOfForks(seeds, tree); });
}

ReducedTree mergeTreeOf(const Domain& domain, FollowedPaths& scan, Side side, Monitor& monitor)
{
  discard(scan.seeds[opposite(side)]);
  monitor.reach(0.3);
  ReducedTree tree = mergeTreeOfPaths(domain, scan, side, monitor);
  discard(scan.criticals);
  discard(scan.seeds);
  return tree;
}

/// Its map takes the ends of the paths to its nodes.
ReducedTree treeOf(const Domain& domain, FollowedPaths& scan, TreeType type, Monitor& monitor)
{
  const Side seedSide = seedSideOf(type);
  ReducedTree tree = type == TreeType::Contour ? contourTreeOf(scan, monitor)
                                               : mergeTreeOf(domain, scan, seedSide, monitor);
  tree.graph.seedSide = seedSide;
  monitor.reach(0.5);
  if (!scan.extrema.empty())
  {
    tree.nodeMap = pick(tree.nodeMap, std::exchange(scan.extrema, {}));
  }
  return tree;
}

/// Gives a contour tree its seeds, and returns its chains.
Chains seedContourTree(const Domain& domain, FollowedPaths& scan, Graph& tree)
{
  Chains chains(tree);
  Lists<LinkScan::Seed>& seeds = scan.seeds[tree.seedSide];
  std::visit([&](const auto& model) { seedArcs(model, seeds, chains, tree); }, domain);
  discard(seeds);
  return chains;
}

}

SegmentedGraph treeByMonotonePaths(const Domain& domain, const Field& field, FollowedPaths scan,
  TreeType type, Monitor& monitor, const GraphTask& meanwhile)
{
  ReducedTree tree = treeOf(domain, scan, type, monitor);
  Array<Index> labels;
  const auto segment = [&] {
    const Chains chains = type == TreeType::Contour ? seedContourTree(domain, scan, tree.graph)
                                                    : Chains(tree.graph, tree.graph.seedSide);
    labels =
      labelVertices(field, std::move(scan.ends), tree.nodeMap, tree.graph, chains, type, monitor);
  };
  meanwhile ? inParallel(segment, [&] { meanwhile(tree.graph); }) : segment();
  return { std::move(tree.graph), std::move(labels) };
}

std::pair<Graph, PathsOfTree> unlabeledContourTree(
  const Domain& domain, FollowedPaths scan, Monitor& monitor)
{
  ReducedTree tree = treeOf(domain, scan, TreeType::Contour, monitor);
  Chains chains = seedContourTree(domain, scan, tree.graph);
  return { std::move(tree.graph),
    PathsOfTree{ std::move(scan.ends), std::move(tree.nodeMap), std::move(chains) } };
}

}
