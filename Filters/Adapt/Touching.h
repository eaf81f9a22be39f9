#pragma once

#include "Domain/Geometry.h"
#include "Domain/Hexahedra.h"

namespace isotopo
{

/// Whether two components of a mesh have vertices at the same position, as the parts of a file do
/// whose points were never merged.
bool componentsTouch(const Mesh& mesh, const Geometry& geometry);
bool componentsTouch(const Hexahedra& mesh, VertexId vertexCount, const Geometry& geometry);

}
