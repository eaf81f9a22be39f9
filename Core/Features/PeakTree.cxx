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

/// Adds each vertex from the `least` height on to the branch that it is on.
void addVolumes(const HillPart& part, Heights heights, Key least, const BranchLocator& locator,
  Array<double>& volumes, Monitor& monitor)
{
  const auto count = static_cast<VertexId>(part.hillOf.size());
  forEachChunkInOrder(count, 1 << 13, [&](VertexId first, VertexId last) {
    monitor.poll();
    Array<Key> keys(last - first);
    Array<Point> positions(keys.size());
    Array<double> shares(keys.size());
    part.field.readKeys(first, { keys.data(), keys.size() });
    part.geometry.read(first, last - first, positions.data(), shares.data());
    SparseSums<double> sums;
    for (std::size_t i = 0; i < keys.size(); ++i)
    {
      const Index own = part.hillOf[first + i];
      const Fate fate = own == None || part.fates.empty() ? Fate::ofKept(own) : part.fates[own];
      if (const Key height = std::min(heights(keys[i]), fate.gate.key);
          own != None && height >= least)
      {
        sums[locator.find(fate.hill, height)] += shares[i];
      }
    }
    return [&volumes, entries = sums.take()] {
      std::for_each(entries.begin(), entries.end(),
        [&](const auto& entry) { volumes[entry.first] += entry.second; });
    };
  });
}

}

PeakTree::PeakTree(
  const FeatureField& input, Side side, bool sharesLowest, int dimension, Monitor& monitor)
  : Input(input)
  , Height(side)
  , SharesLowest(sharesLowest)
  , Land(findHills(input, this->Height, sharesLowest, monitor))
  , Vertices(onePart(HillPart{ input.field, input.geometry, this->Land.ofVertex }))
  , Surveyor([this, dimension](Monitor& own) { return this->surveyHills(dimension, own); })
{
  this->pairPeaks();
}

PeakTree::PeakTree(const FeatureField& input, Side side, bool sharesLowest, PrunedField field)
  : Input(input)
  , Height(side)
  , SharesLowest(sharesLowest)
  , Land(std::move(field.hills))
  , Vertices(std::move(field.vertices))
  , Surveyor(std::move(field.survey))
{
  this->pairPeaks();
}

/// The elder rule on the passes, since Graph/ElderRule.h needs the nodes and arcs of a tree.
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
    if (pass + 1 == passes.end() || !(pass[1].ends[Lower] == pass->ends[Lower]))
    {
      std::for_each(
        ended.begin(), ended.end(), [&](Index hill) { this->Branches[hill].parent = elder; });
      ended.clear();
    }
  }
}

Key PeakTree::lowestHeight() const
{
  return std::accumulate(this->Branches.begin(), this->Branches.end(), ~Key{ 0 },
    [](Key least, const Branch& branch) { return std::min(least, branch.saddle.key); });
}

/// Of those from `low` to `high`. The test takes a value, and holds from some height on.
Key PeakTree::leastHeightWith(Key low, Key high, const std::function<bool(double)>& holds) const
{
  while (low < high)
  {
    const Key middle = low + (high - low) / 2;
    holds(this->valueOf(middle)) ? high = middle : low = middle + 1;
  }
  return low;
}

/// Nothing if no vertex is above the floor.
std::optional<Key> PeakTree::leastAbove(const std::optional<double>& floor) const
{
  const auto isAbove = [&](double value) {
    return !floor || (this->side() == Upper ? value > *floor : value < *floor);
  };
  if (this->Land.list.empty() || !isAbove(this->valueOf(this->Land.list[0].top.key)))
  {
    return std::nullopt;
  }
  return this->leastHeightWith(this->lowestHeight(), this->Land.list[0].top.key, isAbove);
}

const Survey& PeakTree::survey(Monitor& monitor)
{
  if (!this->Surveyed)
  {
    this->Surveyed = this->Land.list.empty() ? Survey() : this->Surveyor(monitor);
  }
  return *this->Surveyed;
}

Survey PeakTree::surveyHills(int dimension, Monitor& monitor) const
{
  Array<double> persistences;
  for (Index hill = 0; hill < countOf(this->Branches); ++hill)
  {
    const Key top = this->Land.list[hill].top.key;
    if (const Key saddle = this->Branches[hill].saddle.key; top > saddle)
    {
      persistences.push_back(std::abs(heightBetween(this->valueOf(saddle), this->valueOf(top))));
    }
  }
  const Field& field = this->Input.field;
  const auto count = static_cast<VertexId>(this->Land.ofVertex.size());
  const Population values{ onePart(ValueSample{ field, count, this->Land.ofVertex.data() }), field,
    count, this->Input.partition };
  return surveyField(values, this->Height, Population::of(persistences),
    { this->lowestHeight(), this->Land.list[0].top.key }, dimension, monitor);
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

Peak PeakTree::peakWithId(Index id) const
{
  Peak peak = this->describe(this->Ranked->hills[id]);
  peak.id = id;
  return peak;
}

Index PeakTree::rank(const std::optional<double>& floor)
{
  if (this->Ranked && this->Ranked->floor == floor)
  {
    return countOf(this->Ranked->hills);
  }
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
  return countOf(order);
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
  this->Vertices([&](const HillPart& part) {
    addVolumes(part, this->Height, this->Ranked->least, locator, volumes, monitor);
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

}
