#include "Domain/Metric.h"

namespace isotopo
{

Point globe::directionOf(const Point& position)
{
  const double ring = std::cos(position.y * Degree);
  return { ring * std::cos(position.x * Degree), ring * std::sin(position.x * Degree),
    std::sin(position.y * Degree) };
}

Point globe::positionOf(const Point& direction, const Point& near)
{
  return { near.x + std::remainder(std::atan2(direction.y, direction.x) / Degree - near.x, 360),
    std::atan2(direction.z, std::hypot(direction.x, direction.y)) / Degree, near.z };
}

// The globe is turned so that `from` has longitude 0.
Point Metric::wayOnGlobe(const Point& from, const Point& to)
{
  const Point here = globe::directionOf({ 0, from.y, 0 });
  const Point there = globe::directionOf({ to.x - from.x, to.y, 0 });
  const double east = there.y;
  const double north = here.x * there.z - here.z * there.x;
  const double sine = std::sqrt(east * east + north * north);
  const double scale = sine > 0 ? globe::Radius * std::atan2(sine, dot(here, there)) / sine : 0;
  return { scale * east, scale * north, to.z - from.z };
}

Point Metric::follow(const Point& from, const Point& way) const
{
  const double length = this->isGlobe() ? std::hypot(way.x, way.y) : 0;
  if (length == 0)
  {
    return from + way;
  }
  const Point east = globe::directionOf({ from.x + 90, 0, 0 });
  const Point north = globe::directionOf({ from.x, from.y + 90, 0 });
  const double angle = length / globe::Radius;
  return globe::positionOf(std::cos(angle) * globe::directionOf(from) +
      std::sin(angle) / length * (way.x * east + way.y * north),
    { from.x, 0, from.z + way.z });
}

}
