#pragma once

#include "Base/Array.h"

#include <functional>

namespace isotopo
{

/// Vertices with consecutive ids whose links are all like a grid's. The *stencil* is the list of a
/// grid's directions, and along a run the neighbour in each direction has consecutive ids too.
struct StencilRun
{
  VertexId first, count;
  /// The first vertex's neighbour in each direction, or None. It is null if the links are not like
  /// a grid's, and have to be read from the simplices.
  const VertexId* neighbors;
  /// For each direction, the number by which the domain's step() knows it. It is null if that
  /// number is the neighbour's id.
  const Index* directions = nullptr;
  /// Bit c is set if the cell exists that has the vertex as its corner c.
  std::uint64_t cells = ~std::uint64_t{ 0 };
};

using RunVisitor = std::function<void(const StencilRun&)>;

}
