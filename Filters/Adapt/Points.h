#pragma once

#include "Adapt/Scalars.h"
#include "Domain/Geometry.h"

namespace isotopo
{

/// The axes of an image or a rectilinear grid.
struct Lattice
{
  Point origin;
  std::vector<Geometry::Axis> axes;

  /// The shift that takes the first point along an axis one mean spacing past the last.
  Point period(int axis) const;
};

std::optional<Lattice> latticeOf(const Block& block);

/// The positions of all blocks' points.
Array<Point> readPoints(const Blocks& blocks);

/// For each point, the first one that coincides with it. Points of one block are joined only if
/// `withinBlocks` is set, or through a point of another block. Gaps are joined to nothing.
Array<Index> findCoincident(
  const Blocks& blocks, const Array<Point>& points, const Flags& gaps, bool withinBlocks);

}
