#pragma once

#include "Domain/Geometry.h"
#include "Reading/Scalars.h"

namespace isotopo
{

/// The axes of an image or a rectilinear grid.
struct Lattice
{
  Point origin;
  std::vector<Geometry::Axis> axes;
};

/// On the globe, a lattice must run along the longitudes, without a jump, and then the latitudes.
/// Any other counts as curvilinear.
std::optional<Lattice> latticeOf(const Block& block);

/// The positions of all blocks' points.
Array<Point> readPoints(const Blocks& blocks);

/// The least spacing of any image, or infinity.
double finestSpacing(const Blocks& blocks);

/// Equal for points that coincide.
using Site = std::array<Key, 3>;

/// About a millionth of a spacing, or 0 if that is not finite.
double resolutionOf(double spacing);

/// Two images may round a shared point differently, so coordinates are compared to about a
/// millionth of the finest spacing. Without images they are compared exactly.
Array<Site> sitesOf(const Array<Point>& points, double spacing);

/// For each point, the first one that coincides with it. Points of one block are joined only if
/// `withinBlocks` is set, or through a point of another block. Gaps are joined to nothing.
Array<Index> findCoincident(
  const Blocks& blocks, const Array<Site>& sites, const Flags& gaps, bool withinBlocks);

}
