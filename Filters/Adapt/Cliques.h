#pragma once

#include "Adapt/Triangulation.h"
#include "Domain/Domain.h"

#include <optional>

namespace isotopo
{

/// A mesh in which two vertices share a simplex just if they are neighbours by an adjacency: each
/// cell is one simplex, or each edge is. Nothing if the triangulation is such a mesh already.
std::optional<Domain> listCliques(const Blocks& blocks, const Scalars& scalars,
  const Array<Index>& vertexOfPoint, const Periodic& periodic, Adjacency adjacency,
  Monitor& monitor);

}
