#include "Graph/Simplification.h"

#include "Base/Parallel.h"
#include "Graph/Reduction.h"

namespace isotopo
{
namespace
{

/// An arc's numbers of components in the subdomains.
Span<const Index> subdomainCountsOf(const MeasuredGraph& measured, Index arc)
{
  const std::size_t width = measured.subdomainComponents.size() / measured.graph.arcs.size();
  return { measured.subdomainComponents.data() + arc * width, width };
}

/// `changesGenus` gains the saddles at which a pruned branch leaves a change of shape behind.
Reduction reduceToBranches(
  const MeasuredGraph& full, Index branchCount, std::vector<bool>& changesGenus)
{
  const Graph& graph = full.graph;
  const Array<Arc> arcs = tabulate<Arc>(graph.arcCount(),
    [&](Index a) { return full.branchOfArc[a] < branchCount ? graph.arcs[a] : NoArc; });
  if (changesGenus.empty() && full.subdomainComponents.empty())
  {
    return reduce(graph.nodes, arcs);
  }
  return reduce(graph.nodes, arcs, {}, [&](Index node, Index below, Index above) {
    if (!full.shapes.empty() && !(full.shapes[below] == full.shapes[above]))
    {
      changesGenus[node] = true;
    }
    const Span<const Index> counts = subdomainCountsOf(full, below);
    return (!changesGenus.empty() && changesGenus[node]) ||
      !std::equal(counts.begin(), counts.end(), subdomainCountsOf(full, above).begin());
  });
}

/// Maps each pruned arc to the kept arc that takes over its region. A branch's host comes earlier
/// in the list than the branch, so one pass suffices.
void adoptPrunedArcs(
  const MeasuredGraph& full, const Branches& branches, Index branchCount, Array<Index>& arcMap)
{
  Array<Index> arcOfBranch(branches.list.size());
  for (Index b = branchCount; b < countOf(arcOfBranch); ++b)
  {
    const Index host = branches.list[b].host;
    arcOfBranch[b] = arcMap[host] != None ? arcMap[host] : arcOfBranch[full.branchOfArc[host]];
  }
  forEachIndex(arcMap.size(), [&](std::size_t a) {
    arcMap[a] = arcMap[a] != None ? arcMap[a] : arcOfBranch[full.branchOfArc[a]];
  });
}

}

Simplification simplify(const MeasuredGraph& full, const Branches& branches, Index branchCount)
{
  std::vector<bool> changesGenus = full.changesGenus;
  Reduction reduced = reduceToBranches(full, branchCount, changesGenus);
  adoptPrunedArcs(full, branches, branchCount, reduced.arcMap);

  MeasuredGraph kept;
  kept.graph = std::move(reduced.graph);
  kept.graph.seedSide = full.graph.seedSide;
  const Array<Index> oldNodes = invert(reduced.nodeMap, kept.graph.nodeCount());
  kept.values = pick(full.values, oldNodes);
  kept.changesGenus = pick(changesGenus, oldNodes);
  kept.branchOfArc = pick(full.branchOfArc, reduced.firstArc);
  kept.shapes = pick(full.shapes, reduced.firstArc);
  for (Index a = 0; a < kept.graph.arcCount() && !full.subdomainComponents.empty(); ++a)
  {
    append(kept.subdomainComponents, subdomainCountsOf(full, reduced.firstArc[a]));
  }
  kept.regions = full.regions.merged(kept.graph, kept.values, reduced.arcMap);
  return { std::move(kept), std::move(reduced.arcMap) };
}

Array<PathSeed> collectSeeds(
  const MeasuredGraph& full, Index branchCount, const Array<Index>& arcMap)
{
  const Graph& graph = full.graph;
  Array<Index> arcs(graph.arcs.size());
  std::size_t count = 0;
  for (Index a = 0; a < graph.arcCount(); ++a)
  {
    arcs[count] = a;
    count += (graph.seeds[a] != None) & (arcMap.empty() || full.branchOfArc[a] < branchCount);
  }
  Array<PathSeed> seeds = tabulate<PathSeed>(count, [&](std::size_t i) {
    const Index a = arcs[i];
    return PathSeed{ arcMap.empty() ? a : arcMap[a],
      graph.nodes[graph.arcs[a].end(opposite(graph.seedSide))].vertex, graph.seeds[a] };
  });
  if (arcMap.empty())
  {
    return seeds;
  }
  return groupInto<PathSeed>(*std::max_element(arcMap.begin(), arcMap.end()) + 1,
    [&](const auto& emit) {
      for (const PathSeed& seed : seeds)
      {
        emit(seed.arc, seed);
      }
    })
    .items;
}

}
