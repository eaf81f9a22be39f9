// Geometric tests whose answers are never wrong because of rounding.
#pragma once

#include "Domain/Geometry.h"

#include <cmath>

namespace isotopo
{

/// A signed size, and whether it is so much larger than its rounding error that its sign is
/// certain.
struct SignedSize
{
  double value;
  bool isSure;
};

/// The rounding error of these sums is below 2e-15 of the sum of their terms' magnitudes. A far
/// wider margin also keeps out cells that are flat for any practical purpose.
constexpr double SignMargin = 1e-9;

inline Point magnitudes(const Point& a)
{
  return { std::abs(a.x), std::abs(a.y), std::abs(a.z) };
}

/// The magnitudes of the terms of a cross product, summed.
inline Point crossTerms(const Point& a, const Point& b)
{
  const Point p = magnitudes(a);
  const Point q = magnitudes(b);
  return { p.y * q.z + p.z * q.y, p.z * q.x + p.x * q.z, p.x * q.y + p.y * q.x };
}

/// The plane of a triangle, for the orientation() of several tetrahedra on it.
class Plane
{
public:
  Plane(const Point& a, const Point& b, const Point& c)
    : Origin(a)
    , Normal(cross(b - a, c - a))
    , Terms(crossTerms(b - a, c - a))
  {
  }

  SignedSize sideOf(const Point& d) const
  {
    const double value = dot(this->Normal, d - this->Origin);
    return { value, std::abs(value) > SignMargin * dot(this->Terms, magnitudes(d - this->Origin)) };
  }

private:
  Point Origin, Normal, Terms;
};

/// Six times the signed volume of a tetrahedron.
SignedSize orientation(const Point& a, const Point& b, const Point& c, const Point& d);

/// The dot product of the normals of the triangles abc and abd. It is positive if both face one
/// way.
SignedSize alignment(const Point& a, const Point& b, const Point& c, const Point& d);

/// Exact. Points that are not finite lie in no plane and on no line.
bool areCoplanar(const Point& a, const Point& b, const Point& c, const Point& d);
bool areCollinear(const Point& a, const Point& b, const Point& c);

}
