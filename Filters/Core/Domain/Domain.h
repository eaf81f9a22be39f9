// The domain concept. Every algorithm is written against these members of Grid and Mesh:
//
//   vertexCount()                 Ids are 0 to vertexCount() - 1.
//   dimension()                   That of the largest simplex.
//   contains(v)                   Whether some simplex has v. Other vertices are gaps.
//   mayBeOnBoundary(v)            False only for a vertex that is surely interior.
//   forEachNeighbor(v, side, f)   f(w) for each w that would be joined to v if it lay on that side.
//                                 A neighbour may come more than once.
//   forEachSimplex(v, f)          f(corners) for each stored simplex that has v. There are always
//                                 dimension() + 1 corners: a smaller simplex repeats some.
//   forEachSimplex(v, w, f)       The same for the simplices that have the edge vw.
//   step(v, direction)            The neighbour that a direction, as a link scan gives it, names.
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
