#pragma once

#include "Contours/Contour.h"

namespace isotopo
{

/// traceContour() for a grid of two or three axes whose connectivity is not simplicial. The
/// contour's points lie on the edges along the axes.
Contour traceThroughCubes(const Grid& grid, const Field& field, const Crossing& start,
  const SortKey& level, Monitor& monitor);

}
