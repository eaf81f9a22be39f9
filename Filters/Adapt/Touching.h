#pragma once

#include "Domain/Geometry.h"

namespace isotopo
{

/// Whether two components of a mesh have vertices at the same position, as the parts of a file do
/// whose points were never merged. Each cell has `width` of the `corners`.
bool componentsTouch(
  Span<const Index> corners, std::size_t width, VertexId vertexCount, const Geometry& geometry);

inline bool componentsTouch(const Mesh& mesh, const Geometry& geometry)
{
  return componentsTouch(mesh.corners(), mesh.dimension() + 1, mesh.vertexCount(), geometry);
}

}
