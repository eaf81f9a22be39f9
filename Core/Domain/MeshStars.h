#pragma once

#include "Domain/Mesh.h"

namespace isotopo
{

/// For each vertex, the simplices that have it, in ascending order. It reads only the mesh's
/// corners, and whether it is pure.
Lists<Index> listStars(const Mesh& mesh, Index vertexCount);

}
