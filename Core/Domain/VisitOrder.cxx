#include "Domain/VisitOrder.h"

#include "Base/Parallel.h"
#include "Base/RadixSort.h"

#include <cmath>

namespace isotopo
{
namespace
{

/// Whether two different vertices, one of each list, have close ids.
bool haveCloseIds(Span<const Index> some, Span<const Index> others, std::int64_t reach)
{
  return std::any_of(some.begin(), some.end(), [&](Index v) {
    return std::any_of(others.begin(), others.end(),
      [&](Index w) { return v != w && std::abs(std::int64_t{ v } - w) <= reach; });
  });
}

/// In an orderly mesh, most cells have corners with close ids, and lie near the next cell.
bool areScattered(Span<const Index> corners, int width, std::size_t vertexCount)
{
  constexpr std::size_t SampleCount = 256;
  const std::size_t cellCount = corners.size() / width;
  const auto reach = static_cast<std::int64_t>(vertexCount / 1024 + 1);
  std::size_t orderlyCount = 0;
  for (std::size_t i = 0; i < SampleCount && cellCount > 1; ++i)
  {
    const Span<const Index> cell(
      &corners[(i * GoldenRatio >> 32) % (cellCount - 1) * width], width);
    const Span<const Index> next(cell.end(), width);
    orderlyCount += haveCloseIds(cell, cell, reach) && haveCloseIds(cell, next, reach) ? 1 : 0;
  }
  return cellCount > 1 && orderlyCount < SampleCount / 2;
}

/// Maps one coordinate to a whole number of some bits.
class Quantizer
{
public:
  Quantizer(const Array<Point>& points, double Point::*axis, int bits)
    : Axis(axis)
  {
    double most = -HUGE_VAL;
    for (const Point& point : points)
    {
      if (const double x = point.*axis; std::isfinite(x))
      {
        this->Least = std::min(this->Least, x);
        most = std::max(most, x);
      }
    }
    this->Last = std::ldexp(1, bits) - 1;
    this->Scale = this->Last / (most - this->Least);
  }

  std::uint64_t operator()(const Point& point) const
  {
    const double steps = (point.*this->Axis - this->Least) * this->Scale;
    return steps > 0 ? static_cast<std::uint64_t>(std::min(steps, this->Last)) : 0;
  }

private:
  double Point::*Axis;
  double Least = HUGE_VAL, Last = 0, Scale = 0;
};

/// By z, then y, then x.
Array<Index> sweepOf(const Array<Point>& points)
{
  const Quantizer x(points, &Point::x, 13);
  const Quantizer y(points, &Point::y, 20);
  const Quantizer z(points, &Point::z, 22);
  Array<Keyed> keyed = tabulate<Keyed>(countOf(points), [&](Index v) {
    return Keyed{ z(points[v]) << 33 | y(points[v]) << 13 | x(points[v]), v };
  });
  sortByKey(keyed);
  return tabulate<Index>(keyed.size(), [&](std::size_t turn) { return keyed[turn].index; });
}

}

VisitOrder::VisitOrder(Array<Index> vertices)
{
  Array<Index> turns(vertices.size());
  forEachIndex(countOf(vertices), [&](Index turn) { turns[vertices[turn]] = turn; });
  this->Vertices = vertices.data();
  this->Turns = turns.data();
  this->Storage = std::make_shared<std::array<Array<Index>, 2>>(
    std::array{ std::move(vertices), std::move(turns) });
}

VisitOrder VisitOrder::suitedTo(Span<const Index> corners, int width, const Array<Point>* points)
{
  return points && !points->empty() && areScattered(corners, width, points->size())
    ? VisitOrder(sweepOf(*points))
    : VisitOrder();
}

// One pass of a counting sort. Its buckets are few enough for their ends to stay in the cache.
void VisitOrder::arrange(Span<Index> corners, int width, Array<VertexId>* labels) const
{
  if (this->isById())
  {
    return;
  }
  constexpr int BucketBits = 12;
  constexpr std::int64_t ChunkSize = 1 << 19;
  const auto count = static_cast<std::int64_t>(corners.size() / width);
  const int shift = std::max(0, highestBit(this->Storage->front().size()) + 1 - BucketBits);
  const Array<std::uint16_t> buckets = tabulate<std::uint16_t>(
    count, [&](std::int64_t cell) { return this->Turns[corners[cell * width]] >> shift; });
  std::vector<std::array<std::int64_t, 1 << BucketBits>> places(count / ChunkSize + 1);
  forEachChunk(count, ChunkSize, [&](std::int64_t first, std::int64_t last) {
    std::for_each(&buckets[first], &buckets[last - 1] + 1,
      [&own = places[first / ChunkSize]](int bucket) { ++own[bucket]; });
  });
  for (std::int64_t bucket = 0, total = 0; bucket < 1 << BucketBits; ++bucket)
  {
    for (auto& own : places)
    {
      total += std::exchange(own[bucket], total);
    }
  }
  const Array<Index> given =
    tabulate<Index>(corners.size(), [=](std::size_t i) { return corners[i]; });
  const Array<VertexId> named = labels ? *labels : Array<VertexId>();
  forEachChunk(count, ChunkSize, [&](std::int64_t first, std::int64_t last) {
    auto& own = places[first / ChunkSize];
    for (std::int64_t cell = first; cell < last; ++cell)
    {
      fetchSoonToWrite(corners.data() + own[buckets[ahead(cell, 16, buckets)]] * width);
      const std::int64_t place = own[buckets[cell]]++;
      for (int i = 0; i < width; ++i)
      {
        corners[place * width + i] = given[cell * width + i];
      }
      if (labels)
      {
        (*labels)[place] = named[cell];
      }
    }
  });
}

}
