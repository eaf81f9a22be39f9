#pragma once

#include "Domain/Field.h"

namespace isotopo
{

/// Compares consecutive vertices with their neighbours, in vector registers. For each bit d of
/// `directions`, bit d of a vertex's mask tells whether the vertex `deltas[d]` ids away is lower.
/// The other bits are cleared.
void findLowerNeighbors(const Field& field, VertexId first, const VertexId* deltas,
  std::uint64_t directions, Span<std::uint64_t> masks);

/// The same for up to 16 directions, which is quicker.
void findLowerNeighbors(const Field& field, VertexId first, const VertexId* deltas,
  std::uint64_t directions, Span<std::uint16_t> masks);

}
