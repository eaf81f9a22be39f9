// Hills are numbered by descending top, so a branch's parent has a lesser number than the branch.
#include "Features/PeakTree.h"

#include "Base/DisjointSets.h"
#include "Base/Parallel.h"
#include "Base/RadixSort.h"
#include "Features/SparseSums.h"

#include <numeric>

namespace isotopo
{
namespace
{

/// Finds the branch that a vertex is on. Jump pointers of skew-binary lengths bound the walk from
/// its hill toward the root by a logarithm.
class BranchLocator
{
public:
  /// The branch has the heights above `saddle`, or all if it has no parent.
  void add(Index parent, Key saddle)
  {
    const Index own = countOf(this->Nodes);
    if (parent == None)
    {
      this->Nodes.push_back({ 0, own, own });
      this->Depths.push_back(0);
      return;
    }
    const Index once = this->Nodes[parent].jump;
    const Index twice = this->Nodes[once].jump;
    const bool doubles =
      this->Depths[parent] - this->Depths[once] == this->Depths[once] - this->Depths[twice];
    this->Nodes.push_back({ saddle, parent, doubles ? twice : parent });
    this->Depths.push_back(this->Depths[parent] + 1);
  }

  Index find(Index branch, Key height) const
  {
    while (this->endsAbove(branch, height))
    {
      const Node& node = this->Nodes[branch];
      branch = this->endsAbove(node.jump, height) ? node.jump : node.parent;
    }
    return branch;
  }

private:
  struct Node
  {
    Key saddle;
    Index parent, jump;
  };

  bool endsAbove(Index branch, Key height) const
  {
    return height <= this->Nodes[branch].saddle && this->Nodes[branch].parent != branch;
  }

  Array<Node> Nodes;
  Array<Index> Depths;
};

}

PeakTree::PeakTree(const FeatureField& input, Side side, Monitor& monitor)
  : Input(input)
  , Height(side)
  , Land(findHills(input, this->Height, monitor))
{
  this->pairPeaks();
}

void PeakTree::pairPeaks()
{
  const Array<Hill>& hills = this->Land.list;
  const Array<Pass>& passes = this->Land.passes;
  this->Branches = tabulate<Branch>(hills.size(), [&](std::size_t hill) {
    return Branch{ hills[hill].bottom, None };
  });
  DisjointSets components(hills.size());
  Array<Index> highest = tabulate<Index>(countOf(hills), [](Index hill) { return hill; });
  Array<Index> ended;
  for (auto pass = passes.begin(); pass != passes.end(); ++pass)
  {
    const Index a = components.find(pass->hills[Lower]);
    const Index b = components.find(pass->hills[Upper]);
    const Index elder = std::min(highest[a], highest[b]);
    const Index younger = std::max(highest[a], highest[b]);
    highest[components.link(a, b)] = elder;
    SortKey& bottom = this->Branches[elder].saddle;
    bottom = std::min(bottom, std::exchange(this->Branches[younger].saddle, pass->ends[Lower]));
    ended.push_back(younger);

    // Where more than two components meet at a vertex, all merge into the highest.
    if (pass + 1 == passes.end() || pass[1].ends[Lower] < pass->ends[Lower])
    {
      std::for_each(
        ended.begin(), ended.end(), [&](Index hill) { this->Branches[hill].parent = elder; });
      ended.clear();
    }
  }
}

/// Nothing if no vertex is above the floor.
std::optional<Key> PeakTree::leastAbove(const std::optional<double>& floor) const
{
  const auto isAbove = [&](Key height) {
    return this->side() == Upper ? this->valueOf(height) > *floor : this->valueOf(height) < *floor;
  };
  if (this->Land.list.empty() || (floor && !isAbove(this->Land.list[0].top.key)))
  {
    return std::nullopt;
  }
  Key high = this->Land.list[0].top.key;
  Key low = std::accumulate(this->Branches.begin(), this->Branches.end(), high,
    [](Key least, const Branch& branch) { return std::min(least, branch.saddle.key); });
  while (floor && low < high)
  {
    const Key middle = low + (high - low) / 2;
    isAbove(middle) ? high = middle : low = middle + 1;
  }
  return low;
}

/// None if the two meet only at or below the floor.
Index PeakTree::parentOf(Index hill) const
{
  const Branch& branch = this->Branches[hill];
  return branch.saddle.key >= this->Ranked->least ? branch.parent : None;
}

Peak PeakTree::describe(Index hill) const
{
  const SortKey& top = this->Land.list[hill].top;
  const SortKey& saddle = this->Branches[hill].saddle;
  const bool meetsFloor = saddle.key < this->Ranked->least;
  const double value = this->valueOf(top.key);
  const double base = meetsFloor ? *this->Ranked->floor : this->valueOf(saddle.key);
  return { None, None, this->Height(top).vertex, meetsFloor ? None : this->Height(saddle).vertex,
    value, base, std::abs(heightBetween(base, value)), this->Ranked->floor.value_or(NAN) };
}

void PeakTree::rank(const std::optional<double>& floor)
{
  const std::optional<Key> least = this->leastAbove(floor);
  this->Ranked = Ranking{ floor, least.value_or(0), {}, {} };
  Array<Keyed> order;
  for (Index hill = 0; least && hill < countOf(this->Branches); ++hill)
  {
    const Key top = this->Land.list[hill].top.key;
    if (top >= *least && (this->parentOf(hill) == None || top > this->Branches[hill].saddle.key))
    {
      order.push_back({ ~keyOf(this->describe(hill).persistence), hill });
    }
  }
  sortByKey(order);
  this->Ranked->hills =
    tabulate<Index>(order.size(), [&](std::size_t place) { return order[place].index; });
}

Array<double> PeakTree::sumVolumes(Monitor& monitor) const
{
  const Index count = countOf(this->Branches);
  BranchLocator locator;
  for (Index hill = 0; hill < count; ++hill)
  {
    locator.add(this->parentOf(hill), this->Branches[hill].saddle.key);
  }
  Array<double> volumes(count, 0);
  constexpr VertexId Size = 1 << 13;
  forEachChunkInOrder(vertexCount(this->Input.domain), Size, [&](VertexId first, VertexId last) {
    monitor.poll();
    Array<Key> keys(last - first);
    Array<Point> positions(keys.size());
    Array<double> shares(keys.size());
    this->Input.field.readKeys(first, { keys.data(), keys.size() });
    this->Input.geometry.read(first, last - first, positions.data(), shares.data());
    SparseSums<double> sums;
    for (std::size_t i = 0; i < keys.size(); ++i)
    {
      const Index hill = this->Land.ofVertex[first + i];
      if (const Key height = this->Height(keys[i]); hill != None && height >= this->Ranked->least)
      {
        sums[locator.find(hill, height)] += shares[i];
      }
    }
    return [&volumes, entries = sums.take()] {
      std::for_each(entries.begin(), entries.end(),
        [&](const auto& entry) { volumes[entry.first] += entry.second; });
    };
  });
  if (this->Input.partition)
  {
    volumes = sumOverRanks(this->Input.partition->team(), volumes);
  }
  for (Index hill = count - 1; hill > 0; --hill)
  {
    if (const Index parent = this->parentOf(hill); parent != None)
    {
      volumes[locator.find(parent, this->Branches[hill].saddle.key)] += volumes[hill];
    }
  }
  return volumes;
}

/// A core has no higher peak than its own, since the peak that it would merge into is listed too.
void PeakTree::growCores(const Array<Key>& least, Array<Index>& rowOfHill) const
{
  for (Index hill = 0; hill < countOf(rowOfHill); ++hill)
  {
    const Branch& branch = this->Branches[hill];
    const Index row = branch.parent == None ? None : rowOfHill[branch.parent];
    if (row != None && rowOfHill[hill] == None && branch.saddle.key >= least[row])
    {
      rowOfHill[hill] = row;
    }
  }
}

/// Hills are joined across their passes, highest first, unless each has a listed peak already.
void PeakTree::growBasins(Array<Index>& rowOfHill) const
{
  DisjointSets basins(rowOfHill.size());
  for (const Pass& pass : this->Land.passes)
  {
    const Index a = basins.find(pass.hills[Lower]);
    const Index b = basins.find(pass.hills[Upper]);
    if (pass.ends[Lower].key >= this->Ranked->least &&
      (rowOfHill[a] == None || rowOfHill[b] == None))
    {
      const Index row = std::max(rowOfHill[a], rowOfHill[b]);
      rowOfHill[basins.link(a, b)] = row;
    }
  }
  for (Index hill = 0; hill < countOf(rowOfHill); ++hill)
  {
    rowOfHill[hill] = rowOfHill[basins.find(hill)];
  }
}

void PeakTree::listPeaks(PeakList& list) const
{
  const FeatureOptions& options = list.options;
  const Ranking& ranking = *this->Ranked;
  const Index most = options.count == 0 ? countOf(ranking.hills) : options.count;
  for (Index id = 0; id < countOf(ranking.hills) && countOf(list.peaks) < most; ++id)
  {
    const Index hill = ranking.hills[id];
    if (options.minimumVolume > 0 && ranking.volumes[hill] < options.minimumVolume)
    {
      continue;
    }
    Peak peak = this->describe(hill);
    if (peak.persistence < options.minimumPersistence)
    {
      break;
    }
    peak.id = id;
    list.rowOfHill[hill] = countOf(list.peaks);
    list.peaks.push_back(peak);
  }
}

/// Also ends each core above the highest saddle at which it meets another.
void PeakTree::linkToParents(PeakList& list) const
{
  // Only a tie between saddles lets a peak be listed without its parent.
  Array<Index> listedAbove(list.rowOfHill.size());
  for (Index hill = 0; hill < countOf(list.rowOfHill); ++hill)
  {
    const Index row = list.rowOfHill[hill];
    const Index parent = this->parentOf(hill) == None ? None : listedAbove[this->parentOf(hill)];
    listedAbove[hill] = row == None ? parent : row;
    if (row == None || parent == None)
    {
      continue;
    }
    list.peaks[row].parent = list.peaks[parent].id;
    for (const Index meeting : { row, parent })
    {
      const Key saddle = this->Branches[hill].saddle.key;
      if (list.options.region == RegionKind::Core && saddle >= list.least[meeting])
      {
        list.least[meeting] = saddle + 1;
        list.peaks[meeting].level = list.peaks[row].saddleValue;
      }
    }
  }
}

PeakList PeakTree::select(const FeatureOptions& options, Monitor& monitor)
{
  if (!this->Ranked || this->Ranked->floor != options.floor)
  {
    this->rank(options.floor);
  }
  if (options.minimumVolume > 0 && this->Ranked->volumes.empty())
  {
    this->Ranked->volumes = this->sumVolumes(monitor);
  }
  PeakList list{ options, {}, {}, Array<Index>(this->Branches.size(), None) };
  this->listPeaks(list);
  list.least.assign(list.peaks.size(), this->Ranked->least);
  this->linkToParents(list);
  options.region == RegionKind::Core ? this->growCores(list.least, list.rowOfHill)
                                     : this->growBasins(list.rowOfHill);
  return list;
}

Array<Index> matchRegions(const PeakList& earlier, const PeakList& later)
{
  Array<Index> matches(later.peaks.size(), None);
  if (earlier.options.floor != later.options.floor ||
    earlier.options.region != later.options.region)
  {
    return matches;
  }
  for (Index row = 0; row < countOf(matches); ++row)
  {
    const Index same = rowOf(earlier.peaks, later.peaks[row].id);
    if (same < countOf(earlier.peaks) && earlier.peaks[same].id == later.peaks[row].id &&
      earlier.least[same] == later.least[row])
    {
      matches[row] = same;
    }
  }
  const Array<Index> successors = invert(matches, countOf(earlier.peaks));
  for (std::size_t hill = 0; hill < later.rowOfHill.size(); ++hill)
  {
    const Index before = earlier.rowOfHill[hill];
    const Index expected = before == None ? None : successors[before];
    for (const Index row : { expected, later.rowOfHill[hill] })
    {
      if (row != None && expected != later.rowOfHill[hill])
      {
        matches[row] = None;
      }
    }
  }
  return matches;
}

}
