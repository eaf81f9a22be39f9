#include "ContourTree/MonotonePaths.h"

#include "ContourTree/Labeling.h"
#include "ContourTree/PathMergeTree.h"
#include "ContourTree/PathSeeds.h"

namespace isotopo
{
namespace
{

/// The seeds' neighbours are listed first, so that no branch keeps the scattered reads apart.
template <typename Model>
void findSeedEnds(const Model& domain, LinkScan& scan, Side side)
{
  Lists<LinkScan::Seed>& lists = scan.seeds[side];
  forEachChunk(countOf(scan.criticals), 1024, [&](std::int64_t first, std::int64_t last) {
    const std::int64_t base = lists.offsets[first];
    const Span<LinkScan::Seed> seeds(lists.items.data() + base, lists.offsets[last] - base);
    std::vector<VertexId> vertices(seeds.size() + 1, None);
    for (std::int64_t critical = first; critical < last; ++critical)
    {
      vertices[lists.offsets[critical] - base] = scan.criticals[critical].vertex;
    }
    VertexId own = None;
    for (std::size_t i = 0; i < seeds.size(); ++i)
    {
      own = vertices[i] == None ? own : vertices[i];
      vertices[i] = seeds[i].end == None ? domain.step(own, seeds[i].direction) : None;
    }
    const Index* const steps = scan.steps[side].data();
    for (std::size_t i = 0; i < seeds.size(); ++i)
    {
      seeds[i].end = vertices[i] == None ? seeds[i].end : steps[vertices[i]];
    }
  });
}

template <typename Model>
void seedArcs(
  const Model& domain, const Lists<LinkScan::Seed>& seeds, const Chains& chains, ReducedTree& tree)
{
  Array<Index> criticalOfNode(tree.graph.nodes.size() + 1);
  Index count = 0;
  for (Index critical = 0; critical < countOf(tree.nodeMap); ++critical)
  {
    criticalOfNode[count] = critical;
    count += tree.nodeMap[critical] != None ? 1 : 0;
  }
  const auto ways = [&](Index node, const auto& visit) {
    for (const LinkScan::Seed& seed : seeds[criticalOfNode[node]])
    {
      visit(domain.step(tree.graph.nodes[node].vertex, seed.direction), seed.end);
    }
  };
  plantSeeds(tree.graph, chains, ways, tree.nodeMap);
}

void findEnds(const Domain& domain, LinkScan& scan, Side side, Monitor& monitor)
{
  followAllPaths(domain, scan.steps[side], side, monitor);
  std::visit([&](const auto& model) { findSeedEnds(model, scan, side); }, domain);
}

/// Its arcs have no seeds yet.
ReducedTree contourTreeOf(const Domain& domain, LinkScan& scan, Monitor& monitor)
{
  const auto ends = [&scan](Index critical, Side side, const auto& visit) {
    for (const LinkScan::Seed& seed : scan.seeds[side][critical])
    {
      visit(seed.end);
    }
  };
  BySide<Array<Index>> parents;
  const auto sweep = [&](Side side) {
    parents[side] = sweepMergeTree(countOf(scan.criticals), side, ends, monitor);
  };
  // The sweeps are serial, so they should start together.
  inParallel([&] { findEnds(domain, scan, Lower, monitor); },
    [&] { findEnds(domain, scan, Upper, monitor); });
  inParallel([&] { sweep(Lower); }, [&] { sweep(Upper); });
  monitor.reach(0.3);
  discard(scan.seeds[opposite(seedSideOf(TreeType::Contour))]);
  return reduceMergeTrees(
    std::move(scan.criticals), std::move(parents), TreeType::Contour, monitor);
}

ReducedTree mergeTreeOf(const Domain& domain, LinkScan& scan, Side side, Monitor& monitor)
{
  discard(scan.seeds[opposite(side)]);
  findEnds(domain, scan, side, monitor);
  monitor.reach(0.3);
  ReducedTree tree = mergeTreeOfPaths(domain, scan, side, monitor);
  discard(scan.criticals);
  return tree;
}

}

SegmentedGraph treeByMonotonePaths(const Domain& domain, const Field& field, LinkScan scan,
  TreeType type, Monitor& monitor, const GraphTask& meanwhile)
{
  const Side seedSide = seedSideOf(type);
  ReducedTree tree = type == TreeType::Contour ? contourTreeOf(domain, scan, monitor)
                                               : mergeTreeOf(domain, scan, seedSide, monitor);
  tree.graph.seedSide = seedSide;
  monitor.reach(0.5);
  Array<Index> labels;
  const auto segment = [&] {
    const Chains chains(tree.graph);
    if (type == TreeType::Contour)
    {
      std::visit(
        [&](const auto& model) { seedArcs(model, scan.seeds[seedSide], chains, tree); }, domain);
    }
    discard(scan.seeds[seedSide]);
    labels = labelVertices(
      domain, field, std::move(scan.steps), tree.nodeMap, tree.graph, chains, type, monitor);
  };
  meanwhile ? inParallel(segment, [&] { meanwhile(tree.graph); }) : segment();
  return { std::move(tree.graph), std::move(labels) };
}

}
