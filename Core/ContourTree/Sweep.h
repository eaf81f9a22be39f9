#pragma once

#include "ContourTree/MergeTrees.h"
#include "Domain/Domain.h"

namespace isotopo
{

/// All vertices of a domain in ascending order.
struct SortedVertices
{
  SortedVertices(const Domain& domain, const Field& field);

  Array<SortKey> sortKeys;
  /// For each vertex its place in `sortKeys`; None for a gap.
  Array<Index> placeOf;
};

/// Carr, Snoeyink and Axen's algorithm, which sorts and sweeps every vertex. The labels of the
/// nodes' own vertices are left to labelNodes().
SegmentedGraph treeBySweep(
  const Domain& domain, const Field& field, TreeType type, Monitor& monitor);

}
