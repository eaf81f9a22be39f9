#include "Evolution/StepSimplification.h"

#include "ContourTree/MergeTrees.h"
#include "Evolution/Enclosures.h"
#include "Evolution/WindowGraphs.h"
#include "Graph/Straightening.h"

#include <cmath>

namespace isotopo
{
namespace
{

/// The first and the last node for which `counts` holds, if there is one.
template <typename Predicate>
std::optional<BySide<Key>> outermostKeys(const Array<SortKey>& nodes, const Predicate& counts)
{
  const auto least = std::find_if(nodes.begin(), nodes.end(), counts);
  if (least == nodes.end())
  {
    return std::nullopt;
  }
  return BySide<Key>{ least->key, std::find_if(nodes.rbegin(), nodes.rend(), counts)->key };
}

void markPersistent(const Array<double>& values, const Array<Arc>& arcs, Side side,
  double threshold, std::vector<bool>& marks)
{
  const Array<Index> saddles = sweepForElders(countOf(values), arcs, side).saddles;
  for (Index node = 0; node < countOf(values); ++node)
  {
    if (saddles[node] != None &&
      std::abs(heightBetween(values[node], values[saddles[node]])) >= threshold)
    {
      marks[node] = true;
    }
  }
}

/// Stores moments as the regions of a slice.
void setRegions(Slice& slice, const Array<Moments>& sums, const IndexSettings& settings)
{
  slice.regions.resize(sums.size());
  slice.centers.resize(settings.isWholeGrid() ? 0 : sums.size());
  for (std::size_t i = 0; i < sums.size(); ++i)
  {
    const Point center = sums[i].center();
    slice.regions[i] = { std::llrint(sums[i].count), {} };
    if (settings.isWholeGrid())
    {
      slice.regions[i].center = { std::llrint(center.x), std::llrint(center.y),
        std::llrint(center.z) };
    }
    else
    {
      slice.centers[i] = center;
    }
  }
}

/// Moves the changes in a forest's trees to their roots.
Array<Index> changesAtRoots(const RootedForest& forest, Array<Index> changes)
{
  for (const Index node : forest.order)
  {
    changes[forest.parent[node]] += changes[node];
  }
  return changes;
}

}

BySide<Key> rangeOfField(const Array<SortKey>& nodes, const IndexSettings& settings)
{
  return outermostKeys(nodes, [&](const SortKey& node) {
    return !settings.isGround(node);
  }).value_or(BySide<Key>{ 0, std::numeric_limits<Key>::max() });
}

BySide<double> finiteRangeOf(const Array<SortKey>& nodes, const IndexSettings& settings)
{
  const Field type = Field::ofType(settings.valueType);
  const std::optional<BySide<Key>> keys = outermostKeys(nodes, [&](const SortKey& node) {
    return !settings.isGround(node) && std::isfinite(type.valueOf(node.key));
  });
  return keys ? BySide<double>{ type.valueOf((*keys)[Lower]), type.valueOf((*keys)[Upper]) }
              : BySide<double>{ 0, 0 };
}

std::vector<bool> findPersistent(const Array<SortKey>& nodes, const Array<Arc>& arcs,
  const IndexSettings& settings, double threshold)
{
  const Field type = Field::ofType(settings.valueType);
  const BySide<Key> range = rangeOfField(nodes, settings);
  Array<double> values(nodes.size());
  std::vector<bool> marks(nodes.size());
  BySide<Index> ends = { None, None };
  for (Index node = 0; node < countOf(nodes); ++node)
  {
    values[node] = type.valueOf(std::clamp(nodes[node].key, range[Lower], range[Upper]));
    if (settings.isGround(nodes[node]))
    {
      marks[node] = true;
    }
    else
    {
      ends = { ends[Lower] == None ? node : ends[Lower], node };
    }
  }
  for (const Side side : { Lower, Upper })
  {
    marks[std::max(ends[side], 0)] = true;
    if (hasLeavesOn(settings.type, side))
    {
      markPersistent(values, arcs, side, threshold, marks);
    }
  }
  return marks;
}

Slice simplifySlice(const Slice& slice, const IndexSettings& settings, double threshold)
{
  const Graph& tree = slice.tree;
  const std::vector<bool> marks = findPersistent(tree.nodes, tree.arcs, settings, threshold);
  const RootedForest pruned = rootForest(tree.nodeCount(), tree.arcs, marks);
  const Array<Arc> kept = withoutForest(tree.arcs, pruned);

  // Sizes are interpolated along arcs. Arcs that cross a multiple of this height therefore stay as
  // they are, and only the others are joined. It is a power of two, so that a greater threshold
  // keeps no node that a smaller one drops.
  const double height = std::ldexp(4.0, std::ilogb(threshold));
  const Field type = Field::ofType(settings.valueType);
  const auto bandOf = [&](Index node) {
    return std::floor(type.valueOf(tree.nodes[node].key) / height);
  };
  Reduction reduced = reduce(tree.nodes, kept, {}, [&](Index node, Index below, Index above) {
    const Arc ends{ kept[below].down, kept[above].up };
    return marks[node] || bandOf(ends.down) != bandOf(ends.up) ||
      settings.isGround(tree.nodes[ends.down]) || settings.isGround(tree.nodes[ends.up]);
  });

  const Array<Moments> hanging = sumHanging(slice, pruned, settings.periods);
  const Index arcCount = reduced.graph.arcCount();
  Array<Moments> sums(arcCount + reduced.graph.nodes.size(), Moments{});
  for (Index a = 0; a < tree.arcCount(); ++a)
  {
    if (kept[a].exists())
    {
      Moments& sum = sums[reduced.arcMap[a]];
      addMoments(sum, momentsOf(slice, a), 1, settings.periods);
      if (reduced.nodeMap[kept[a].down] == None)
      {
        addMoments(sum, hanging[kept[a].down], 1, settings.periods);
      }
    }
  }
  for (Index node = 0; node < tree.nodeCount(); ++node)
  {
    if (reduced.nodeMap[node] != None)
    {
      sums[arcCount + reduced.nodeMap[node]] = hanging[node];
    }
  }
  Slice simplified{ std::move(reduced.graph), {} };
  setRegions(simplified, sums, settings);
  return simplified;
}

ThickSlice simplifyThickSlice(
  const PairRecord& pair, const BySide<const Array<SortKey>*>& kept, const IndexSettings& settings)
{
  const VertexId vertexCount = settings.vertexCount();
  SpaceTimeGraph thick = expandThickSlice(pair.nodesBefore, pair.record, vertexCount);
  std::vector<bool> marks(thick.nodes.size());
  for (const Side step : { Lower, Upper })
  {
    const Array<SortKey>& all = step == Lower ? pair.nodesBefore : pair.record.slice.tree.nodes;
    auto place = all.begin();
    for (const SortKey& node : *kept[step])
    {
      place = std::find(place, all.end(), node);
      requireFit(place != all.end());
      marks[thick.steps[step].nodes[place - all.begin()]] = true;
    }
  }
  const RootedForest pruned = rootForest(countOf(thick.nodes), thick.arcs, marks);
  const ThickSlice& stored = pair.record.thickSlice;
  return reduceThickSlice(thick.nodes, withoutForest(std::move(thick.arcs), pruned), marks,
    changesAtRoots(pruned, stored.boundaryChanges), changesAtRoots(pruned, stored.boxChanges));
}

Summary summarizeRecord(
  const std::optional<Slice>& before, const StepRecord& record, const IndexSettings& settings)
{
  // The thresholds run from about a thousandth of the step's range to about a tenth.
  constexpr int Finest = 10;
  constexpr int Coarsest = 3;
  const auto [low, high] = finiteRangeOf(record.slice.tree.nodes, settings);
  const double halfRange = high / 2 - low / 2;
  Summary summary;
  if (!std::isnormal(halfRange))
  {
    return summary;
  }
  const int top = std::ilogb(halfRange) + 1;
  const PairRecord whole{ before ? before->tree.nodes : Array<SortKey>(), record };
  std::optional<Slice> earlier = before;
  Slice later = record.slice;
  Index mostNodes = later.tree.nodeCount() / 4;
  for (int exponent = top - Finest; exponent <= top - Coarsest; ++exponent)
  {
    const double threshold = std::ldexp(1.0, exponent);
    later = simplifySlice(later, settings, threshold);
    if (later.tree.nodeCount() > mostNodes)
    {
      continue;
    }
    mostNodes = later.tree.nodeCount() / 2;
    PairRecord pair{ {}, { later, {} } };
    if (earlier)
    {
      earlier = simplifySlice(*earlier, settings, threshold);
      pair.nodesBefore = earlier->tree.nodes;
      pair.record.thickSlice = simplifyThickSlice(summary.empty() ? whole : summary.back().second,
        { &pair.nodesBefore, &later.tree.nodes }, settings);
    }
    summary.emplace_back(exponent, std::move(pair));
  }
  return summary;
}

}
