#pragma once

#include "Domain/Mesh.h"

namespace isotopo
{

struct CellContacts
{
  /// The pairs of cells with a common facet, as the corners of a mesh of edges. A pair may come
  /// several times.
  Array<Index> edges;
  /// The cells with a facet that no other has. They may repeat too.
  Array<Index> outer;
};

/// The rows of `mesh` are simplices of up to three dimensions. If `dimension` is not the mesh's,
/// they are squares or cubes as in meshOfWholeCubes(), with the facets that their simplices have.
CellContacts findContacts(const Mesh& mesh, int dimension, const Array<VertexId>& cellOfRow);

}
