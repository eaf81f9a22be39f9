#include "Graph/Regions.h"

#include "Base/Parallel.h"

#include <cmath>
#include <numeric>

namespace isotopo
{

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
  this->sumVertices(labels, field, geometry, monitor);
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
  // These fit the cache where the values do not.
  const Array<std::uint8_t> bands = tabulate<std::uint8_t>(
    values.size(), [&](std::size_t node) { return this->bandOf(values[node]); });
  forEachIndex(graph.arcCount(), [&](Index a) {
    this->FirstBands[a] = bands[graph.arcs[a].down];
    offsets[a + 1] = bands[graph.arcs[a].up] - this->FirstBands[a] + 1;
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

}
