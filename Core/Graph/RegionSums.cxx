// The pass over all vertices that sums the regions of Regions.h.
#include "Base/Parallel.h"
#include "Base/Streaks.h"
#include "Graph/Regions.h"

namespace isotopo
{

/// Sums one chunk of vertices in a short list, so that the shared slices see few updates.
class Regions::Summer
{
public:
  static constexpr VertexId ChunkSize = 1 << 14;

  /// A slice may have several entries. The first entry is not used.
  struct Sums
  {
    Array<std::int64_t> slices;
    Array<Region> regions;
  };

  Summer(const Regions& regions, const Field& field, const Geometry& geometry)
    : Layout(regions)
    , Values(field)
    , Places(geometry)
  {
  }

  Sums sum(const Array<Index>& labels, VertexId first, VertexId last)
  {
    this->Keys.resize(last - first + 1);
    this->Entries.resize(last - first + 1);
    this->Keys[0] = NoKey;
    this->EntryCount = 1;
    this->Slots.fill(0);
    for (; first < last; first += BatchSize)
    {
      this->addBatch(first, { &labels[first], std::min<std::size_t>(BatchSize, last - first) });
    }
    this->Keys.resize(this->EntryCount);
    this->Entries.resize(this->EntryCount);
    // The slices are found in a loop of their own, so that those scattered reads overlap.
    Array<std::int64_t>& keys = this->Keys;
    for (std::size_t i = 1; i < keys.size(); ++i)
    {
      const std::uint64_t soon = keys[ahead(i, 32, keys)];
      fetchSoon(&this->Layout.Slices.offsets[soon / BandCount]);
      fetchSoon(&this->Layout.FirstBands[soon / BandCount]);
      const std::uint64_t key = keys[i];
      keys[i] = this->Layout.sliceOf(
        static_cast<Index>(key / BandCount), static_cast<int>(key % BandCount));
    }
    return { std::exchange(this->Keys, {}), std::exchange(this->Entries, {}) };
  }

private:
  static constexpr Index BatchSize = 512;
  static constexpr std::int64_t NoKey = std::numeric_limits<std::int64_t>::min();

  ISOTOPO_FLATTEN void addBatch(VertexId first, Span<const Index> arcs)
  {
    this->Values.visit([&](const auto* values) {
      // On a periodic domain, each vertex has its own nearest image.
      this->Layout.Periods.empty() && this->hasFewStreaks(values + first, arcs)
        ? this->addStreaks(first, values + first, arcs.data())
        : this->addEach(first, arcs);
    });
  }

  /// The vertices of a streak have one value and one arc.
  template <typename T>
  bool hasFewStreaks(const T* values, Span<const Index> arcs)
  {
    const auto areFew = [&] { return 4 * this->Streaks.streakCount() < 3 * countOf(arcs); };
    this->Streaks.start(countOf(arcs));
    this->Streaks.splitAtChanges(values);
    if (!areFew())
    {
      return false;
    }
    this->Streaks.splitAtChanges(arcs.data());
    return areFew();
  }

  template <typename T>
  void addStreaks(VertexId first, const T* values, const Index* arcs)
  {
    const Span<const Index> bounds = this->Streaks.bounds();
    std::transform(bounds.begin(), bounds.end() - 1, this->Scalars.begin(),
      [values](Index i) { return static_cast<double>(values[i]); });
    this->findBands(countOf(bounds) - 1);
    this->Places.areInEvenRows(first, bounds[bounds.size() - 1])
      ? this->addEvenStreaks(first, bounds, arcs)
      : this->addUnevenStreaks(first, bounds, arcs);
  }

  void addUnevenStreaks(VertexId first, Span<const Index> bounds, const Index* arcs)
  {
    Point* const positions = this->Positions.data();
    double* const volumes = this->Volumes.data();
    this->Places.read(first, bounds[bounds.size() - 1], positions, volumes);
    for (std::size_t i = 0; i + 1 < bounds.size(); ++i)
    {
      const Index from = bounds[i];
      const Index to = bounds[i + 1];
      const double volume = std::accumulate(volumes + from, volumes + to, 0.0);
      this->add(arcs[from], this->Bands[i],
        { to - from, volume, volume * this->Scalars[i],
          std::accumulate(positions + from, positions + to, Point{}) });
    }
  }

  void addEvenStreaks(VertexId first, Span<const Index> bounds, const Index* arcs)
  {
    const Index total = bounds[bounds.size() - 1];
    for (Index start = 0, i = 0; start < total;)
    {
      const Geometry::EvenRow row = this->Places.evenRowFrom(first + start);
      const auto length = static_cast<Index>(std::min<VertexId>(row.count, total - start));
      Index from = 0;
      double lack = row.lacks[Lower];
      for (; bounds[i + 1] - start < length; ++i)
      {
        const Index to = bounds[i + 1] - start;
        this->addPart(row, std::exchange(from, to), to, std::exchange(lack, 0), arcs[bounds[i]], i);
      }
      lack += length == row.count ? row.lacks[Upper] : 0;
      this->addPart(row, from, length, lack, arcs[bounds[i]], i);
      start += length;
      i += bounds[i + 1] == start ? 1 : 0;
    }
  }

  /// Adds the part of a streak that lies in a row, between its vertices `from` and `to`.
  void addPart(
    const Geometry::EvenRow& row, Index from, Index to, double lack, Index arc, Index streak)
  {
    const double count = to - from;
    const double volume = count * row.volume - lack;
    this->add(arc, this->Bands[streak],
      { to - from, volume, volume * this->Scalars[streak],
        count * (row.start + 0.5 * (from + to - 1) * row.step) });
  }

  void findBands(Index count)
  {
    std::transform(this->Scalars.begin(), this->Scalars.begin() + count, this->Bands.begin(),
      [this](double value) { return this->Layout.bandOf(value); });
  }

  void addEach(VertexId first, Span<const Index> arcs)
  {
    const Index count = countOf(arcs);
    this->Values.readValues(first, Span<double>(this->Scalars.data(), count));
    this->Places.read(first, count, this->Positions.data(), this->Volumes.data());
    this->findBands(count);
    if (!this->Layout.Periods.empty())
    {
      this->moveToAnchors(arcs);
    }
    for (Index i = 0; i < count; ++i)
    {
      this->add(arcs[i], this->Bands[i],
        { 1, this->Volumes[i], this->Volumes[i] * this->Scalars[i], this->Positions[i] });
    }
  }

  void moveToAnchors(Span<const Index> arcs)
  {
    for (std::size_t i = 0; i < arcs.size(); ++i)
    {
      if (arcs[i] != None)
      {
        const Point& anchor = this->Layout.Anchors[this->Layout.sliceOf(arcs[i], this->Bands[i])];
        this->Positions[i] =
          anchor + shortestImage(this->Positions[i] - anchor, this->Layout.Periods);
      }
    }
  }

  void add(Index arc, int band, const Region& part)
  {
    const std::int64_t key = std::int64_t{ arc } * BandCount + band;
    std::uint16_t& slot =
      this->Slots[(static_cast<unsigned>(arc) + 257U * band) % this->Slots.size()];
    if (this->Keys[slot] == key)
    {
      this->Entries[slot] += part;
    }
    else if (arc != None)
    {
      slot = static_cast<std::uint16_t>(this->EntryCount++);
      this->Keys[slot] = key;
      this->Entries[slot] = part;
    }
  }

  const Regions& Layout;
  Field Values;
  const Geometry& Places;
  std::array<double, BatchSize> Scalars{}, Volumes{};
  std::array<Point, BatchSize> Positions{};
  std::array<int, BatchSize> Bands{};
  StreakSplitter<BatchSize> Streaks;
  /// For each entry, its arc and band in one number, and its sum.
  Array<std::int64_t> Keys;
  Array<Region> Entries;
  Index EntryCount = 1;
  /// By a hash of an arc and a band, their latest entry.
  std::array<std::uint16_t, 4096> Slots{};
};

void Regions::sumVertices(
  const Array<Index>& labels, const Field& field, const Geometry& geometry, Monitor& monitor)
{
  PerThread<Summer> summers;
  forEachChunkInOrder(
    static_cast<VertexId>(labels.size()), Summer::ChunkSize, [&](VertexId first, VertexId last) {
      monitor.poll();
      return [this, sums = summers.local(*this, field, geometry).sum(labels, first, last)] {
        // On noise, each sum goes to a slice far from the last.
        for (std::size_t i = 1; i < sums.slices.size(); ++i)
        {
          const Region* soon = &this->Slices.items[sums.slices[ahead(i, 32, sums.slices)]];
          fetchSoon(&soon->vertexCount);
          fetchSoon(&soon->positionSum.z);
          this->Slices.items[sums.slices[i]] += sums.regions[i];
        }
      };
    });
}

}
