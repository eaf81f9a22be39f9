#pragma once

#include "Domain/Field.h"
#include "Domain/Geometry.h"

#include <cmath>
#include <numeric>

namespace isotopo
{

/// A point as one simplex sees it.
struct Interpolation
{
  /// The least barycentric coordinate: negative outside, and not finite if the simplex is flat.
  double depth;
  /// The place of the corner with that coordinate.
  int farthest;
  /// The field at the point or, if that is outside, nearby in the simplex.
  double value;
};

/// A point off a triangle's plane is projected onto it.
inline Interpolation interpolate(Span<const Index> corners, const Array<Point>& positions,
  const Array<double>& values, const Point& point)
{
  const int width = countOf(corners);
  std::array<Point, 4> at{};
  for (int i = 0; i < width; ++i)
  {
    at[i] = positions[corners[i]] - point;
  }
  // A triangle is handled as a tetrahedron whose last corner lies infinitely far along its normal.
  const Point last = width == 4 ? at[3] : cross(at[1] - at[0], at[2] - at[0]);
  const std::array<double, 4> weights = { dot(cross(at[1], at[2]), last),
    dot(cross(at[2], at[0]), last), dot(cross(at[0], at[1]), last),
    width == 4 ? dot(cross(at[1], at[0]), at[2]) : 0 };
  const double total = std::accumulate(weights.begin(), weights.end(), 0.0);
  Interpolation result{ INFINITY, 0, 0 };
  double inside = 0;
  for (int i = 0; i < width; ++i)
  {
    const double weight = weights[i] / total;
    result.farthest = weight < result.depth ? i : result.farthest;
    result.depth = std::min(result.depth, weight);
    inside += std::max(weight, 0.0);
    result.value += std::max(weight, 0.0) * heightBetween(values[corners[0]], values[corners[i]]);
  }
  result.value = values[corners[0]] + result.value / inside;
  return result;
}

/// How far two values are apart. It is never NaN.
inline double errorBetween(double a, double b)
{
  const double error = std::abs(heightBetween(a, b));
  return std::isnan(error) ? INFINITY : error;
}

}
