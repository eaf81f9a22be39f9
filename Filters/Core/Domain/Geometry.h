#pragma once

#include "Domain/Domain.h"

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

/// Where the vertices are, and each one's share of the domain's volume (area in 2D, length in 1D).
class Geometry
{
public:
  /// One axis of a lattice.
  struct Axis
  {
    Point direction;
    std::vector<double> coordinates;
  };

  /// A lattice, with the first axis fastest. Each cell's volume is shared among its corners.
  Geometry(const Point& origin, const std::vector<Axis>& axes);

  /// Free points. Each simplex of the domain's dimension is shared among its corners.
  /// `periods` are the orthogonal shifts by which a periodic domain repeats.
  /// Precondition: the dimension is at most 3.
  Geometry(Array<Point> points, const Domain& domain, std::vector<Point> periods = {});

  Point position(VertexId v) const;

  /// The vector along an edge, which in a periodic domain may leave the box.
  Point edge(VertexId from, VertexId to) const;

  /// Whether the edge leaves the box of a periodic domain.
  bool wraps(VertexId a, VertexId b) const
  {
    return !this->Periods.empty() && !(this->edge(a, b) == this->position(b) - this->position(a));
  }

  /// The positions and the shares of volume of `count` consecutive vertices.
  void read(VertexId first, VertexId count, Point* positions, double* volumes) const;

private:
  struct Tick
  {
    Point offset;
    double length;
  };

  Tick rowOf(VertexId row) const;
  Point shortest(Point vector) const;
  template <typename Corners>
  double shareOf(const Corners& corners) const;
  Array<double> shareVolumes(const Mesh& mesh) const;
  Array<double> shareVolumes(const Grid& grid) const;

  Point Origin{};
  std::vector<std::vector<Tick>> Ticks;
  Array<Point> Points;
  std::vector<Point> Periods;
  Array<double> Volumes;
};

}
