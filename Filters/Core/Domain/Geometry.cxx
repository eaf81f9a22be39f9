#include "Domain/Geometry.h"

#include "Base/Parallel.h"

#include <cmath>

namespace isotopo
{

inline Point Geometry::shortest(Point vector) const
{
  for (const Point& period : this->Periods)
  {
    vector = vector - std::round(dot(vector, period) / dot(period, period)) * period;
  }
  return vector;
}

Point Geometry::edge(VertexId from, VertexId to) const
{
  return this->shortest(this->position(to) - this->position(from));
}

/// One corner's share of a simplex's volume. Coordinates that are not finite give none.
template <typename Corners>
double Geometry::shareOf(const Corners& corners) const
{
  const auto edge = [&](int i) {
    return this->shortest(this->Points[corners[i]] - this->Points[corners[0]]);
  };
  const Point span = corners.size() == 2 ? edge(1) : cross(edge(1), edge(2));
  const double share = corners.size() == 4
    ? std::abs(dot(span, edge(3))) * (1.0 / 24)
    : std::sqrt(dot(span, span)) / (corners.size() == 3 ? 6 : 2);
  return std::isfinite(share) ? share : 0;
}

Array<double> Geometry::shareVolumes(const Mesh& mesh) const
{
  const Array<double> shares =
    tabulate<double>(mesh.simplexCount(), [&](Index s) { return this->shareOf(mesh.simplex(s)); });
  return tabulate<double>(mesh.vertexCount(), [&](VertexId v) {
    double sum = 0;
    for (const Index s : mesh.star(v))
    {
      sum += shares[s];
    }
    return sum;
  });
}

Array<double> Geometry::shareVolumes(const Grid& grid) const
{
  return tabulate<double>(grid.vertexCount(), [&](VertexId v) {
    double sum = 0;
    grid.forEachSimplex(v, [&](auto corners) { sum += this->shareOf(corners); });
    return sum;
  });
}

Geometry::Geometry(const Point& origin, const std::vector<Axis>& axes)
  : Origin(origin)
{
  for (const auto& [direction, coordinates] : axes)
  {
    const std::size_t last = coordinates.size() - 1;
    if (last == 0)
    {
      this->Origin = this->Origin + coordinates[0] * direction;
      continue;
    }
    const double scale = std::sqrt(dot(direction, direction)) / 2;
    std::vector<Tick>& ticks = this->Ticks.emplace_back();
    for (std::size_t i = 0; i <= last; ++i)
    {
      const double before = coordinates[i] - coordinates[i == 0 ? 0 : i - 1];
      const double after = coordinates[std::min(i + 1, last)] - coordinates[i];
      ticks.push_back({ coordinates[i] * direction, scale * (std::abs(before) + std::abs(after)) });
    }
  }
}

Geometry::Geometry(Array<Point> points, const Domain& domain, std::vector<Point> periods)
  : Points(std::move(points))
  , Periods(std::move(periods))
  , Volumes(std::visit([this](const auto& model) { return this->shareVolumes(model); }, domain))
{
}

Geometry::Tick Geometry::rowOf(VertexId row) const
{
  Tick sum{ this->Origin, 1 };
  for (std::size_t axis = 1; axis < this->Ticks.size(); ++axis)
  {
    const auto extent = static_cast<VertexId>(this->Ticks[axis].size());
    const Tick& tick = this->Ticks[axis][row % extent];
    sum = { sum.offset + tick.offset, sum.length * tick.length };
    row /= extent;
  }
  return sum;
}

Point Geometry::position(VertexId v) const
{
  if (this->Ticks.empty())
  {
    return this->Points[v];
  }
  const auto extent = static_cast<VertexId>(this->Ticks[0].size());
  return this->rowOf(v / extent).offset + this->Ticks[0][v % extent].offset;
}

void Geometry::read(VertexId first, VertexId count, Point* positions, double* volumes) const
{
  if (this->Ticks.empty())
  {
    std::copy_n(&this->Points[first], count, positions);
    std::copy_n(&this->Volumes[first], count, volumes);
    return;
  }
  const auto extent = static_cast<VertexId>(this->Ticks[0].size());
  for (VertexId done = 0; done < count;)
  {
    const Tick row = this->rowOf((first + done) / extent);
    for (VertexId i = (first + done) % extent; i < extent && done < count; ++i, ++done)
    {
      positions[done] = row.offset + this->Ticks[0][i].offset;
      volumes[done] = row.length * this->Ticks[0][i].length;
    }
  }
}

}
