// The domain concept: the members that both Grid and Mesh have. Code that uses only these works on
// either.
//
//   vertexCount()                 Ids are 0 to vertexCount() - 1.
//   dimension()                   That of the largest simplex.
//   contains(v)                   Whether some simplex has v. Other vertices are gaps.
//   mayBeOnBoundary(v)            False only for a vertex that is surely interior.
//   forEachNeighbor(v, side, f)   Calls f(w) for each neighbour w, possibly more than once. It does
//                                 not compare values: `side` only chooses the neighbour rule, which
//                                 for some connectivities differs above and below a level.
//   forEachSimplex(v, f)          Calls f(corners) for each stored simplex that has v. There are
//                                 always dimension() + 1 corners: a smaller simplex repeats some.
//   forEachSimplex(v, w, f)       The same for the simplices that have the edge vw.
//   step(v, direction)            The neighbour of v in a direction. On a grid, a direction is an
//                                 index into directions(); on a mesh, it is the neighbour's id.
#pragma once

#include "Domain/Grid.h"
#include "Domain/Mesh.h"

#include <variant>

namespace isotopo
{

using Domain = std::variant<Grid, Mesh>;

inline VertexId vertexCount(const Domain& domain)
{
  return std::visit([](const auto& model) { return model.vertexCount(); }, domain);
}

inline int dimension(const Domain& domain)
{
  return std::visit([](const auto& model) { return model.dimension(); }, domain);
}

inline bool contains(const Domain& domain, VertexId v)
{
  return std::visit([v](const auto& model) { return model.contains(v); }, domain);
}

}
