#include "Domain/Geometry.h"

namespace isotopo
{
namespace
{

/// Halfway between the longest edge inside the box and the one across it, as a share of the period.
Period periodOf(const Geometry::Axis& axis, const std::vector<double>& places, double length)
{
  double longest = 0;
  for (std::size_t i = 1; i < places.size(); ++i)
  {
    longest = std::max(longest, std::abs(places[i] - places[i - 1]));
  }
  return { length * axis.direction,
    (longest + std::abs(places.back() - places.front())) / (2 * std::abs(length)),
    length * axis.normal.value_or(axis.direction) };
}

/// Takes the place along one axis off a number that counts along that axis and the later ones.
const Geometry::Tick& nextTick(const std::vector<Geometry::Tick>& ticks, VertexId& number)
{
  const auto extent = static_cast<VertexId>(ticks.size());
  if (number < extent) // The last axis needs no division.
  {
    return ticks[std::exchange(number, 0)];
  }
  return ticks[std::exchange(number, number / extent) % extent];
}

/// Whether the cells along the first axis have one length, but for rounding.
bool hasEvenRows(const Geometry::Patch& patch)
{
  if (patch.axes.empty() || patch.axes[0].empty())
  {
    return false;
  }
  const std::vector<Geometry::Tick>& ticks = patch.axes[0];
  const double length = ticks[0].lengths[Upper];
  const auto differs = [length](
                         double other) { return !(std::abs(other - length) <= 1e-11 * length); };
  return std::adjacent_find(ticks.begin(), ticks.end(), [&](const auto& a, const auto& b) {
    return differs(a.lengths[Upper]) || differs(b.lengths[Lower]);
  }) == ticks.end();
}

/// The part of a vector at right angles to some others.
Point rejection(Point vector, std::vector<Point> others)
{
  for (auto other = others.begin(); other != others.end(); ++other)
  {
    const auto reject = [&](Point& v) { v = v - dot(v, *other) / dot(*other, *other) * *other; };
    if (dot(*other, *other) > 0)
    {
      reject(vector);
      std::for_each(other + 1, others.end(), reject);
    }
  }
  return vector;
}

double meanStepOf(const std::vector<double>& places)
{
  return (places.back() - places.front()) / static_cast<double>(places.size() - 1);
}

std::vector<double> middlesOf(const std::vector<double>& places)
{
  std::vector<double> middles(places.size() - 1);
  std::transform(places.begin() + 1, places.end(), places.begin(), middles.begin(),
    [](double a, double b) { return (a + b) / 2; });
  return middles;
}

}

double Geometry::Axis::closingLength() const
{
  const double mean = meanStepOf(this->coordinates);
  const double rest = 360 - std::abs(this->coordinates.back() - this->coordinates.front());
  return this->isLongitude && rest < 1.5 * std::abs(mean) ? std::copysign(std::max(rest, 0.0), mean)
                                                          : mean;
}

std::vector<Geometry::Tick> Geometry::Axis::pointTicks(bool isPeriodic) const
{
  const std::vector<double>& places = this->coordinates;
  const Point rise = this->height.value_or(this->direction);
  const double scale = std::sqrt(dot(rise, rise));
  const double closing = isPeriodic ? this->closingLength() : 0;
  std::vector<Tick> ticks;
  for (std::size_t i = 0; i < places.size(); ++i)
  {
    const double before = i > 0 ? places[i] - places[i - 1] : closing;
    const double after = i + 1 < places.size() ? places[i + 1] - places[i] : closing;
    ticks.push_back(
      { places[i] * this->direction, { scale * std::abs(before), scale * std::abs(after) } });
  }
  return ticks;
}

Period Geometry::Axis::pointPeriod() const
{
  const std::vector<double>& places = this->coordinates;
  return periodOf(*this, places, places.back() - places.front() + this->closingLength());
}

std::vector<Geometry::Tick> Geometry::Axis::centerTicks() const
{
  const std::vector<double> middles = middlesOf(this->coordinates);
  std::vector<Tick> ticks = this->pointTicks(false);
  ticks.pop_back();
  for (std::size_t i = 0; i < ticks.size(); ++i)
  {
    ticks[i] = { middles[i] * this->direction,
      { ticks[i].lengths[Upper], ticks[i].lengths[Upper] } };
  }
  return ticks;
}

Period Geometry::Axis::centerPeriod() const
{
  return periodOf(
    *this, middlesOf(this->coordinates), this->coordinates.back() - this->coordinates.front());
}

void Geometry::noteShear(std::vector<Axis>& axes)
{
  for (Axis& axis : axes)
  {
    std::vector<Point> others;
    for (const Axis& other : axes)
    {
      if (&other == &axis)
      {
        axis.height = rejection(axis.direction, others);
      }
      else if (other.coordinates.size() > 1)
      {
        others.push_back(other.direction);
      }
    }
    axis.normal = rejection(axis.direction, others);
  }
}

void Geometry::Patch::add(const Axis& axis, bool atCenters, bool isPeriodic)
{
  if (axis.coordinates.size() == 1)
  {
    this->origin = this->origin + axis.coordinates[0] * axis.direction;
    return;
  }
  this->axes.push_back(atCenters ? axis.centerTicks() : axis.pointTicks(isPeriodic));
}

Geometry::Geometry(const Point& origin, const std::vector<Axis>& axes)
  : Lattices{ { 0, origin, {} } }
{
  for (const Axis& axis : axes)
  {
    this->Lattices[0].add(axis, false, false);
  }
  this->RowsAreEven = hasEvenRows(this->Lattices[0]);
}

Geometry::Geometry(std::vector<Patch> patches, Sharing sharing, std::vector<Period> periods)
  : Lattices(std::move(patches))
  , Rule(sharing)
  , RowsAreEven(!this->Lattices.empty() &&
      std::all_of(this->Lattices.begin(), this->Lattices.end(), hasEvenRows))
  , Space{ Coordinates::Cartesian, std::move(periods) }
{
}

Geometry::Geometry(Array<Point> points, const Domain& domain, const std::vector<Point>& periods,
  Coordinates coordinates)
  : Geometry(std::move(points), Array<double>(), {}, coordinates)
{
  std::transform(periods.begin(), periods.end(), std::back_inserter(this->Space.periods),
    [](const Point& shift) { return Period{ shift }; });
  this->shareSimplices(domain);
}

// On the globe, any cell of free points may lie across the jump of the longitudes.
Geometry::Geometry(
  Array<Point> points, Array<double> volumes, std::vector<Period> periods, Coordinates coordinates)
  : Points(std::move(points))
  , Volumes(std::move(volumes))
  , Space{ coordinates,
    coordinates == Coordinates::Geographic ? std::vector{ globe::Turn } : std::move(periods) }
{
}

void Geometry::adoptGlobe(const Poles& poles)
{
  this->Polar = poles;
  this->WeighsByLatitude = !this->Space.isGlobe();
  this->Space.coordinates = Coordinates::Geographic;
  this->RowsAreEven = false;
}

void Geometry::weighByLatitude(VertexId count, const Point* positions, double* volumes) const
{
  constexpr double Metres = globe::Radius * globe::Degree;

  double weight = 0;
  for (VertexId i = 0; i < count; ++i)
  {
    if (i == 0 || positions[i].y != positions[i - 1].y)
    {
      const double y = positions[i].y;
      weight = Metres * Metres *
        (this->isAtPole(positions[i]) ? this->Polar.weights[y > 0 ? Upper : Lower]
                                      : std::cos(y * globe::Degree));
    }
    volumes[i] *= weight;
  }
}

/// An edge in the units of volumes.
Point Geometry::span(VertexId from, VertexId to) const
{
  return this->Space.isGlobe() ? this->Space.way(this->position(from), this->position(to))
                               : this->edge(from, to);
}

Point Geometry::unwrapped(Point edge) const
{
  for (const Period& period : this->Space.periods)
  {
    if (const double along = period.along(edge); std::abs(along) > period.longestEdge)
    {
      edge = edge - std::copysign(1.0, along) * period.shift;
    }
  }
  return edge;
}

Point Geometry::edge(VertexId from, VertexId to) const
{
  return this->unwrapped(this->position(to) - this->position(from));
}

const Geometry::Patch& Geometry::patchOf(VertexId v) const
{
  return std::partition_point(this->Lattices.begin() + 1, this->Lattices.end(),
    [v](const Patch& patch) { return patch.first <= v; })[-1];
}

// Of the d! simplices of a cell, k! (d - k)! have the corner from which the cell's main diagonal
// runs forward along k axes. `products[k]` sums the other axes' lengths over the cells with such a
// k.
Geometry::Row Geometry::rowOf(const Patch& patch, VertexId row) const
{
  const std::size_t count = patch.axes.size();
  Row result{ patch.origin, { 0.5, 0.5 } };
  std::array<double, Grid::MaximumDimension + 1> products{ 1 };
  for (std::size_t axis = 1; axis < count; ++axis)
  {
    const auto& [offset, lengths] = nextTick(patch.axes[axis], row);
    result.offset = result.offset + offset;
    result.weights.fill(result.weights[0] * (lengths[Lower] + lengths[Upper]) / 2);
    for (std::size_t k = axis + 1; this->Rule == Sharing::BySimplices && k-- > 0;)
    {
      products[k] = products[k] * lengths[Lower] + (k > 0 ? products[k - 1] * lengths[Upper] : 0);
    }
  }
  if (this->Rule == Sharing::BySimplices)
  {
    constexpr std::array<double, 10> Factorials = { 1, 1, 2, 6, 24, 120, 720, 5040, 40320, 362880 };
    result.weights = { 0, 0 };
    for (std::size_t k = 0; k < count; ++k)
    {
      // The first axis is mirrored, so the diagonal runs forward into its lower cell.
      result.weights[Lower] +=
        products[k] * Factorials[k + 1] * Factorials[count - k - 1] / Factorials[count + 1];
      result.weights[Upper] +=
        products[k] * Factorials[k] * Factorials[count - k] / Factorials[count + 1];
    }
  }
  return result;
}

Point Geometry::position(VertexId v) const
{
  if (this->Lattices.empty())
  {
    return this->Points[v];
  }
  const Patch& patch = this->patchOf(v);
  v -= patch.first;
  const auto rowLength = static_cast<VertexId>(patch.axes[0].size());
  Point sum = patch.origin;
  VertexId row = v / rowLength;
  for (std::size_t axis = 1; axis < patch.axes.size(); ++axis)
  {
    sum = sum + nextTick(patch.axes[axis], row).offset;
  }
  return sum + patch.axes[0][v % rowLength].offset;
}

/// A vertex's row, with the ticks from that vertex on.
std::pair<Geometry::Row, Span<const Geometry::Tick>> Geometry::rowFrom(VertexId v) const
{
  const Patch& patch = this->patchOf(v);
  const std::vector<Tick>& ticks = patch.axes[0];
  const VertexId row = (v - patch.first) / static_cast<VertexId>(ticks.size());
  const VertexId place = (v - patch.first) % static_cast<VertexId>(ticks.size());
  return { this->rowOf(patch, row), { &ticks[place], ticks.size() - place } };
}

Span<const Geometry::Correction> Geometry::correctionsOf(VertexId first, VertexId count) const
{
  const auto firstFrom = [all = Span<const Correction>(this->Corrections)](VertexId v) {
    return std::partition_point(
      all.begin(), all.end(), [v](const Correction& other) { return other.vertex < v; });
  };
  const Correction* const start = firstFrom(first);
  return { start, static_cast<std::size_t>(firstFrom(first + count) - start) };
}

void Geometry::read(VertexId first, VertexId count, Point* positions, double* volumes) const
{
  if (this->Lattices.empty())
  {
    std::copy_n(&this->Points[first], count, positions);
    std::copy_n(&this->Volumes[first], count, volumes);
  }
  for (VertexId done = this->Lattices.empty() ? count : 0; done < count;)
  {
    const auto [row, ticks] = this->rowFrom(first + done);
    for (const Tick& tick : Span(ticks.data(), std::min<std::size_t>(ticks.size(), count - done)))
    {
      positions[done] = row.offset + tick.offset;
      volumes[done++] = row.volumeOf(tick.lengths);
    }
  }
  for (const Correction& correction : this->correctionsOf(first, count))
  {
    volumes[correction.vertex - first] = correction.volume;
  }
  if (this->WeighsByLatitude)
  {
    this->weighByLatitude(count, positions, volumes);
  }
}

// Only the cells beyond the row's own ends may be missing, or have another length.
Geometry::EvenRow Geometry::evenRowFrom(VertexId v) const
{
  const auto [row, ticks] = this->rowFrom(v);
  const Tick& first = ticks[0];
  const Tick& last = ticks[ticks.size() - 1];
  const double length = first.lengths[Upper];
  const double stepCount = std::max(1.0, static_cast<double>(ticks.size() - 1));
  return { static_cast<VertexId>(ticks.size()), row.offset + first.offset,
    (1 / stepCount) * (last.offset - first.offset), row.volumeOf({ length, length }),
    { row.volumeOf({ length - first.lengths[Lower], 0 }),
      row.volumeOf({ 0, length - last.lengths[Upper] }) } };
}

}
