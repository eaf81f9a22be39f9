// The pass over all vertices that sums the regions of Regions.h.
#include "Base/Flags.h"
#include "Base/Parallel.h"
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
    this->Keys.reserve(last - first + 1);
    this->Entries.reserve(last - first + 1);
    this->Keys.assign(1, NoKey);
    this->Entries.resize(1);
    this->Slots.fill(0);
    for (; first < last; first += BatchSize)
    {
      this->addBatch(first, { &labels[first], std::min<std::size_t>(BatchSize, last - first) });
    }
    // The slices are found in a loop of their own, so that those scattered reads overlap.
    Array<std::int64_t>& keys = this->Keys;
    for (std::size_t i = 1; i < keys.size(); ++i)
    {
      const std::uint64_t soon = keys[ahead(i, 32, keys)];
      __builtin_prefetch(&this->Layout.Slices.offsets[soon / BandCount]);
      __builtin_prefetch(&this->Layout.FirstBands[soon / BandCount]);
      const std::uint64_t key = keys[i];
      keys[i] = this->Layout.sliceOf(
        static_cast<Index>(key / BandCount), static_cast<int>(key % BandCount));
    }
    return { std::exchange(this->Keys, {}), std::exchange(this->Entries, {}) };
  }

private:
  /// A byte can count all vertices of a batch but the first.
  static constexpr Index BatchSize = 256;
  static constexpr std::int64_t NoKey = -1;

  void addBatch(VertexId first, Span<const Index> arcs)
  {
    this->Values.visit([&](const auto* values) {
      // On a periodic domain, each vertex has its own nearest image.
      this->Layout.Periods.empty() &&
          4 * this->flagStreaks(values + first, arcs) < 3 * countOf(arcs)
        ? this->addStreaks(first, values + first, arcs)
        : this->addEach(first, arcs);
    });
  }

  /// Flags the vertices whose value or arc differs from the one before. Returns their number.
  template <typename T>
  Index flagStreaks(const T* __restrict values, Span<const Index> arcs)
  {
    std::uint8_t* __restrict const flags = this->StartsStreak.data();
    const Index* __restrict const labels = arcs.data();
    const Index size = countOf(arcs);
    std::fill(flags + size, flags + BatchSize, 0);
    flags[0] = 1;
    std::uint8_t others = 0;
    for (Index i = 1; i < size; ++i)
    {
      flags[i] = static_cast<std::uint8_t>(values[i] != values[i - 1]) |
        static_cast<std::uint8_t>(labels[i] != labels[i - 1]);
      others += flags[i];
    }
    return 1 + others;
  }

  template <typename T>
  void addStreaks(VertexId first, const T* values, Span<const Index> arcs)
  {
    std::size_t count = 0;
    forEachFlagged(this->StartsStreak, countOf(arcs), [&](Index i) { this->Bounds[count++] = i; });
    this->Bounds[count] = countOf(arcs);
    this->Places.sum(
      first, { this->Bounds.data(), count + 1 }, this->Positions.data(), this->Volumes.data());
    for (std::size_t i = 0; i < count; ++i)
    {
      if (const Index start = this->Bounds[i]; arcs[start] != None)
      {
        const auto value = static_cast<double>(values[start]);
        this->entryOf(arcs[start], this->Layout.bandOf(value)) += { this->Bounds[i + 1] - start,
          this->Volumes[i], this->Volumes[i] * value, this->Positions[i] };
      }
    }
  }

  void addEach(VertexId first, Span<const Index> arcs)
  {
    const Index count = countOf(arcs);
    this->Values.readValues(first, Span<double>(this->Scalars.data(), count));
    this->Places.read(first, count, this->Positions.data(), this->Volumes.data());
    std::transform(this->Scalars.begin(), this->Scalars.begin() + count, this->Bands.begin(),
      [this](double value) { return this->Layout.bandOf(value); });
    if (!this->Layout.Periods.empty())
    {
      this->moveToAnchors(arcs);
    }
    for (Index i = 0; i < count; ++i)
    {
      if (arcs[i] != None)
      {
        this->entryOf(arcs[i], this->Bands[i]) +=
          { 1, this->Volumes[i], this->Volumes[i] * this->Scalars[i], this->Positions[i] };
      }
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

  Region& entryOf(Index arc, int band)
  {
    const std::int64_t key = std::int64_t{ arc } * BandCount + band;
    std::uint16_t& slot =
      this->Slots[(static_cast<unsigned>(arc) + 257U * band) % this->Slots.size()];
    if (this->Keys[slot] != key)
    {
      slot = static_cast<std::uint16_t>(this->Keys.size());
      this->Keys.push_back(key);
      this->Entries.push_back({});
    }
    return this->Entries[slot];
  }

  const Regions& Layout;
  Field Values;
  const Geometry& Places;
  std::array<double, BatchSize> Scalars{}, Volumes{};
  std::array<Point, BatchSize> Positions{};
  std::array<int, BatchSize> Bands{};
  std::array<std::uint8_t, BatchSize> StartsStreak{};
  std::array<Index, BatchSize + 1> Bounds{};
  /// For each entry, its arc and band in one number, and its sum.
  Array<std::int64_t> Keys;
  Array<Region> Entries;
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
          __builtin_prefetch(&soon->vertexCount);
          __builtin_prefetch(&soon->positionSum.z);
          this->Slices.items[sums.slices[i]] += sums.regions[i];
        }
      };
    });
}

}
