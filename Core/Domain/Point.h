#pragma once

namespace isotopo
{

struct Point
{
  double x, y, z;

  friend Point operator+(const Point& a, const Point& b)
  {
    return { a.x + b.x, a.y + b.y, a.z + b.z };
  }
  friend Point operator-(const Point& a, const Point& b)
  {
    return { a.x - b.x, a.y - b.y, a.z - b.z };
  }
  friend Point operator*(double s, const Point& a) { return { s * a.x, s * a.y, s * a.z }; }
  friend bool operator==(const Point& a, const Point& b)
  {
    return a.x == b.x && a.y == b.y && a.z == b.z;
  }
};

inline double dot(const Point& a, const Point& b)
{
  return a.x * b.x + a.y * b.y + a.z * b.z;
}

inline Point cross(const Point& a, const Point& b)
{
  return { a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x };
}

}
