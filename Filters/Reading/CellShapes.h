#pragma once

#include <array>
#include <vector>

namespace isotopo
{

/// A cell type as convex parts, in the cell's own numbering of its points. A part is a list of
/// faces, and a face is a ring of points. Lines and polygons are parts with one face.
struct CellShape
{
  using Face = std::vector<int>;
  using Part = std::vector<Face>;

  int pointCount = 0;
  std::vector<Part> parts;
};

/// The degrees of a Lagrange cell along its axes.
using Degrees = std::array<int, 3>;

/// `pointCount` matters only for the types that leave it open, and `stored`, which is zero if the
/// dataset has no degrees, only for Lagrange cells. Throws an Error for an unknown type.
CellShape shapeOfCell(int type, int pointCount, const Degrees& stored);

}
