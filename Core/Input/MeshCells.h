#pragma once

#include "Base/Monitor.h"
#include "Domain/Geometry.h"
#include "Input/Gaps.h"

namespace isotopo
{

struct CellSimplices
{
  Mesh mesh;
  Array<VertexId> cellOfSimplex;
};

/// The shapes of cells that are themselves the vertices of a domain. Their simplices would take
/// most of the memory, so those of the few cells on an outline are made when they are needed.
struct MeshCells
{
  int dimension;
  /// Of the cells' corners. It has no volumes.
  Geometry geometry;
  /// Whether a cell has a facet that no other has.
  std::vector<bool> isOuter;
  /// Precondition: some cell of the domain is not hidden.
  std::function<CellSimplices(const Flags& hidden, Monitor&)> split;
};

}
