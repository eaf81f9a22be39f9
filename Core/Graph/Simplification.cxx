#include "Graph/Simplification.h"

#include "Base/Parallel.h"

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

/// Keeps a regular node if the contours of its arcs differ, and notes a change of shape there.
KeepRegular keepWhereContoursChange(const MeasuredGraph& measured, std::vector<bool>& changesGenus)
{
  if (changesGenus.empty() && measured.subdomainComponents.empty())
  {
    return {};
  }
  return [&measured, &changesGenus](Index node, Index below, Index above) {
    if (!measured.shapes.empty() && !(measured.shapes[below] == measured.shapes[above]))
    {
      changesGenus[node] = true;
    }
    const Span<const Index> counts = subdomainCountsOf(measured, below);
    return (!changesGenus.empty() && changesGenus[node]) ||
      !std::equal(counts.begin(), counts.end(), subdomainCountsOf(measured, above).begin());
  };
}

/// The nodes and arcs that a reduction keeps, with all that is known of them but their regions.
MeasuredGraph pickFrom(const MeasuredGraph& source, Reduction& reduced, const Array<Index>& models,
  const std::vector<bool>& changesGenus)
{
  MeasuredGraph kept;
  kept.graph = std::move(reduced.graph);
  kept.graph.seedSide = source.graph.seedSide;
  const Array<Index> oldNodes = invert(reduced.nodeMap, kept.graph.nodeCount());
  kept.values = pick(source.values, oldNodes);
  kept.changesGenus = pick(changesGenus, oldNodes);
  kept.branchOfArc = pick(source.branchOfArc, models);
  kept.shapes = pick(source.shapes, models);
  for (Index a = 0; a < kept.graph.arcCount() && !source.subdomainComponents.empty(); ++a)
  {
    append(kept.subdomainComponents, subdomainCountsOf(source, models[a]));
  }
  return kept;
}

/// Keeps some `arcs` of a graph. The others are mapped to None.
Simplification keepArcs(const MeasuredGraph& full, const Array<Arc>& arcs, Array<Index>& nodeMap)
{
  std::vector<bool> changesGenus = full.changesGenus;
  Reduction reduced =
    reduce(full.graph.nodes, arcs, {}, keepWhereContoursChange(full, changesGenus));
  nodeMap = reduced.nodeMap;
  return { pickFrom(full, reduced, reduced.firstArc, changesGenus), reduced.arcMap,
    reduced.arcMap };
}

/// By volume or hypervolume, whole branches go. A branch's host comes earlier in the list than the
/// branch, so one pass finds the arcs that take over their regions.
Simplification prune(const MeasuredGraph& full, const Branches& branches, Index branchCount)
{
  const Array<Arc> arcs = tabulate<Arc>(full.graph.arcCount(),
    [&](Index a) { return full.branchOfArc[a] < branchCount ? full.graph.arcs[a] : NoArc; });
  Array<Index> nodeMap;
  Simplification result = keepArcs(full, arcs, nodeMap);
  Array<Index>& arcMap = result.arcMap;
  Array<Index> arcOfBranch(branches.list.size());
  for (Index b = branchCount; b < countOf(arcOfBranch); ++b)
  {
    const Index host = branches.hosts[b];
    arcOfBranch[b] = arcMap[host] != None ? arcMap[host] : arcOfBranch[full.branchOfArc[host]];
  }
  forEachIndex(arcMap.size(), [&](std::size_t a) {
    arcMap[a] = arcMap[a] != None ? arcMap[a] : arcOfBranch[full.branchOfArc[a]];
  });
  return result;
}

/// A tree's region goes to the arc that has the node on which it hangs.
Simplification trim(const MeasuredGraph& full, Span<const Branch> kept)
{
  const RootedForest hanging = hangingTrees(full.graph, kept);
  Array<Index> nodeMap;
  Simplification result = keepArcs(full, withoutForest(full.graph.arcs, hanging), nodeMap);
  const Array<Index> arcsOfKept = arcsOfNodes(result.kept.graph);
  Array<Index> homes(nodeMap.size());
  for (Index a = 0; a < full.graph.arcCount(); ++a)
  {
    for (const Index node : { full.graph.arcs[a].down, full.graph.arcs[a].up })
    {
      if (result.stretchOfArc[a] != None)
      {
        homes[node] = nodeMap[node] == None ? result.arcMap[a] : arcsOfKept[nodeMap[node]];
      }
    }
  }
  std::for_each(hanging.order.rbegin(), hanging.order.rend(), [&](Index node) {
    result.arcMap[hanging.parentArc[node]] = homes[node] = homes[hanging.parent[node]];
  });
  return result;
}

/// Straightens the folds and the small loops of a trimmed graph. Returns the graph that this makes,
/// to whose arcs the map then leads.
MeasuredGraph zipUp(Simplification& result, Index branchCount)
{
  const MeasuredGraph& trimmed = result.kept;
  std::vector<bool> changesGenus = trimmed.changesGenus;
  Straightened straight = straighten(trimmed.graph.nodes, trimmed.values, trimmed.graph.arcs,
    branchCount, keepWhereContoursChange(trimmed, changesGenus));
  Reduction sorted = reduce(trimmed.graph.nodes, straight.arcs, {}, keepEveryNode);
  relabel(result.arcMap, pick(sorted.arcMap, straight.heirs), result.arcMap.data());
  result.stretches = pick(straight.models, sorted.firstArc);
  const Array<Index> lowest = tabulate<Index>(
    result.stretches.size(), [&](std::size_t a) { return result.stretches[a].front(); });
  return pickFrom(trimmed, sorted, lowest, changesGenus);
}

/// For each of the `own` pairs of a simplified graph, its number among those of the `trimmed` one.
/// Zipping a loop can change their order, so an extremum goes by its node.
Array<Index> numbersOf(const Persistence& own, const Persistence& trimmed, Index branchCount)
{
  Array<Index> ofNode(trimmed.graph().nodes.size(), 0);
  Array<Index> loops;
  for (Index b = 0; b < branchCount; ++b)
  {
    const PersistencePair& pair = trimmed.pairs()[b];
    pair.forEachExtremum([&](Side side) { ofNode[pair.ends.end(side)] = b; });
    loops.resize(loops.size() + (pair.isLoop() ? 1 : 0), b);
  }
  Array<Index> numbers;
  auto nextLoop = loops.begin();
  for (const PersistencePair& pair : own.pairs())
  {
    const SortKey& node = own.graph().nodes[pair.ends.end(pair.isExtremum[Lower] ? Lower : Upper)];
    numbers.push_back(
      pair.isLoop() ? *nextLoop++ : ofNode[findSortKey(trimmed.graph().nodes, node)]);
  }
  return numbers;
}

/// Trimming leaves the kept pairs as they are, and so in their order.
Simplification simplifyByPersistence(
  const MeasuredGraph& full, const Branches& branches, Index branchCount)
{
  Simplification result =
    trim(full, { branches.list.data(), static_cast<std::size_t>(branchCount) });
  const Persistence pairs(result.kept.graph, result.kept.values);
  if (countOf(pairs.pairs()) == branchCount)
  {
    result.kept.branchOfArc = pairs.branches().branchOfArc;
    return result;
  }
  MeasuredGraph straight = zipUp(result, branchCount);
  const Persistence own(straight.graph, straight.values);
  straight.branchOfArc = pick(numbersOf(own, pairs, branchCount), own.branches().branchOfArc);
  result.kept = std::move(straight);
  return result;
}

PathSeed seedOf(const Graph& full, Index arc, Index keptArc)
{
  return { keptArc, full.nodes[full.arcs[arc].end(opposite(full.seedSide))].vertex,
    full.seeds[arc] };
}

/// For each stretch, its arcs from the bottom up.
Lists<Index> arcsOfStretches(const Simplification& simplified)
{
  const Array<Index>& stretches = simplified.stretchOfArc;
  return groupInto<Index>(
    *std::max_element(stretches.begin(), stretches.end()) + 1, [&](const auto& emit) {
      for (Index a = 0; a < countOf(stretches); ++a)
      {
        if (stretches[a] != None)
        {
          emit(stretches[a], a);
        }
      }
    });
}

/// Adds the seeds of a stretch for the levels in a range. Unless it begins at `start`, the
/// first one tells where it does.
void addSeeds(const Graph& full, Span<const Index> stretch, const BySide<SortKey>& range,
  PathSeed start, Array<PathSeed>& seeds)
{
  const auto at = [&](Index a, Side side) { return full.nodes[full.arcs[a].end(side)]; };
  const Index* const first = std::partition_point(
    stretch.begin(), stretch.end(), [&](Index a) { return !(range[Lower] < at(a, Upper)); });
  for (const Index* a = first; a != stretch.end() && at(*a, Lower) < range[Upper]; ++a)
  {
    if (full.seeds[*a] != None || (a == first && at(*a, Lower).vertex != start.from))
    {
      seeds.push_back(seedOf(full, *a, start.arc));
    }
  }
}

}

Simplification simplify(const MeasuredGraph& full, const Branches& branches, Index branchCount)
{
  Simplification result = branches.hosts.empty()
    ? simplifyByPersistence(full, branches, branchCount)
    : prune(full, branches, branchCount);
  result.kept.regions = full.regions.merged(result.kept.graph, result.kept.values, result.arcMap);
  return result;
}

Arc endsIn(const Graph& kept, const Graph& full, const Branch& branch)
{
  // Only zipping a loop whose sides zigzag can drop a saddle. The next node then stands for it.
  const auto nodeAt = [&](Index node) {
    return static_cast<Index>(
      std::lower_bound(kept.nodes.begin(), kept.nodes.end() - 1, full.nodes[node]) -
      kept.nodes.begin());
  };
  return &kept == &full ? branch.ends : Arc{ nodeAt(branch.ends.down), nodeAt(branch.ends.up) };
}

Array<Index> unspannedBranches(
  const MeasuredGraph& shown, const Graph& full, const Branches& branches)
{
  const Graph& graph = shown.graph;
  enum : std::uint8_t
  {
    HasArcs = 1,
    HasBottom = 2,
    HasTop = 4
  };
  const Array<std::uint8_t> ofArcs = tabulate<std::uint8_t>(graph.arcCount(), [&](Index a) {
    const Arc& ends = branches.list[shown.branchOfArc[a]].ends;
    const auto isAt = [&](Side side) {
      const Index node = graph.arcs[a].end(side);
      return &graph == &full ? node == ends.end(side)
                             : graph.nodes[node] == full.nodes[ends.end(side)];
    };
    return HasArcs | (isAt(Lower) ? HasBottom : 0) | (isAt(Upper) ? HasTop : 0);
  });
  Array<std::uint8_t> found(branches.list.size(), 0);
  for (Index a = 0; a < graph.arcCount(); ++a)
  {
    found[shown.branchOfArc[a]] |= ofArcs[a];
  }
  Array<Index> unspanned;
  for (Index b = 0; b < countOf(found); ++b)
  {
    if (found[b] != 0 && found[b] != (HasArcs | HasBottom | HasTop))
    {
      unspanned.push_back(b);
    }
  }
  return unspanned;
}

Array<PathSeed> collectSeeds(const Graph& graph)
{
  Array<Index> arcs(graph.arcs.size());
  std::size_t count = 0;
  for (Index a = 0; a < graph.arcCount(); ++a)
  {
    arcs[count] = a;
    count += graph.seeds[a] != None ? 1 : 0;
  }
  return tabulate<PathSeed>(count, [&](std::size_t i) { return seedOf(graph, arcs[i], arcs[i]); });
}

Array<PathSeed> collectSeeds(const Graph& full, const Simplification& simplified)
{
  const Graph& kept = simplified.kept.graph;
  const Lists<Index> arcs = arcsOfStretches(simplified);
  const auto bottomOf = [&](Index stretch) { return full.nodes[full.arcs[arcs[stretch][0]].down]; };
  Array<PathSeed> seeds;
  for (Index a = 0; a < kept.arcCount(); ++a)
  {
    const SortKey& down = kept.nodes[kept.arcs[a].down];
    const Models own = simplified.stretches.empty() ? Models{ a } : simplified.stretches[a];
    for (std::size_t i = 0; i < own.size(); ++i)
    {
      const BySide<SortKey> range = { std::max(down, bottomOf(own[i])),
        i + 1 < own.size() ? bottomOf(own[i + 1]) : kept.nodes[kept.arcs[a].up] };
      if (range[Lower] < range[Upper])
      {
        addSeeds(full, arcs[own[i]], range, { a, down.vertex, None }, seeds);
      }
    }
  }
  return seeds;
}

Array<PathSeed> listStretches(const Graph& full, const Simplification& simplified)
{
  Array<PathSeed> rows;
  if (simplified.stretches.empty())
  {
    return rows;
  }
  const Lists<Index> arcs = arcsOfStretches(simplified);
  for (Index a = 0; a < countOf(simplified.stretches); ++a)
  {
    for (const Index stretch : simplified.stretches[a])
    {
      const Span<const Index> own = arcs[stretch];
      rows.push_back({ a, full.nodes[full.arcs[own[0]].down].vertex,
        full.nodes[full.arcs[own[own.size() - 1]].up].vertex });
    }
  }
  return rows;
}

}
