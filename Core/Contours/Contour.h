#pragma once

#include "Base/Monitor.h"
#include "Contours/Crossing.h"
#include "Domain/Domain.h"

namespace isotopo
{

/// One component of a level set, in a domain of at most three dimensions.
struct Contour
{
  /// A triangle, or a segment or a point that repeats its last corner.
  using Cell = std::array<Index, 3>;

  Array<Crossing> points;
  Array<Cell> cells;
};

/// The number of distinct corners.
inline int cornerCount(const Contour::Cell& cell)
{
  return 1 + (cell[1] != cell[0] ? 1 : 0) + (cell[2] != cell[1] ? 1 : 0);
}

/// The level that has exactly the vertices with a value less than `isovalue` below it.
SortKey levelAt(const Field& field, double isovalue);

/// Walks from `from` toward `side`, by `seed` first unless that is None, until it crosses `level`.
/// Throws an Error if `seed` is no neighbour on that side or an extremum stops the walk.
Crossing walkToLevel(const Domain& domain, const Field& field, VertexId from, VertexId seed,
  Side side, const SortKey& level);

/// Spreads from one crossing to its whole contour, at a cost that follows the contour's size.
Contour traceContour(const Domain& domain, const Field& field, const Crossing& start,
  const SortKey& level, Monitor& monitor);

}
