#include "Distributed/GlobalTree.h"

#include <cmath>
#include <numeric>

namespace isotopo
{
namespace
{

/// What is pruned before a branch of this height is removed for good.
double boundOf(const Branches& branches, const Pruning& pruning)
{
  const Index kept = branches.countKept(pruning.threshold, pruning.limit);
  if (pruning.limit == 0 || kept < pruning.limit)
  {
    return pruning.threshold;
  }
  return kept == branches.trunkCount
    ? INFINITY
    : std::accumulate(branches.list.begin() + kept - 1, branches.list.end(), pruning.threshold,
        [](double most, const Branch& branch) { return std::max(most, branch.importance); });
}

/// Where an arc of the whole tree would end if no twig were held back.
struct NearerEnd
{
  Index arc;
  Rank rank;
};

}

GlobalTree::GlobalTree(const Portion& portion, const GraphOptions& options, Monitor& monitor)
  : Part(portion)
  , Type(options.type)
  , Own(computeOwnTree(portion, options, monitor))
{
}

/// For each of this rank's nodes that is a bud, the arc that it lies on, or None if it is a node.
Array<Index> GlobalTree::locateBuds() const
{
  Array<Index> arcs(this->Own.nodes.size(), None);
  ArcLocator::Cursor cursor = this->Whole->map.cursor();
  for (const Index bud : this->Own.twigs.buds())
  {
    if (const Rank& rank = this->Own.nodes[bud]; findRank(this->Whole->tree.nodes, rank) == None)
    {
      arcs[bud] = this->Whole->map.find(cursor, { bud, bud }, rank);
    }
  }
  return arcs;
}

/// Returns the twigs' sums, unless the measure is their height.
Array<TwigSum> GlobalTree::resetTwigs(Measure measure, Monitor& monitor)
{
  if (measure == Measure::Persistence)
  {
    this->Own.twigs.reset({});
    return {};
  }
  const SegmentedGraph& own = this->Own.own;
  const Array<double> values = valuesOfNodes(own.graph.nodes, this->Part.field);
  const Regions regions(
    own.graph, own.arcOfVertex, values, this->Part.field, this->Part.geometry, monitor);
  Array<TwigSum> sums = sumTwigs(this->Own, values, regions);
  this->Own.twigs.reset(sizeTwigs(this->Own, this->Part, sums, regions, measure));
  return sums;
}

// Whether a twig must go by its height depends on the branch that it hangs on, which other twigs
// may change. So the ranks guess, and send more until all that they hold back is proven to go. By
// any measure, a twig at a node of the whole tree is sent, since it has no one arc to go to.
void GlobalTree::graft(const Pruning& pruning, Monitor& monitor)
{
  constexpr int MostRounds = 12;
  const bool byHeight = pruning.measure == Measure::Persistence;
  Twigs& twigs = this->Own.twigs;
  Grafting grafting(this->Own, this->Type);
  double bound =
    std::max(pruning.threshold, pruning.limit > 0 ? twigs.measureOfLargest(pruning.limit) : 0);
  grafting.add(this->Part.team(),
    twigs.send(
      [&](Index bud) {
        return !twigs.mustGo(bud, { -HUGE_VAL, HUGE_VAL }, bound);
      },
      bound));
  for (int round = 1;; ++round)
  {
    this->Whole.reset();
    const Graph& tree = this->Whole.emplace(grafting.assemble()).tree;
    if (!this->Part.team().any(!twigs.buds().empty()))
    {
      return;
    }
    const Array<double> values = valuesOfNodes(tree.nodes, this->Part.field);
    const Branches branches =
      byHeight ? decompose(tree, values, Regions(), Measure::Persistence, monitor) : Branches();
    const Array<Index> arcOfBud = this->locateBuds();
    bound = round >= MostRounds ? 0 : byHeight ? boundOf(branches, pruning) : bound;
    const auto mayStay = [&](Index bud) {
      const Index arc = arcOfBud[bud];
      const Arc ends =
        byHeight && arc != None ? branches.list[branches.branchOfArc[arc]].ends : Arc{ 0, 0 };
      return arc == None || !twigs.mustGo(bud, { values[ends.down], values[ends.up] }, bound);
    };
    if (!grafting.add(this->Part.team(), twigs.send(mayStay, bound)))
    {
      return;
    }
  }
}

const Analysis& GlobalTree::analyze(const Pruning& pruning, Monitor& monitor)
{
  const bool byHeight = pruning.measure == Measure::Persistence;
  const Pruning needed = pruning == Pruning{ pruning.measure } ? Pruning() : pruning;
  if (!this->Analyzed || !(this->MadeFor == needed || this->MadeFor == Pruning()))
  {
    this->Analyzed.reset();
    const Array<TwigSum> sums = this->resetTwigs(needed.measure, monitor);
    this->graft(needed, monitor);
    monitor.reach(0.75);
    const Array<Index> arcOfBud = this->locateBuds();
    // The full tree serves every later call, so the own labels are not needed again.
    Array<Index>& own = this->Own.own.arcOfVertex;
    Array<Index> labels = needed == Pruning() ? std::exchange(own, {}) : own;
    this->relabelVertices(arcOfBud, labels, monitor);
    this->labelNodeVertices(arcOfBud, labels);
    MeasuredGraph full;
    full.graph = this->Whole->tree;
    full.values = valuesOfNodes(full.graph.nodes, this->Part.field);
    full.regions =
      Regions(full.graph, labels, full.values, this->Part.field, this->Part.geometry, monitor);
    if (needed.measure == Measure::Hypervolume)
    {
      this->flattenTwigs(sums, arcOfBud, full.regions);
    }
    this->sumRegions(labels, full.regions);
    this->Analyzed.emplace(std::move(full), std::move(labels));
    this->MadeFor = needed;
    this->RegionsAreShared = false;
  }
  if (!byHeight && !std::exchange(this->RegionsAreShared, true))
  {
    Array<Region>& slices = this->Analyzed->regions().allSlices();
    unpack(
      this->Part.team().broadcast(this->Part.team().isRoot() ? pack(slices) : Message()), slices);
  }
  this->Analyzed->rankBy(pruning.measure, monitor);
  return *this->Analyzed;
}

/// For each of this rank's own arcs, the few arcs of the whole tree that it runs along; or None, if
/// they are in several chains. A twig that is held back goes to the arc of its bud.
Array<ArcLocator::Stretch> GlobalTree::findStretches(Array<Index> homes) const
{
  const Array<Arc>& own = this->Own.own.graph.arcs;
  const auto& [tree, map] = *this->Whole;
  const Array<Index> places = map.locator().placesOfArcs();
  Array<ArcLocator::Stretch> stretches(own.size(), ArcLocator::Stretch{ None, None });
  const RootedForest& forest = this->Own.twigs.forest();
  std::for_each(forest.order.rbegin(), forest.order.rend(), [&](Index twig) {
    if (!this->Own.twigs.isSent(twig))
    {
      const Index place = places[homes[twig] = homes[forest.parent[twig]]];
      stretches[forest.parentArc[twig]] = { place, place };
    }
  });
  ArcLocator::Cursor cursor = map.cursor();
  for (std::size_t a = 0; a < own.size(); ++a)
  {
    if (stretches[a].first == None)
    {
      const Index low = map.find(cursor, own[a], this->Own.nodes[own[a].down]);
      const Index high = map.find(cursor, own[a], this->Own.nodes[own[a].up].justBelow());
      const bool inOneChain =
        map.locator().chainOf(tree.arcs[low]) == map.locator().chainOf(tree.arcs[high]);
      stretches[a] = { inOneChain ? places[low] : None, places[high] };
    }
  }
  return stretches;
}

/// Turns the labels of this rank's own graph into those of the whole tree.
void GlobalTree::relabelVertices(
  const Array<Index>& arcOfBud, Array<Index>& labels, Monitor& monitor) const
{
  const Array<ArcLocator::Stretch> stretches = this->findStretches(arcOfBud);
  const TreeMap& map = this->Whole->map;
  forEachChunk(static_cast<VertexId>(labels.size()), 1 << 16, [&](VertexId first, VertexId last) {
    monitor.poll();
    ArcLocator::Cursor cursor = map.cursor();
    this->Part.partition.forEachRank(
      this->Part.field, first, last, [&](VertexId v, const Rank& rank) {
        if (const Index a = labels[v]; a != None)
        {
          labels[v] = stretches[a].first != None
            ? map.locator().findIn(stretches[a], rank)
            : map.find(cursor, this->Own.own.graph.arcs[a], rank);
        }
      });
  });
}

// Where a node has several arcs on its side, it takes the first in the full tree's order. That
// depends on the nearest buds, which the whole tree lacks.
void GlobalTree::labelNodeVertices(const Array<Index>& arcOfBud, Array<Index>& labels) const
{
  const Graph& tree = this->Whole->tree;
  const Array<Degree> degrees = degreesOf(tree.nodeCount(), tree.arcs);
  Array<Index> chosen = arcsOfNodes(tree);
  for (const Side side : { Lower, Upper })
  {
    const auto competes = [&](Index a) {
      const Index node = tree.arcs[a].end(opposite(side));
      return degrees[node][side] > 1 && tree.arcs[chosen[node]].end(opposite(side)) == node;
    };
    Array<Rank> ends =
      tabulate<Rank>(tree.arcCount(), [&](Index a) { return tree.nodes[tree.arcs[a].end(side)]; });
    const auto shorten = [&](const NearerEnd& end) {
      return (end.rank < ends[end.arc]) == (side == Upper) && (ends[end.arc] = end.rank, true);
    };
    Array<NearerEnd> nearer;
    for (const Index bud : this->Own.twigs.buds())
    {
      if (competes(arcOfBud[bud]) && shorten({ arcOfBud[bud], this->Own.nodes[bud] }))
      {
        nearer.push_back({ arcOfBud[bud], this->Own.nodes[bud] });
      }
    }
    nearer = concatenate<NearerEnd>(this->Part.team().allGather(pack(nearer)));
    std::for_each(nearer.begin(), nearer.end(), shorten);
    for (Index a = 0; a < tree.arcCount(); ++a)
    {
      Index& first = chosen[tree.arcs[a].end(opposite(side))];
      first = competes(a) && ends[a] < ends[first] ? a : first;
    }
  }
  forEachIndex(tree.nodeCount(), [&](Index node) {
    if (const VertexId v = this->Part.find(tree.nodes[node].vertex); v != None)
    {
      labels[v] = chosen[node];
    }
  });
}

/// Makes each twig that is held back weigh on its arc as it would once it was pruned.
void GlobalTree::flattenTwigs(
  const Array<TwigSum>& sums, const Array<Index>& arcOfBud, Regions& regions) const
{
  const Twigs& twigs = this->Own.twigs;
  Array<double> hypervolumes(this->Whole->tree.arcs.size(), 0);
  for (const Index twig : twigs.forest().order)
  {
    const Index bud = twigs.forest().parent[twig];
    if (arcOfBud[bud] != None && !twigs.isSent(twig))
    {
      const double level = this->Part.field.valueOf(this->Own.nodes[bud].key);
      regions.addAt(
        arcOfBud[bud], level, { 0, 0, times(sums[twig].volume, level) - sums[twig].integral, {} });
      hypervolumes[arcOfBud[bud]] += sums[twig].hypervolume;
    }
  }
  regions.setFlattened(sumOverRanks(this->Part.team(), hypervolumes));
}

void GlobalTree::sumRegions(const Array<Index>& labels, Regions& regions) const
{
  const auto& [domain, field, geometry, partition] = this->Part;
  // Each rank has its own cells' share of a vertex's volume, but only one may count the vertex.
  for (const VertexId v : partition.ownedByOthers())
  {
    regions.addAt(labels[v], field.value(v), { -1, 0, 0, -1 * geometry.position(v) });
  }
  struct Entry
  {
    std::size_t place;
    Region region;
  };
  Array<Region>& slices = regions.allSlices();
  Array<Entry> entries;
  for (std::size_t place = 0; place < slices.size() && !partition.team().isRoot(); ++place)
  {
    if (slices[place].vertexCount != 0 || slices[place].volume != 0 || slices[place].integral != 0)
    {
      entries.push_back({ place, slices[place] });
    }
  }
  for (const auto& [place, region] : concatenate<Entry>(partition.team().gather(pack(entries))))
  {
    slices[place] += region;
  }
}

std::vector<ContourRequest> GlobalTree::findOwnParts(
  const std::vector<ContourRequest>& requests) const
{
  Array<Index> byArc = tabulate<Index>(countOf(requests), [](Index r) { return r; });
  std::sort(byArc.begin(), byArc.end(), [&](Index a, Index b) {
    return std::tie(requests[a].level, requests[a].arc) <
      std::tie(requests[b].level, requests[b].arc);
  });
  const Graph& own = this->Own.own.graph;
  ArcLocator::Cursor cursor = this->Whole->map.cursor();
  std::vector<ContourRequest> parts;
  for (Index a = 0; a < own.arcCount(); ++a)
  {
    // The requests are ordered by level and arc, so each level on this arc takes two searches.
    const auto firstFrom = [&](const Rank& level, Index arc) {
      return std::partition_point(byArc.begin(), byArc.end(), [&](Index r) {
        return std::tie(requests[r].level, requests[r].arc) < std::tie(level, arc);
      });
    };
    for (auto next = firstFrom(this->Own.nodes[own.arcs[a].down], 0);
         next != byArc.end() && requests[*next].level < this->Own.nodes[own.arcs[a].up];)
    {
      const Rank level = requests[*next].level;
      const Index arc = this->Whole->map.find(cursor, own.arcs[a], level);
      std::for_each(firstFrom(level, arc), firstFrom(level, arc + 1), [&](Index r) {
        parts.push_back({ requests[r].isovalue, this->Part.partition.ownLevel(level),
          own.nodes[own.arcs[a].down].vertex, own.seeds[a], Upper, requests[r].branch, arc, r });
      });
      next = firstFrom(level, MaximumIndex);
    }
  }
  std::stable_sort(parts.begin(), parts.end(),
    [](const ContourRequest& a, const ContourRequest& b) { return a.contour < b.contour; });
  return parts;
}

}
