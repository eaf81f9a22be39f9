// The domain concept: the members that Grid, Mesh and ImplicitMesh all have. Code that uses only
// these works on each.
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
//                                 index into a table; on a mesh, it is the neighbour's id.
//   directionTo(v, w)             The direction that leads to w, which is a neighbour or v itself.
//   walker()                      What has step(), and is small enough for a register.
//   layerSize()                   No edge but a periodic one skips a layer of so many ids.
//   isSurelyConnected()           False if that is not known without a search.
//   hasFewDirections()            Whether the scan of links can take it: see GridLink.
#pragma once

#include "Domain/Grid.h"
#include "Domain/ImplicitMesh.h"
#include "Domain/Mesh.h"

#include <variant>

namespace isotopo
{

using Domain = std::variant<Grid, Mesh, ImplicitMesh>;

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

inline bool mayBeOnBoundary(const Domain& domain, VertexId v)
{
  return std::visit([v](const auto& model) { return model.mayBeOnBoundary(v); }, domain);
}

inline Index directionTo(const Domain& domain, VertexId v, VertexId neighbor)
{
  return std::visit([=](const auto& model) { return model.directionTo(v, neighbor); }, domain);
}

inline VertexId layerSize(const Domain& domain)
{
  return std::visit([](const auto& model) { return model.layerSize(); }, domain);
}

inline bool isSurelyConnected(const Domain& domain)
{
  return std::visit([](const auto& model) { return model.isSurelyConnected(); }, domain);
}

inline bool hasFewDirections(const Domain& domain)
{
  return std::visit([](const auto& model) { return model.hasFewDirections(); }, domain);
}

/// Whether a direction is a move that all vertices share, and not the neighbour's own id.
inline bool stepsByMoves(const Domain& domain)
{
  return std::visit([](const auto& model) { return model.StepsByMoves; }, domain);
}

/// Whether the simplices are stored. The ids then say nothing of where a vertex lies.
inline bool storesSimplices(const Domain& domain)
{
  return std::visit([](const auto& model) { return model.StoresSimplices; }, domain);
}

inline bool hasVertices(const Domain& domain)
{
  VertexId v = 0;
  while (v < vertexCount(domain) && !contains(domain, v))
  {
    ++v;
  }
  return v < vertexCount(domain);
}

/// What computes the simplices of an implicit mesh, and otherwise null.
inline const ImplicitMesh::Source* sourceOf(const Domain& domain)
{
  const ImplicitMesh* mesh = std::get_if<ImplicitMesh>(&domain);
  return mesh ? &mesh->source() : nullptr;
}

/// The grid if the domain is a plain box, without gaps or periodic axes, and otherwise null.
inline const Grid* wholeGridOf(const Domain& domain)
{
  const Grid* grid = std::get_if<Grid>(&domain);
  return grid && grid->isWhole() ? grid : nullptr;
}

/// The grid if the domain is one whose neighbours are not those of its simplices, and otherwise
/// null.
inline const Grid* cubicalGridOf(const Domain& domain)
{
  const Grid* grid = std::get_if<Grid>(&domain);
  return grid && grid->connectivity() != Connectivity::Simplicial ? grid : nullptr;
}

}
