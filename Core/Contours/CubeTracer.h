#pragma once

#include "Contours/Contour.h"

namespace isotopo
{

/// traceContour() for a grid of two or three axes whose connectivity is not simplicial. The
/// contour's points lie on the edges along the axes.
Contour traceThroughCubes(const Grid& grid, const Field& field, const Crossing& start,
  const SortKey& level, Monitor& monitor);

/// Calls `visit` with the crossings of the same contour in the cubes at one, under MarchingCubes
/// connectivity. Those on face diagonals count too, since descending paths take them.
void forEachCrossingBeside(const Grid& grid, const Field& field, const Crossing& crossing,
  const SortKey& level, const std::function<void(const Crossing&)>& visit);

}
