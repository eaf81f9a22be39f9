#include "Graph/Regions.h"

#include "Base/Parallel.h"

#include <cmath>
#include <numeric>

namespace isotopo
{

/// Sums one chunk of vertices in a short list, so that the shared slices see few updates.
class Regions::Summer
{
public:
  static constexpr VertexId ChunkSize = 1 << 14;

  struct SliceSum
  {
    std::int64_t slice;
    Region region;
  };

  Summer(const Regions& regions, const Field& field, const Geometry& geometry)
    : Layout(regions)
    , Values(field)
    , Places(geometry)
  {
  }

  Array<SliceSum> sum(const Array<Index>& labels, VertexId first, VertexId last)
  {
    this->Sums.assign(1, SliceSum{ None, {} });
    this->Slots.fill(0);
    for (; first < last; first += RunLength)
    {
      const Span<const Index> arcs(&labels[first], std::min(RunLength, last - first));
      this->read(first, arcs);
      this->addRun(arcs);
    }
    return { this->Sums.begin() + 1, this->Sums.end() };
  }

private:
  static constexpr VertexId RunLength = 256;
  static constexpr std::size_t GroupSize = 8;

  void read(VertexId first, Span<const Index> arcs)
  {
    this->Values.readValues(first, Span<double>(this->Scalars.data(), arcs.size()));
    this->Places.read(first, countOf(arcs), this->Positions.data(), this->Volumes.data());
    for (std::size_t i = 0; i < arcs.size() && !this->Layout.Periods.empty(); ++i)
    {
      if (arcs[i] != None)
      {
        const Point& anchor = this->Layout.Anchors[this->sliceOf(arcs, i)];
        this->Positions[i] =
          anchor + shortestImage(this->Positions[i] - anchor, this->Layout.Periods);
      }
    }
  }

  /// A group of vertices in one slice is summed in registers. The slices of the others are found
  /// first, so that those scattered reads overlap.
  void addRun(Span<const Index> arcs)
  {
    for (std::size_t first = 0; first < arcs.size(); first += GroupSize)
    {
      const std::size_t count = std::min(GroupSize, arcs.size() - first);
      if (count == GroupSize && this->isUniform(arcs, first))
      {
        Region sum = this->regionOf(first);
        for (std::size_t i = 1; i < GroupSize; ++i)
        {
          sum += this->regionOf(first + i);
        }
        this->add(this->sliceOf(arcs, first), sum);
        continue;
      }
      std::array<std::int64_t, GroupSize> slices; // NOLINT: filled next.
      for (std::size_t i = 0; i < count; ++i)
      {
        slices[i] = this->sliceOf(arcs, first + i);
      }
      for (std::size_t i = 0; i < count; ++i)
      {
        this->add(slices[i], this->regionOf(first + i));
      }
    }
  }

  bool isUniform(Span<const Index> arcs, std::size_t first) const
  {
    if (!allEqual<GroupSize>(&arcs[first]))
    {
      return false;
    }
    double low = this->Scalars[first];
    double high = low;
    for (std::size_t i = 1; i < GroupSize; ++i)
    {
      low = std::min(low, this->Scalars[first + i]);
      high = std::max(high, this->Scalars[first + i]);
    }
    return low == high || this->Layout.bandOf(low) == this->Layout.bandOf(high);
  }

  std::int64_t sliceOf(Span<const Index> arcs, std::size_t i) const
  {
    return arcs[i] == None ? None
                           : this->Layout.sliceOf(arcs[i], this->Layout.bandOf(this->Scalars[i]));
  }

  Region regionOf(std::size_t i) const
  {
    return { 1, this->Volumes[i], this->Volumes[i] * this->Scalars[i], this->Positions[i] };
  }

  void add(std::int64_t slice, const Region& part)
  {
    std::uint16_t& slot = this->Slots[static_cast<std::size_t>(slice) % this->Slots.size()];
    if (this->Sums[slot].slice == slice)
    {
      this->Sums[slot].region += part;
    }
    else if (slice != None)
    {
      slot = static_cast<std::uint16_t>(this->Sums.size());
      this->Sums.push_back({ slice, part });
    }
  }

  const Regions& Layout;
  Field Values;
  const Geometry& Places;
  std::array<double, RunLength> Scalars{}, Volumes{};
  std::array<Point, RunLength> Positions{};
  /// The first entry stands for no slice. A slice may have several.
  Array<SliceSum> Sums;
  /// By the last digits of a slice's number, its latest entry.
  std::array<std::uint16_t, 4096> Slots{};
};

// Infinite values give NaN here, and stand for an infinite hypervolume unless the arc is flat.
BySide<double> hypervolumesOf(const Region& region, double low, double high)
{
  const double whole = times(region.volume, heightBetween(low, high));
  const double aboveLow = region.integral - region.volume * low;
  if (!std::isfinite(whole) || !std::isfinite(aboveLow))
  {
    return { whole, whole };
  }
  const double lower = std::clamp(aboveLow, 0.0, whole);
  return { lower, whole - lower };
}

Regions::Regions(const Graph& graph, const Array<Index>& labels, const Array<double>& values,
  const Field& field, const Geometry& geometry, Monitor& monitor, Array<Point> nodePositions)
  : Periods(geometry.periods())
  , NodePositions(std::move(nodePositions))
{
  if (!this->Periods.empty() && this->NodePositions.empty())
  {
    this->NodePositions = tabulate<Point>(
      graph.nodeCount(), [&](Index node) { return geometry.position(graph.nodes[node].vertex); });
  }
  this->chooseBands(values);
  this->layOut(graph, values);
  PerThread<Summer> summers;
  forEachChunkInOrder(
    static_cast<VertexId>(labels.size()), Summer::ChunkSize, [&](VertexId first, VertexId last) {
      monitor.poll();
      return [this, sums = summers.local(*this, field, geometry).sum(labels, first, last)] {
        // On noise, each sum goes to a slice far from the last.
        for (std::size_t i = 0; i < sums.size(); ++i)
        {
          const Region* soon = &this->Slices.items[sums[ahead(i, 16, sums)].slice];
          __builtin_prefetch(&soon->vertexCount);
          __builtin_prefetch(&soon->positionSum.z);
          this->Slices.items[sums[i].slice] += sums[i].region;
        }
      };
    });
}

void Regions::chooseBands(const Array<double>& values)
{
  const auto isFinite = [](double value) { return std::isfinite(value); };
  const auto lowest = std::find_if(values.begin(), values.end(), isFinite);
  const auto highest = std::find_if(values.rbegin(), values.rend(), isFinite);
  if (lowest != values.end() && *lowest < *highest)
  {
    this->Floor = *lowest;
    this->BandsPerUnit = BandCount / (*highest - *lowest);
  }
}

void Regions::layOut(const Graph& graph, const Array<double>& values)
{
  this->FirstBands.resize(graph.arcs.size());
  this->Slices.offsets.resize(graph.arcs.size() + 1);
  Array<std::int64_t>& offsets = this->Slices.offsets;
  forEachIndex(graph.arcCount(), [&](Index a) {
    this->FirstBands[a] = static_cast<std::uint8_t>(this->bandOf(values[graph.arcs[a].down]));
    offsets[a + 1] = this->bandOf(values[graph.arcs[a].up]) - this->FirstBands[a] + 1;
  });
  std::partial_sum(offsets.begin(), offsets.end(), offsets.begin());
  this->Slices.items =
    tabulate<Region>(this->Slices.offsets.back(), [](std::int64_t) { return Region{}; });
  if (!this->Periods.empty())
  {
    this->anchorSlices(graph, values);
  }
}

/// A region surrounds its extremum. An arc that has none, or two, goes by its nearer end.
void Regions::anchorSlices(const Graph& graph, const Array<double>& values)
{
  this->Nodes = graph.nodes;
  this->Anchors.resize(this->Slices.items.size());
  const Array<Degree> degrees = degreesOf(graph.nodeCount(), graph.arcs);
  forEachIndex(graph.arcCount(), [&](Index a) {
    const auto [down, up] = graph.arcs[a];
    const bool isMinimum = degrees[down][Lower] == 0;
    const bool isMaximum = degrees[up][Upper] == 0;
    const int last = this->bandOf(values[up]);
    for (int band = this->FirstBands[a]; band <= last; ++band)
    {
      const bool atTop =
        isMinimum == isMaximum ? 2 * band >= this->FirstBands[a] + last : isMaximum;
      this->Anchors[this->sliceOf(a, band)] = this->NodePositions[atTop ? up : down];
    }
  });
}

/// What a pruned branch held beyond the arc's range goes to the nearest slice.
std::int64_t Regions::sliceOf(Index arc, int band) const
{
  return std::clamp(this->Slices.offsets[arc] + band - this->FirstBands[arc],
    this->Slices.offsets[arc], this->Slices.offsets[arc + 1] - 1);
}

void Regions::add(Index arc, int band, Region part)
{
  const std::int64_t slice = this->sliceOf(arc, band);
  if (!this->Periods.empty() && part.vertexCount != 0)
  {
    const Point& anchor = this->Anchors[slice];
    part.positionSum = static_cast<double>(part.vertexCount) *
      (anchor + shortestImage(part.center() - anchor, this->Periods));
  }
  this->Slices.items[slice] += part;
}

Regions Regions::merged(
  const Graph& coarse, const Array<double>& values, const Array<Index>& arcMap) const
{
  Regions result;
  result.Floor = this->Floor;
  result.BandsPerUnit = this->BandsPerUnit;
  result.Periods = this->Periods;
  result.NodePositions = tabulate<Point>(this->Periods.empty() ? 0 : coarse.nodeCount(),
    [&](Index node) { return this->NodePositions[findSortKey(this->Nodes, coarse.nodes[node])]; });
  result.layOut(coarse, values);
  for (Index a = 0; a < countOf(arcMap); ++a)
  {
    int band = this->FirstBands[a];
    for (const Region& slice : this->slices(a))
    {
      result.add(arcMap[a], band++, slice);
    }
  }
  return result;
}

Region Regions::total(Index arc) const
{
  Region sum{};
  for (const Region& slice : this->slices(arc))
  {
    sum += slice;
  }
  return sum;
}

}
