// What a domain of longitudes and latitudes has that a flat one lacks: it may go all the way
// round, and over the poles.
#pragma once

#include "Input/Gaps.h"
#include "Input/Lattice.h"

namespace isotopo
{

struct Closure
{
  /// The axes that need to be periodic. One whose ends coincide has a seam instead.
  Periodic wraps = {};
  bool isClosed = false;
};

/// The distinct longitudes and latitudes of lattices, and only the latitudes of free points.
struct Graticule
{
  void add(const Lattice& lattice);
  void add(const Array<Point>& points);

  /// Call it after the last add(), and before the rest. With a team, all ranks must.
  void settle(Team* team);

  /// Precondition: all that was added forms one lattice.
  Closure closure(bool onCells) const;

  /// Throws an Error if a latitude goes past a pole.
  Geometry::Poles poles(bool isClosed, bool onCells) const;

  Array<double> longitudes, latitudes;
};

Closure closureOfCurvilinear(const Array<Point>& points, const Extents& extents, bool onCells);

/// Gives the points that lie a whole turn apart the same longitude.
Array<Point> withinOneTurn(Array<Point> points);

}
