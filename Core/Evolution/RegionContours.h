#pragma once

#include "Contours/Isosurface.h"

namespace isotopo
{

/// The contours around regions. Each request names a region by a vertex in it, `from`, and by the
/// `side` of the level on which it lies. Each contour keeps its request's `arc`.
std::vector<Isosurface> contoursAround(const Domain& domain, const Field& field,
  const Geometry& geometry, const std::vector<ContourRequest>& regions, Monitor& monitor);

}
