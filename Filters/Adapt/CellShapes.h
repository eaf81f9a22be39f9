#pragma once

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

/// `pointCount` matters only for the types that leave it open. Throws an Error for an unknown type.
CellShape shapeOfCell(int type, int pointCount);

}
