#include "Decimation/Predicates.h"

#include <boost/multiprecision/cpp_int.hpp>

#include <cmath>

namespace isotopo
{
namespace
{

using Rational = boost::multiprecision::number<boost::multiprecision::cpp_rational_backend,
  boost::multiprecision::et_off>;
using ExactVector = std::array<Rational, 3>;

ExactVector exactDifference(const Point& a, const Point& b)
{
  return { Rational(a.x) - Rational(b.x), Rational(a.y) - Rational(b.y),
    Rational(a.z) - Rational(b.z) };
}

ExactVector exactNormal(const Point& a, const Point& b, const Point& c)
{
  const ExactVector u = exactDifference(b, a);
  const ExactVector v = exactDifference(c, a);
  return { u[1] * v[2] - u[2] * v[1], u[2] * v[0] - u[0] * v[2], u[0] * v[1] - u[1] * v[0] };
}

}

SignedSize orientation(const Point& a, const Point& b, const Point& c, const Point& d)
{
  return Plane(a, b, c).sideOf(d);
}

SignedSize alignment(const Point& a, const Point& b, const Point& c, const Point& d)
{
  const double value = dot(cross(b - a, c - a), cross(b - a, d - a));
  return { value,
    std::abs(value) > SignMargin * dot(crossTerms(b - a, c - a), crossTerms(b - a, d - a)) };
}

bool areCoplanar(const Point& a, const Point& b, const Point& c, const Point& d)
{
  const SignedSize volume = orientation(a, b, c, d);
  if (volume.isSure || !std::isfinite(volume.value))
  {
    return false;
  }
  const auto share = [&](double Point::*axis) {
    return a.*axis == b.*axis && a.*axis == c.*axis && a.*axis == d.*axis;
  };
  if (share(&Point::x) || share(&Point::y) || share(&Point::z))
  {
    return true;
  }
  const ExactVector normal = exactNormal(a, b, c);
  const ExactVector height = exactDifference(d, a);
  return normal[0] * height[0] + normal[1] * height[1] + normal[2] * height[2] == 0;
}

bool areCollinear(const Point& a, const Point& b, const Point& c)
{
  const SignedSize area = alignment(a, b, c, c);
  return !area.isSure && std::isfinite(area.value) && exactNormal(a, b, c) == ExactVector{};
}

}
