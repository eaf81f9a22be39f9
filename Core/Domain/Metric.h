// How far apart positions are: in a box that may be periodic, or on the globe.
#pragma once

#include "Domain/Point.h"
#include "isotopo/Types.h"

#include <cmath>
#include <vector>

namespace isotopo
{

/// A shift by which a periodic domain repeats.
struct Period
{
  Point shift;
  /// An edge that runs along more than this share of the shift goes through the closing cell.
  double longestEdge = 0.5;
  /// At right angles to the domain's other axes. It differs from the shift if they are sheared.
  Point normal = this->shift;

  /// The share of the shift along which a vector runs.
  double along(const Point& vector) const
  {
    return dot(vector, this->normal) / dot(this->shift, this->normal);
  }
};

/// The shortest of the vectors that differ from one by whole periods, if those are orthogonal.
/// Otherwise, the one that runs along at most half of each.
inline Point shortestImage(Point vector, const std::vector<Period>& periods)
{
  for (const Period& period : periods)
  {
    if (2 * std::abs(dot(vector, period.normal)) > std::abs(dot(period.shift, period.normal)))
    {
      vector = vector - std::round(period.along(vector)) * period.shift;
    }
  }
  return vector;
}

/// The Earth's mean sphere.
namespace globe
{

constexpr double Radius = 6371008.8;
constexpr double Degree = 3.14159265358979323846 / 180;
constexpr Period Turn = { { 360, 0, 0 } };

/// The unit vector from the Earth's centre toward a position.
Point directionOf(const Point& position);

/// Its inverse, with the level of `near` and a longitude within half a turn of it.
Point positionOf(const Point& direction, const Point& near);

}

struct Metric
{
  Coordinates coordinates = Coordinates::Cartesian;
  std::vector<Period> periods = {};

  bool isGlobe() const { return this->coordinates == Coordinates::Geographic; }

  /// The shortest way. On the globe, it has the great circle's length, and its direction at `from`
  /// in parts toward the east and the north.
  Point way(const Point& from, const Point& to) const
  {
    return this->isGlobe() ? wayOnGlobe(from, to) : shortestImage(to - from, this->periods);
  }

  /// Where a way leads.
  Point follow(const Point& from, const Point& way) const;

private:
  static Point wayOnGlobe(const Point& from, const Point& to);
};

}
