#include "Graph/Regions.h"

#include "Base/Parallel.h"

#include <cmath>

namespace isotopo
{
namespace
{

/// Sums one chunk of vertices in a small table, so that the shared slices see few updates.
class PartialSums
{
public:
  struct Entry
  {
    Index arc;
    int band;
    Region region;
  };

  void add(Index arc, int band, const Region& part)
  {
    Entry& entry = this->Table[(static_cast<std::uint32_t>(arc) + 67U * band) % this->Table.size()];
    if (entry.arc != arc || entry.band != band)
    {
      this->retire(entry);
      entry = { arc, band, part };
      return;
    }
    entry.region += part;
  }

  Array<Entry> finish()
  {
    std::for_each(
      this->Table.begin(), this->Table.end(), [this](const Entry& entry) { this->retire(entry); });
    return std::move(this->Retired);
  }

private:
  void retire(const Entry& entry)
  {
    if (entry.region.vertexCount > 0 && entry.arc != None)
    {
      this->Retired.push_back(entry);
    }
  }

  std::array<Entry, 1024> Table{};
  Array<Entry> Retired;
};

}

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
  forEachChunkInOrder(
    static_cast<VertexId>(labels.size()), 1 << 14, [&](VertexId first, VertexId last) {
      constexpr VertexId RunLength = 256;
      monitor.poll();
      PartialSums sums;
      std::array<double, RunLength> scalars{};
      std::array<double, RunLength> volumes{};
      std::array<Point, RunLength> positions{};
      for (; first < last; first += RunLength)
      {
        const VertexId count = std::min(RunLength, last - first);
        field.readValues(first, Span<double>(scalars.data(), count));
        geometry.read(first, count, positions.data(), volumes.data());
        for (VertexId i = 0; i < count && !this->Periods.empty(); ++i)
        {
          if (const Index arc = labels[first + i]; arc != None)
          {
            const Point& anchor = this->Anchors[this->sliceOf(arc, this->bandOf(scalars[i]))];
            positions[i] = anchor + shortestImage(positions[i] - anchor, this->Periods);
          }
        }
        for (VertexId i = 0; i < count; ++i)
        {
          sums.add(labels[first + i], this->bandOf(scalars[i]),
            { 1, volumes[i], volumes[i] * scalars[i], positions[i] });
        }
      }
      return [this, entries = sums.finish()] {
        // On noise, each entry goes to a slice far from the last.
        constexpr std::size_t Ahead = 16;
        for (std::size_t i = 0; i < entries.size(); ++i)
        {
          __builtin_prefetch(
            this->slices(entries[std::min(i + Ahead, entries.size() - 1)].arc).data());
          this->add(entries[i].arc, entries[i].band, entries[i].region);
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
  for (Index a = 0; a < graph.arcCount(); ++a)
  {
    this->FirstBands[a] = static_cast<std::uint8_t>(this->bandOf(values[graph.arcs[a].down]));
    this->Slices.offsets[a + 1] =
      this->Slices.offsets[a] + this->bandOf(values[graph.arcs[a].up]) - this->FirstBands[a] + 1;
  }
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
