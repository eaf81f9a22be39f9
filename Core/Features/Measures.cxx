#include "Features/Measures.h"

#include "Base/Parallel.h"
#include "Features/SparseSums.h"
#include "Features/Unwrapping.h"

namespace isotopo
{
namespace
{

/// Added to each weight. It is lost in any real volume, and weighs equally where there is none.
constexpr double LeastWeight = 0x1p-400;

Point lesser(const Point& a, const Point& b)
{
  return { std::min(a.x, b.x), std::min(a.y, b.y), std::min(a.z, b.z) };
}

Point greater(const Point& a, const Point& b)
{
  return { std::max(a.x, b.x), std::max(a.y, b.y), std::max(a.z, b.z) };
}

/// The moments are about the peak, so that a region far from the origin loses no digits.
struct Moments
{
  VertexId count = 0;
  double volume = 0, weight = 0;
  Point first{}, squares{};
  /// xy, yz and zx.
  Point products{};
  Point least{ HUGE_VAL, HUGE_VAL, HUGE_VAL }, most{ -HUGE_VAL, -HUGE_VAL, -HUGE_VAL };

  void add(const Point& position, const Point& origin, double share, int points)
  {
    const Point d = position - origin;
    const double own = share + points * LeastWeight;
    const Point w = own * d;
    *this += { points, share, own, w, { w.x * d.x, w.y * d.y, w.z * d.z },
      { w.x * d.y, w.y * d.z, w.z * d.x }, position, position };
  }

  void operator+=(const Moments& other)
  {
    *this = { this->count + other.count, this->volume + other.volume, this->weight + other.weight,
      this->first + other.first, this->squares + other.squares, this->products + other.products,
      lesser(this->least, other.least), greater(this->most, other.most) };
  }
};

struct ValueSums
{
  double least = HUGE_VAL, most = -HUGE_VAL, volume = 0, integral = 0;
  /// Without weights.
  double count = 0, sum = 0;

  void add(double value, double share, double points)
  {
    *this += { value, value, share, share > 0 ? share * value : 0, points, points > 0 ? value : 0 };
  }

  void operator+=(const ValueSums& other)
  {
    *this = { std::min(this->least, other.least), std::max(this->most, other.most),
      this->volume + other.volume, this->integral + other.integral, this->count + other.count,
      this->sum + other.sum };
  }

  Statistics result() const
  {
    if (this->least > this->most)
    {
      return { NAN, NAN, NAN, 0 };
    }
    const double mean = this->volume > 0 ? this->integral / this->volume : this->sum / this->count;
    return { this->least, this->most, std::clamp(mean, this->least, this->most), this->integral };
  }
};

/// Of a symmetric matrix, largest first. Jacobi's rotations keep small ones accurate, which the
/// closed formula does not.
std::array<double, 3> eigenvaluesOf(std::array<double, 3> diagonal, std::array<double, 3> off)
{
  // off[p] stands in the rows p and p + 1.
  for (int turn = 0; turn < 24; ++turn)
  {
    const int p = turn % 3;
    const int q = (p + 1) % 3;
    const int r = (p + 2) % 3;
    if (off[p] != 0)
    {
      const double theta = (diagonal[q] - diagonal[p]) / (2 * off[p]);
      const double t = std::copysign(1.0, theta) / (std::abs(theta) + std::hypot(theta, 1.0));
      const double c = 1 / std::hypot(t, 1.0);
      diagonal[p] -= t * off[p];
      diagonal[q] += t * std::exchange(off[p], 0);
      const double before = std::exchange(off[q], c * (t * off[r] + off[q]));
      off[r] = c * (off[r] - t * before);
    }
  }
  std::sort(diagonal.rbegin(), diagonal.rend());
  return diagonal;
}

Point axesOf(const Moments& sums, int dimension)
{
  const Point m = 1 / sums.weight * sums.first;
  const Point s = 1 / sums.weight * sums.squares;
  const Point p = 1 / sums.weight * sums.products;
  const auto variances = eigenvaluesOf({ s.x - m.x * m.x, s.y - m.y * m.y, s.z - m.z * m.z },
    { p.x - m.x * m.y, p.y - m.y * m.z, p.z - m.z * m.x });
  const auto length = [&](int i) {
    return 2 * std::sqrt((dimension + 2) * std::max(variances[i], 0.0));
  };
  return { length(0), length(1), length(2) };
}

template <typename Sum>
struct RowSum
{
  Index row;
  Sum sum;
};

template <typename Sum>
void addOtherRanks(const FeatureField& input, Array<Sum>& sums)
{
  Array<RowSum<Sum>> own;
  for (Index row = 0; input.partition && row < countOf(sums); ++row)
  {
    if (sums[row].count != 0 || sums[row].volume != 0)
    {
      own.push_back({ row, sums[row] });
    }
    sums[row] = {};
  }
  for (const auto& [row, sum] : input.fromAllRanks(std::move(own)))
  {
    sums[row] += sum;
  }
}

Array<Point> locatePeaks(
  const FeatureField& input, const Array<Peak>& peaks, const Parts<LabeledPart>& parts)
{
  if (!input.partition)
  {
    return tabulate<Point>(
      peaks.size(), [&](std::size_t row) { return input.geometry.position(peaks[row].vertex); });
  }
  Array<RowSum<Point>> own;
  parts([&](const LabeledPart& part) {
    const Span<const Index> ids = part.labeling.ids;
    for (Index row = 0; row < countOf(peaks); ++row)
    {
      const VertexId v = input.partition->vertexOf(peaks[row].vertex);
      if (v != None && v < static_cast<VertexId>(ids.size()) && ids[v] != None)
      {
        own.push_back({ row, part.geometry.position(v) });
      }
    }
  });
  Array<Point> positions(peaks.size());
  for (const auto& [row, position] : input.fromAllRanks(std::move(own)))
  {
    positions[row] = position;
  }
  return positions;
}

/// Moves the positions of some vertices of a region to where its moments are taken.
using Placement = std::function<void(Index row, Span<Point> positions)>;

/// The sums over one chunk's runs.
class ChunkSums
{
public:
  ChunkSums(const LabeledPart& input, std::size_t arrayCount, const Array<VertexId>& copies)
    : Input(input)
    , Copies(copies)
    , OfArrays(arrayCount)
  {
  }

  void add(const RegionRun& run, const Placement& place, const Point& origin)
  {
    for (Index done = 0; done < run.count; done += BlockSize)
    {
      const Index count = std::min(BlockSize, run.count - done);
      this->Input.geometry.read(
        run.first + done, count, this->Positions.data(), this->Volumes.data());
      place(run.row, Span<Point>(this->Positions.data(), count));
      this->countPoints(run.first + done, count);
      Moments moments;
      for (Index i = 0; i < count; ++i)
      {
        moments.add(this->Positions[i], origin, this->Volumes[i], this->Counts[i]);
      }
      this->OfShapes[run.row] += moments;
      for (std::size_t a = 0; a < this->OfArrays.size(); ++a)
      {
        this->OfArrays[a][run.row] +=
          this->sumValues(this->Input.arrays[a], run.first + done, count);
      }
    }
  }

  void addTo(Array<Moments>& shapes, std::vector<Array<ValueSums>>& values)
  {
    for (const auto& [row, sums] : this->OfShapes.take())
    {
      shapes[row] += sums;
    }
    for (std::size_t a = 0; a < values.size(); ++a)
    {
      for (const auto& [row, sums] : this->OfArrays[a].take())
      {
        values[a][row] += sums;
      }
    }
  }

private:
  static constexpr Index BlockSize = 256;

  /// A vertex on a seam may have a share of its volume on each rank, but is one point.
  void countPoints(VertexId first, Index count)
  {
    std::fill_n(this->Counts.begin(), count, 1);
    for (auto copy = std::lower_bound(this->Copies.begin(), this->Copies.end(), first);
         copy != this->Copies.end() && *copy < first + count; ++copy)
    {
      this->Counts[*copy - first] = 0;
    }
  }

  ValueSums sumValues(const MeasuredArray& array, VertexId first, Index count)
  {
    array.values.readValues(first, Span<double>(this->Values.data(), count));
    ValueSums sums;
    for (Index i = 0; i < count; ++i)
    {
      if (!std::isnan(this->Values[i]) && (array.missing.empty() || array.missing[first + i] == 0))
      {
        sums.add(this->Values[i], this->Volumes[i], this->Counts[i]);
      }
    }
    return sums;
  }

  const LabeledPart& Input;
  const Array<VertexId>& Copies;
  SparseSums<Moments> OfShapes;
  std::vector<SparseSums<ValueSums>> OfArrays;
  std::array<Point, BlockSize> Positions{};
  std::array<double, BlockSize> Volumes{}, Values{};
  std::array<int, BlockSize> Counts{};
};

struct Sums
{
  Array<Moments> moments;
  /// For each array.
  std::vector<Array<ValueSums>> values;
};

Sums sumRegions(const FeatureField& input, const Parts<LabeledPart>& parts, std::size_t arrayCount,
  const Placement& place, const Array<Point>& origins, Monitor& monitor)
{
  const auto copies = input.partition ? input.partition->ownedByOthers() : Array<VertexId>();
  Sums all{ Array<Moments>(origins.size(), Moments{}),
    std::vector(arrayCount, Array<ValueSums>(origins.size(), ValueSums{})) };
  parts([&](const LabeledPart& part) {
    const Lists<RegionRun>& runs = part.labeling.runs;
    forEachChunkInOrder(countOf(runs), 1, [&](std::int64_t chunk, std::int64_t /*last*/) {
      monitor.poll();
      const auto sums = std::make_shared<ChunkSums>(part, arrayCount, copies);
      for (const RegionRun& run : runs[chunk])
      {
        sums->add(run, place, origins[run.row]);
      }
      return [&all, sums] { sums->addTo(all.moments, all.values); };
    });
  });
  addOtherRanks(input, all.moments);
  for (Array<ValueSums>& sums : all.values)
  {
    addOtherRanks(input, sums);
  }
  return all;
}

/// A centroid lies in the mean direction of its points from the Earth's centre. The axes are those
/// on the map about it that keeps its distances and bearings.
void measureOnGlobe(const FeatureField& input, const Parts<LabeledPart>& parts, int dimension,
  Array<RegionShape>& shapes, Monitor& monitor)
{
  const Array<Point> zeros(shapes.size(), Point{});
  const auto momentsOf = [&](const auto& move) {
    const auto place = [&](Index row, Span<Point> positions) {
      std::transform(positions.begin(), positions.end(), positions.begin(),
        [&](const Point& position) { return move(shapes[row].centroid, position); });
    };
    return sumRegions(input, parts, 0, place, zeros, monitor).moments;
  };
  const Array<Moments> directions = momentsOf(
    [](const Point& /*centroid*/, const Point& position) { return globe::directionOf(position); });
  forEachIndex(shapes.size(), [&](std::size_t row) {
    shapes[row].centroid = globe::positionOf(directions[row].first, shapes[row].centroid);
  });
  const Array<Moments> ways = momentsOf([&](const Point& centroid, const Point& position) {
    return input.geometry.metric().way(centroid, position);
  });
  forEachIndex(
    shapes.size(), [&](std::size_t row) { shapes[row].axes = axesOf(ways[row], dimension); });
}

}

RegionMeasures measureRegions(const FeatureField& input, const Array<Peak>& peaks,
  const Parts<LabeledPart>& parts, std::size_t arrayCount, int dimension, Monitor& monitor)
{
  const Index count = countOf(peaks);
  const Unwrapping unwrapping(input, parts, count, monitor);
  const Array<Point> positions = locatePeaks(input, peaks, parts);
  Array<Point> origins = positions;
  forEachIndex(count, [&](Index row) { unwrapping.unwrap(row, { &origins[row], 1 }); });

  const auto unwrap = [&](Index row, Span<Point> own) { unwrapping.unwrap(row, own); };
  const Sums all = sumRegions(input, parts, arrayCount, unwrap, origins, monitor);
  RegionMeasures result;
  result.shapes = tabulate<RegionShape>(count, [&](Index row) {
    const Moments& sums = all.moments[row];
    return RegionShape{ positions[row], sums.count, sums.volume,
      origins[row] + 1 / sums.weight * sums.first, { sums.least, sums.most },
      axesOf(sums, dimension) };
  });
  if (input.geometry.metric().isGlobe())
  {
    measureOnGlobe(input, parts, dimension, result.shapes, monitor);
  }
  forEachIndex(count, [&](Index row) {
    RegionShape& shape = result.shapes[row];
    const Point shift = unwrapping.shiftIntoBox(row, shape.centroid);
    shape.centroid = shape.centroid + shift;
    shape.bounds = { shape.bounds[Lower] + shift, shape.bounds[Upper] + shift };
  });
  for (const Array<ValueSums>& sums : all.values)
  {
    result.statistics.push_back(
      tabulate<Statistics>(count, [&](Index row) { return sums[row].result(); }));
  }
  return result;
}

}
