// Geometric tests whose answers are never wrong because of rounding.
#pragma once

#include "Domain/Geometry.h"

namespace isotopo
{

/// A signed size, and whether it is so much larger than its rounding error that its sign is
/// certain.
struct SignedSize
{
  double value;
  bool isSure;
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
