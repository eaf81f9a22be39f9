#include "ContourTree/Findings.h"

#include "Base/RadixSort.h"

namespace isotopo
{
namespace
{

/// The places of the critical vertices in ascending order.
Array<Keyed> orderOf(const Array<Findings::Critical>& criticals)
{
  const auto byId = [](const Findings::Critical& a, const Findings::Critical& b) {
    return a.sortKey.vertex < b.sortKey.vertex;
  };
  const bool idsAscend = std::is_sorted(criticals.begin(), criticals.end(), byId);
  Array<Keyed> order =
    tabulate<Keyed>(checkedIndex(criticals.size(), "critical points"), [&](Index i) {
      const SortKey& sortKey = criticals[i].sortKey;
      return Keyed{ idsAscend ? sortKey.key : static_cast<Key>(sortKey.vertex), i };
    });
  if (!idsAscend)
  {
    sortByKey(order);
    forEachIndex(
      order.size(), [&](std::size_t i) { order[i].key = criticals[order[i].index].sortKey.key; });
  }
  sortByKey(order);
  return order;
}

/// Writes the seeds of one side of a vertex, and may spoil those that follow, up to `end`. Copying
/// a fixed number spares a branch that would often be mispredicted.
void copySeeds(const Index* directions, Index count, LinkScan::Seed* seeds, LinkScan::Seed* end)
{
  constexpr Index Usual = Findings::Padding;
  const auto toSeed = [](Index direction) { return LinkScan::Seed{ direction, None }; };
  count <= Usual&& end - seeds >= Usual
    ? std::transform(directions, directions + Usual, seeds, toSeed)
    : std::transform(directions, directions + count, seeds, toSeed);
}

/// Gathers the findings in the sorted order, in two passes over chunks.
class FindingSorter
{
public:
  FindingSorter(Findings found, LinkScan& scan)
    : Found(std::move(found))
    , Scan(scan)
    , Order(orderOf(this->Found.criticals))
    , SeedsBefore((this->Order.size() + ChunkSize - 1) / ChunkSize + 1)
  {
  }

  void run()
  {
    this->Scan.criticals.resize(this->Order.size());
    for (Lists<LinkScan::Seed>& seeds : this->Scan.seeds)
    {
      seeds.offsets.resize(this->Order.size() + 1);
    }
    forEachChunk(countOf(this->Order), ChunkSize,
      [this](std::int64_t first, std::int64_t last) { this->gatherVertices(first, last); });
    discard(this->Found.criticals);
    for (const Side side : { Lower, Upper })
    {
      for (std::size_t chunk = 1; chunk < this->SeedsBefore.size(); ++chunk)
      {
        this->SeedsBefore[chunk][side] += this->SeedsBefore[chunk - 1][side];
      }
      this->Scan.seeds[side].items.resize(this->SeedsBefore.back()[side]);
    }
    forEachChunk(countOf(this->Order), ChunkSize, [this](std::int64_t first, std::int64_t last) {
      this->endSteps(Lower, first, last);
      this->endSteps(Upper, first, last);
      this->gatherSeeds(first, last);
    });
  }

private:
  static constexpr std::int64_t ChunkSize = 4096;

  /// Leaves the counts in place of the offsets, and the first directions in place of the keys.
  void gatherVertices(std::int64_t first, std::int64_t last)
  {
    BySide<std::int64_t> totals{};
    for (std::int64_t i = first; i < last; ++i)
    {
      __builtin_prefetch(&this->Found.criticals[this->Order[std::min(i + 24, last - 1)].index]);
      const Findings::Critical critical = this->Found.criticals[this->Order[i].index];
      this->Scan.criticals[i] = critical.sortKey;
      this->Order[i].key = critical.first;
      for (const Side side : { Lower, Upper })
      {
        totals[side] += this->Scan.seeds[side].offsets[i + 1] = critical.counts[side];
      }
    }
    this->SeedsBefore[first / ChunkSize + 1] = totals;
  }

  /// Points each extremum at itself.
  void endSteps(Side side, std::int64_t first, std::int64_t last)
  {
    std::array<Index, ChunkSize> extrema; // NOLINT: filled next.
    std::size_t count = 0;
    for (auto i = static_cast<Index>(first); i < last && !this->Scan.steps[side].empty(); ++i)
    {
      extrema[count] = i;
      count += this->Scan.seeds[side].offsets[i + 1] == 0 ? 1 : 0;
    }
    for (const Index i : Span<const Index>(extrema.data(), count))
    {
      this->Scan.steps[side][this->Scan.criticals[i].vertex] = i;
    }
  }

  void gatherSeeds(std::int64_t first, std::int64_t last)
  {
    BySide<std::int64_t> next = this->SeedsBefore[first / ChunkSize];
    const BySide<std::int64_t> ends = this->SeedsBefore[first / ChunkSize + 1];
    for (std::int64_t i = first; i < last; ++i)
    {
      __builtin_prefetch(&this->Found.directions[this->Order[std::min(i + 24, last - 1)].key]);
      const Index* directions = &this->Found.directions[this->Order[i].key];
      for (const Side side : { Lower, Upper })
      {
        auto& [offsets, items] = this->Scan.seeds[side];
        const auto count = static_cast<Index>(offsets[i + 1]);
        copySeeds(directions, count, items.data() + next[side], items.data() + ends[side]);
        directions += count;
        offsets[i + 1] = next[side] += count;
      }
    }
  }

  Findings Found;
  LinkScan& Scan;
  Array<Keyed> Order;
  /// For each chunk and one more.
  std::vector<BySide<std::int64_t>> SeedsBefore;
};

}

Findings joinFindings(std::vector<Findings> parts)
{
  Findings all;
  std::vector<std::int64_t> criticalsBefore = { 0 };
  std::vector<std::int64_t> directionsBefore = { 0 };
  for (const Findings& part : parts)
  {
    criticalsBefore.push_back(criticalsBefore.back() + countOf(part.criticals));
    directionsBefore.push_back(directionsBefore.back() + countOf(part.directions));
    append(all.junctions, part.junctions);
  }
  all.criticals.resize(criticalsBefore.back());
  all.directions.resize(directionsBefore.back() + Findings::Padding);
  std::fill(all.directions.end() - Findings::Padding, all.directions.end(), None);
  forEachChunk(countOf(parts), 1, [&](std::int64_t i, std::int64_t /*last*/) {
    const Findings part = std::move(parts[i]);
    std::copy(
      part.directions.begin(), part.directions.end(), all.directions.begin() + directionsBefore[i]);
    std::transform(part.criticals.begin(), part.criticals.end(),
      all.criticals.begin() + criticalsBefore[i],
      [base = directionsBefore[i]](Findings::Critical critical) {
        critical.first += base;
        return critical;
      });
  });
  return all;
}

void storeFindings(Findings found, LinkScan& scan)
{
  scan.simplyConnected = found.junctions.empty();
  scan.junctions = std::move(found.junctions);
  if (!std::is_sorted(scan.junctions.begin(), scan.junctions.end()))
  {
    std::sort(scan.junctions.begin(), scan.junctions.end());
  }
  if (found.criticals.empty())
  {
    throw Error("The domain has no edges, and so no contours.");
  }
  FindingSorter(std::move(found), scan).run();
}

}
