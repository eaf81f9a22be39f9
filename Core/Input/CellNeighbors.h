#pragma once

#include "Domain/Mesh.h"

namespace isotopo
{

/// The pairs of cells that have simplices with a common facet, as the corners of a mesh of edges. A
/// pair may come several times. Precondition: the mesh has at most three dimensions.
Array<Index> edgesAcrossFaces(const Mesh& mesh, const Array<VertexId>& cellOfSimplex);

}
