// Sorts the findings. Scattered reads of a large array are slow, so the findings are first grouped
// into buckets that fit the cache, and each bucket is then sorted on its own. Unlike
// sortByKey(), that takes each finding's seeds along.
#include "ContourTree/Findings.h"

#include "Base/RadixSort.h"

#include <numeric>

namespace isotopo
{
namespace
{

/// Numbers of critical vertices and of their seeds.
struct Tally
{
  std::int64_t criticals;
  BySide<std::int64_t> seeds;

  std::int64_t allSeeds() const { return this->seeds[Lower] + this->seeds[Upper]; }

  friend Tally operator+(const Tally& a, const Tally& b)
  {
    return { a.criticals + b.criticals,
      { a.seeds[Lower] + b.seeds[Lower], a.seeds[Upper] + b.seeds[Upper] } };
  }
};

Tally tallyOf(const Findings::Critical& critical)
{
  return { 1, { critical.counts[Lower], critical.counts[Upper] } };
}

/// Copies `count` seeds, and may spoil the places that follow, up to `end`. Copying a fixed number
/// spares a branch that would often be mispredicted.
void copySeeds(const LinkScan::Seed* from, Index count, LinkScan::Seed* to, LinkScan::Seed* end)
{
  constexpr Index Usual = Findings::Padding;
  count <= Usual&& end - to >= Usual ? std::memcpy(to, from, Usual * sizeof *to)
                                     : std::copy_n(from, count, to);
}

/// Ranges of sort keys that each have about as many critical vertices, to judge from a sample.
class Buckets
{
public:
  Buckets(const std::vector<Findings>& parts, Index total)
  {
    constexpr std::int64_t UsualSize = 10000;
    // Each part has a table of the buckets, which must stay small beside its findings.
    const std::int64_t most = std::min<std::int64_t>(1024, total / 8 / countOf(parts));
    std::int64_t count = 1;
    while (count < most && count * UsualSize < total)
    {
      count *= 2;
    }
    const std::vector<SortKey> sample = sampleKeys(parts, total / (16 * count) + 1);
    for (std::int64_t b = 0; b < count; ++b)
    {
      this->Floors.push_back(sample[b * countOf(sample) / count]);
    }
  }

  Index count() const { return countOf(this->Floors); }

  /// Several binary searches go side by side, and none branches.
  void find(const Array<Findings::Critical>& criticals, Array<std::uint16_t>& buckets) const
  {
    constexpr std::size_t Lanes = 4;
    buckets.resize(criticals.size() + Lanes);
    for (std::size_t first = 0; first < criticals.size(); first += Lanes)
    {
      std::array<SortKey, Lanes> keys{};
      std::array<std::size_t, Lanes> found{};
      for (std::size_t i = 0; i < Lanes; ++i)
      {
        keys[i] = criticals[ahead(first, i, criticals)].sortKey;
      }
      for (std::size_t step = this->Floors.size() / 2; step > 0; step /= 2)
      {
        for (std::size_t i = 0; i < Lanes; ++i)
        {
          found[i] +=
            step & (0 - static_cast<std::size_t>(this->Floors[found[i] + step] < keys[i]));
        }
      }
      std::copy(found.begin(), found.end(), &buckets[first]);
    }
  }

private:
  static std::vector<SortKey> sampleKeys(const std::vector<Findings>& parts, std::int64_t stride)
  {
    std::vector<SortKey> sample;
    std::int64_t next = 0;
    for (const Findings& part : parts)
    {
      for (; next < countOf(part.criticals); next += stride)
      {
        sample.push_back(part.criticals[next].sortKey);
      }
      next -= countOf(part.criticals);
    }
    std::sort(sample.begin(), sample.end());
    return sample;
  }

  /// The level below each bucket. Their number is a power of two.
  std::vector<SortKey> Floors;
};

/// One thread's work of grouping the findings of a part by their buckets.
class Grouper
{
public:
  /// Keeps the order within a bucket. `starts` gets what precedes each bucket, and the total.
  void group(const Buckets& buckets, Findings& part, Span<Tally> starts)
  {
    buckets.find(part.criticals, this->BucketOf);
    std::fill(starts.begin(), starts.end(), Tally{});
    for (std::size_t i = 0; i < part.criticals.size(); ++i)
    {
      Tally& size = starts[this->BucketOf[i] + 1];
      size = size + tallyOf(part.criticals[i]);
    }
    std::partial_sum(starts.begin(), starts.end(), starts.begin());
    this->scatter(part, starts);
    std::copy(
      this->Grouped.criticals.begin(), this->Grouped.criticals.end(), part.criticals.begin());
    std::copy(this->Grouped.seeds.begin(), this->Grouped.seeds.end() - Findings::Padding,
      part.seeds.begin());
  }

private:
  struct Cursor
  {
    Index critical, seed, seedEnd;
  };

  void scatter(const Findings& part, Span<Tally> starts)
  {
    std::vector<Cursor> cursors(starts.size() - 1);
    std::transform(starts.begin(), starts.end() - 1, starts.begin() + 1, cursors.begin(),
      [](const Tally& start, const Tally& end) {
        return Cursor{ static_cast<Index>(start.criticals), static_cast<Index>(start.allSeeds()),
          static_cast<Index>(end.allSeeds()) };
      });
    this->Grouped.criticals.resize(part.criticals.size());
    this->Grouped.seeds.resize(part.seeds.size());
    LinkScan::Seed* const seeds = this->Grouped.seeds.data();
    for (std::size_t i = 0; i < part.criticals.size(); ++i)
    {
      Cursor& next = cursors[this->BucketOf[i]];
      const Findings::Critical& own = part.criticals[i];
      const Index count = own.counts[Lower] + own.counts[Upper];
      copySeeds(&part.seeds[own.first], count, seeds + next.seed, seeds + next.seedEnd);
      Findings::Critical& copy = this->Grouped.criticals[next.critical++];
      copy = own;
      copy.first = std::exchange(next.seed, next.seed + count);
    }
  }

  Array<std::uint16_t> BucketOf;
  Findings Grouped;
};

/// Sorts the findings of one bucket.
class BucketSorter
{
public:
  explicit BucketSorter(std::size_t count)
  {
    this->Entries.reserve(count);
    this->Order.reserve(count);
  }

  /// Adds the critical vertices of a part from `first` to `last`.
  void add(const Findings& part, std::int64_t first, std::int64_t last)
  {
    std::size_t next = this->Order.size();
    this->Order.resize(next + last - first);
    this->Entries.resize(next + last - first);
    for (const Findings::Critical& own : Span(part.criticals.data() + first, last - first))
    {
      fetchSoon(&part.seeds[own.first]);
      this->Order[next] = { own.sortKey.key, static_cast<Index>(next) };
      this->Entries[next++] = { own.sortKey.vertex, &part.seeds[own.first], own.counts,
        own.extremum };
    }
  }

  /// Stores them between the places `start` and `end`, but no seeds on a side that has no lists.
  void store(const Tally& start, const Tally& end, RawScan& scan)
  {
    this->sort();
    Index unused = None; // Takes the writes of the saddles, which spares a branch.
    auto place = static_cast<Index>(start.criticals);
    for (const auto [key, i] : this->Order)
    {
      const Entry& own = this->Entries[i];
      scan.criticals[place] = { key, own.vertex };
      *(own.extremum == None ? &unused : &scan.extrema[own.extremum]) = place++;
    }
    for (const Side side : { Lower, Upper })
    {
      if (scan.seeds[side].size() > 0)
      {
        this->storeSeeds(side, start, end, scan.seeds[side]);
      }
    }
  }

private:
  struct Entry
  {
    VertexId vertex;
    const LinkScan::Seed* seeds;
    BySide<Index> counts;
    Index extremum;
  };

  void sort()
  {
    if (!std::is_sorted(this->Entries.begin(), this->Entries.end(),
          [](const Entry& a, const Entry& b) { return a.vertex < b.vertex; }))
    {
      Array<Keyed> byId(this->Order.size());
      std::transform(
        this->Order.begin(), this->Order.end(), byId.begin(), [this](const Keyed& item) {
          return Keyed{ static_cast<Key>(this->Entries[item.index].vertex), item.index };
        });
      sortByKey(byId);
      std::transform(byId.begin(), byId.end(), byId.begin(),
        [this](const Keyed& item) { return this->Order[item.index]; });
      this->Order = std::move(byId);
    }
    sortByKey(this->Order);
  }

  void storeSeeds(
    Side side, const Tally& start, const Tally& end, Lists<LinkScan::Seed>& lists) const
  {
    LinkScan::Seed* const items = lists.items.data();
    LinkScan::Seed* const last = items + end.seeds[side];
    std::int64_t* offset = &lists.offsets[start.criticals];
    std::int64_t next = start.seeds[side];
    for (const Keyed& item : this->Order)
    {
      const Entry& own = this->Entries[item.index];
      copySeeds(
        own.seeds + (side == Upper ? own.counts[Lower] : 0), own.counts[side], items + next, last);
      *++offset = next += own.counts[side];
    }
  }

  Array<Entry> Entries;
  Array<Keyed> Order;
};

/// For each part, what precedes each bucket in it, and its total.
class BucketStarts
{
public:
  BucketStarts(std::size_t partCount, Index bucketCount)
    : Width(bucketCount + 1)
    , Table(partCount * this->Width)
  {
  }

  Span<Tally> inPart(std::size_t p) { return { &this->Table[p * this->Width], this->Width }; }

  std::vector<Tally> inAllParts() const
  {
    std::vector<Tally> sums(this->Width);
    for (auto row = this->Table.begin(); row != this->Table.end(); row += countOf(sums))
    {
      std::transform(sums.begin(), sums.end(), row, sums.begin(), std::plus<>());
    }
    return sums;
  }

private:
  std::size_t Width;
  Array<Tally> Table;
};

void storeJunctions(const std::vector<Findings>& parts, RawScan& scan)
{
  for (const Findings& part : parts)
  {
    append(scan.junctions, part.junctions);
  }
  scan.simplyConnected = scan.junctions.empty();
  if (!std::is_sorted(scan.junctions.begin(), scan.junctions.end()))
  {
    std::sort(scan.junctions.begin(), scan.junctions.end());
  }
}

Index countCriticals(const std::vector<Findings>& parts)
{
  const std::int64_t total = std::accumulate(parts.begin(), parts.end(), std::int64_t{ 0 },
    [](std::int64_t sum, const Findings& part) { return sum + countOf(part.criticals); });
  if (total == 0)
  {
    throw Error("The domain has no edges, and so no contours.");
  }
  return checkedIndex(total, "critical points");
}

}

void storeFindings(std::vector<Findings>& parts, BySide<bool> hasSeeds,
  const std::function<void(Findings&)>& prepare, RawScan& scan)
{
  storeJunctions(parts, scan);
  const Index total = countCriticals(parts);
  const Buckets buckets(parts, total);
  BucketStarts starts(parts.size(), buckets.count());
  PerThread<Grouper> groupers;
  forEachChunk(countOf(parts), 1, [&](std::int64_t p, std::int64_t /*last*/) {
    prepare(parts[p]);
    groupers.local().group(buckets, parts[p], starts.inPart(p));
  });
  const std::vector<Tally> places = starts.inAllParts();
  scan.criticals.resize(total);
  for (const Side side : { Lower, Upper })
  {
    scan.seeds[side].offsets.resize(hasSeeds[side] ? total + 1 : 1);
    scan.seeds[side].items.resize(hasSeeds[side] ? places.back().seeds[side] : 0);
  }
  forEachChunk(buckets.count(), 1, [&](std::int64_t b, std::int64_t /*last*/) {
    BucketSorter sorter(places[b + 1].criticals - places[b].criticals);
    for (std::size_t p = 0; p < parts.size(); ++p)
    {
      sorter.add(parts[p], starts.inPart(p)[b].criticals, starts.inPart(p)[b + 1].criticals);
    }
    sorter.store(places[b], places[b + 1], scan);
  });
}

}
