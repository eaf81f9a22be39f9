// Keeps the triangles of a curved surface facing the way that they did in the input. Comparing each
// with its shape before one collapse is not enough, since small turns add up.
#pragma once

#include "Domain/Geometry.h"

namespace isotopo
{

class Facing
{
public:
  /// Allows all.
  Facing() = default;
  /// Precondition: the mesh is of triangles.
  Facing(const Mesh& mesh, const Array<Point>& positions);

  bool isEmpty() const { return this->Normals.empty(); }

  /// Whether a triangle may get these corners, in the order in which it has its own. It may turn by
  /// 60 degrees. Where the surface is a height field over a plane of two axes, it stays one.
  bool allows(Index triangle, const std::array<Point, 3>& corners) const;

private:
  Array<Point> Normals;
  /// The axes along which no two neighbouring triangles overlap.
  std::vector<Point> UpAxes;
};

}
