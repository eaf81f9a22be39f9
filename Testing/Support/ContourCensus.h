#pragma once

#include "Support/Complex.h"

#include <set>

namespace support
{

/// The Euler characteristic and the number of boundary loops of each contour at one level.
using Census = std::multiset<std::pair<int, int>>;

/// Counts cut edges, triangles and tetrahedra, one level at a time. It does what shapeOf() does for
/// pure complexes of up to three dimensions, but lists the faces once, and so can take real meshes.
class ContourCensus
{
public:
  explicit ContourCensus(const Complex& complex);

  Census at(const std::vector<char>& isBelow) const;

private:
  struct Face
  {
    Simplex corners;
    /// The numbers of its edges.
    std::vector<int> edges;
    bool onBoundary;
  };

  /// The edges come first.
  std::vector<Face> Faces;
  int EdgeCount = 0;
};

}
