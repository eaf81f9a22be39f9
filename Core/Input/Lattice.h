#pragma once

#include "Domain/Geometry.h"

namespace isotopo
{

using Extents = std::array<VertexId, 3>;
using Periodic = std::array<bool, 3>;

/// The axes of an image or a rectilinear grid: three, or more.
struct Lattice
{
  Point origin;
  std::vector<Geometry::Axis> axes;
};

/// The direction of an axis that nothing has turned. Those after the third start again.
Point plainDirection(std::size_t axis);

/// Whether it runs along the longitudes, without a jump, and then along the latitudes.
bool followsGraticule(const Lattice& lattice);

/// The vertices are its points, or with `atCenters` its cells.
Geometry::Patch patchOf(const Lattice& lattice, const std::vector<bool>& periodic, bool atCenters);

/// The periods of those of the first three axes that are `periodic` and have several vertices.
std::vector<Period> periodsOf(
  const Lattice& lattice, const std::vector<bool>& periodic, bool atCenters);

/// The geometry of a Grid. Beside a gap, a point has the share of the simplices that are left,
/// unless it `keepsCells`, as it must where thin parts are to have a volume.
Geometry placeGrid(
  const Domain& grid, Geometry::Patch patch, std::vector<Period> periods, bool keepsCells);

}
