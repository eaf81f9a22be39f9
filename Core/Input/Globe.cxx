#include "Input/Globe.h"

#include "Distributed/Team.h"

#include <numeric>

namespace isotopo
{
namespace
{

/// Of degrees that were stored as floats.
constexpr double Rounding = 1e-4;

/// Points may leave one cell to close the turn, or repeat the first meridian. Cells must fill it.
bool goesRound(const Array<double>& longitudes, bool onCells)
{
  if (longitudes.size() < 4)
  {
    return false;
  }
  const double span = longitudes.back() - longitudes.front();
  const double step = span / static_cast<double>(longitudes.size() - 1);
  return span < 360 + step / 100 && span > 360 - step * (onCells ? 0.01 : 1.5);
}

/// How far the rows along an axis of a curvilinear grid end from their start, in cells.
double openingOf(const Array<Point>& points, const Extents& extents, int axis)
{
  const VertexId stride = axis == 0 ? 1 : extents[0] * (axis == 1 ? 1 : extents[1]);
  const VertexId last = stride * (extents[axis] - 1);
  const auto distance = [&](VertexId a, VertexId b) {
    const Point way = Metric{ Coordinates::Geographic }.way(points[a], points[b]);
    return std::sqrt(dot(way, way));
  };
  double closing = 0;
  double beside = 0;
  for (VertexId first = 0; first + last < countOf(points) && extents[axis] > 3;
       first += (first + 1) % stride == 0 ? last + 1 : 1)
  {
    closing += distance(first + last, first);
    beside += (distance(first, first + stride) + distance(first + last - stride, first + last)) / 2;
  }
  return beside > 0 ? closing / beside : HUGE_VAL;
}

/// The last ring closes a domain that goes round if it is no farther from the pole than from the
/// next ring. Its points have half a cell each, and lack the cap.
Geometry::Poles polesBeyond(const Array<double>& latitudes, bool goesRound, bool onCells)
{
  Geometry::Poles poles;
  for (int side = Lower; side <= Upper && latitudes.size() > 1; ++side)
  {
    const auto ring = [&](
                        int i) { return side == Upper ? latitudes.end()[-1 - i] : -latitudes[i]; };
    const double distance = 90 - ring(0);
    const double step = ring(0) - ring(1);
    if (distance < (goesRound ? step : 0) + Rounding)
    {
      poles.closedFrom[side] = (side == Upper ? 1 : -1) * (ring(0) - Rounding);
      poles.weights[side] =
        std::sin(globe::Degree * (onCells ? distance : std::pow(distance + step / 2, 2) / step));
    }
  }
  return poles;
}

}

void Graticule::add(const Lattice& lattice)
{
  for (const double x : lattice.axes[0].coordinates)
  {
    this->longitudes.push_back(lattice.origin.x + x * lattice.axes[0].direction.x);
  }
  for (const double y : lattice.axes[1].coordinates)
  {
    this->latitudes.push_back(lattice.origin.y + y * lattice.axes[1].direction.y);
  }
}

void Graticule::add(const Array<Point>& points)
{
  std::transform(points.begin(), points.end(), std::back_inserter(this->latitudes),
    [](const Point& point) { return point.y; });
}

void Graticule::settle(Team* team)
{
  for (Array<double>* list : { &this->longitudes, &this->latitudes })
  {
    *list = team ? concatenate<double>(team->allGather(pack(*list))) : std::move(*list);
    list->erase(std::remove_if(list->begin(), list->end(), [](double x) { return std::isnan(x); }),
      list->end());
    std::sort(list->begin(), list->end());
    list->erase(
      std::unique(list->begin(), list->end(), [](double a, double b) { return b - a < Rounding; }),
      list->end());
  }
}

Closure Graticule::closure(bool onCells) const
{
  const bool wraps = goesRound(this->longitudes, onCells);
  return { { wraps, false, false }, wraps };
}

Geometry::Poles Graticule::poles(bool isClosed, bool onCells) const
{
  Array<double> rings = this->latitudes;
  if (onCells && !this->longitudes.empty() && rings.size() > 1)
  {
    std::adjacent_difference(
      rings.begin(), rings.end(), rings.begin(), [](double a, double b) { return (a + b) / 2; });
    rings.erase(rings.begin());
  }
  if (!rings.empty() && std::max(-rings.front(), rings.back()) > 90 + Rounding)
  {
    throw Error(
      "With Geographic Coordinates, y is the latitude in degrees, but it goes past a pole. "
      "Give longitude as x and latitude as y, or set Coordinates to Cartesian.");
  }
  return polesBeyond(rings, isClosed, onCells);
}

Closure closureOfCurvilinear(const Array<Point>& points, const Extents& extents, bool onCells)
{
  Closure closure;
  for (int axis = 0; axis < 3; ++axis)
  {
    const double opening = openingOf(points, extents, axis);
    closure.wraps[axis] = !onCells && opening > 0.01 && opening < 1.5;
    closure.isClosed |= closure.wraps[axis] || opening <= 0.01;
  }
  return closure;
}

Array<Point> withinOneTurn(Array<Point> points)
{
  forEachIndex(
    points.size(), [&](std::size_t i) { points[i].x -= 360 * std::floor(points[i].x / 360); });
  return points;
}

}
