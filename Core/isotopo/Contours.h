#pragma once

#include "isotopo/Graphs.h"

namespace isotopo::api
{

/// One component of a level set.
struct Contour
{
  std::vector<Position> points;
  /// Triangles, as indices into `points`, with their normals toward lower values. A segment of a
  /// curve repeats its last index.
  std::vector<std::array<Index, 3>> cells;
  /// The area, or for a curve the length.
  double size;
  /// Its branch in the Reeb graph, by the same Measure.
  Index branch;
};

/// The contours at an isovalue, except those whose branches `pruning` removes. A point whose value
/// equals the isovalue counts as above it. The domain may have at most three axes or dimensions.
std::vector<Contour> contours(
  const Domain& domain, Numbers values, double isovalue, const Pruning& pruning = {});

}
