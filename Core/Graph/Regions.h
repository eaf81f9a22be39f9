#pragma once

#include "Base/Monitor.h"
#include "Domain/Geometry.h"
#include "Graph/Graph.h"

namespace isotopo
{

/// Sums over a set of vertices.
struct Region
{
  VertexId vertexCount;
  double volume;
  /// The integral of the field.
  double integral;
  Point positionSum;

  Region& operator+=(const Region& other)
  {
    this->vertexCount += other.vertexCount;
    this->volume += other.volume;
    this->integral += other.integral;
    this->positionSum = this->positionSum + other.positionSum;
    return *this;
  }

  Point center() const
  {
    return (1.0 / static_cast<double>(this->vertexCount)) * this->positionSum;
  }
};

/// `volume * height`, except that a volume of 0 gives 0 even if the height is infinite, where the
/// plain product would be NaN.
inline double times(double volume, double height)
{
  return volume == 0 ? 0 : volume * height;
}

/// The hypervolume of an arc's region measured from each of its ends: the integrals of `value -
/// low` and of `high - value`.
BySide<double> hypervolumesOf(const Region& region, double low, double high);

/// The region of each arc, which is the set of vertices that lie on it, summed in slices. The
/// field's range is cut into a few equal bands, and an arc has one slice for each band that it
/// spans. The slices' centers give the points through which the arc is drawn.
class Regions
{
public:
  Regions() = default;

  /// Sums over the vertices. `values` has the value of each node. On a periodic domain, a rank that
  /// lacks some of the nodes' vertices must give `nodePositions`.
  Regions(const Graph& graph, const Array<Index>& labels, const Array<double>& values,
    const Field& field, const Geometry& geometry, Monitor& monitor,
    Array<Point> nodePositions = {});

  /// Adds further vertices, such as those of one block of the field.
  void sumVertices(
    const Array<Index>& labels, const Field& field, const Geometry& geometry, Monitor& monitor);

  /// Where these are not empty, a center may lie outside the box, near the node that it surrounds.
  const std::vector<Period>& periods() const { return this->Periods; }

  /// The regions of a coarser graph, to whose arcs `arcMap` takes those of this one.
  Regions merged(
    const Graph& coarse, const Array<double>& values, const Array<Index>& arcMap) const;

  /// From the bottom up. Some may be empty.
  Span<const Region> slices(Index arc) const { return this->Slices[arc]; }

  Region total(Index arc) const
  {
    Region sum{};
    for (const Region& slice : this->slices(arc))
    {
      sum += slice;
    }
    return sum;
  }

  void addAt(Index arc, double value, const Region& part)
  {
    this->add(arc, this->bandOf(value), part);
  }

  /// On several ranks, small branches may be missing from the graph. Their regions count for the
  /// arc on which they hang as if they were flat, and this is the hypervolume that is lost by that.
  double flattened(Index arc) const { return this->Flattened.empty() ? 0 : this->Flattened[arc]; }
  void setFlattened(Array<double> hypervolumes) { this->Flattened = std::move(hypervolumes); }

  /// For summing the regions that several ranks have of one graph.
  Array<Region>& allSlices() { return this->Slices.items; }

private:
  class Summer;

  static constexpr int BandCount = 16;

  int bandOf(double value) const
  {
    // Written so that an infinity, or the NaN of infinity times zero, lands in a band.
    const double band = (value - this->Floor) * this->BandsPerUnit;
    return static_cast<int>(std::min(BandCount - 1.0, std::max(0.0, band)));
  }

  /// What a pruned branch held beyond the arc's range goes to the nearest slice.
  std::int64_t sliceOf(Index arc, int band) const
  {
    const std::int64_t first = this->Slices.offsets[arc];
    return std::min(
      first + std::max(band - this->FirstBands[arc], 0), this->Slices.offsets[arc + 1] - 1);
  }

  void chooseBands(const Array<double>& values);
  void layOut(const Graph& graph, const Array<double>& values);
  void anchorSlices(const Graph& graph, const Array<double>& values);
  void add(Index arc, int band, Region part);

  double Floor = 0;
  double BandsPerUnit = 0;
  Array<std::uint8_t> FirstBands;
  Lists<Region> Slices;
  Array<double> Flattened;

  /// The rest is empty unless the domain is periodic. A position then counts as the one of its
  /// images that is nearest to the slice's anchor, which is an end of its arc.
  std::vector<Period> Periods;
  Array<SortKey> Nodes;
  Array<Point> NodePositions, Anchors;
};

}
