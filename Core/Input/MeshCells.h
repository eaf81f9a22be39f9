#pragma once

#include "Domain/Geometry.h"

namespace isotopo
{

/// The shapes of cells that are themselves the vertices of a domain.
struct CellSimplices
{
  Mesh mesh;
  /// Of the mesh's vertices. It has no volumes.
  Geometry geometry;
  Array<VertexId> cellOfSimplex;
};

}
