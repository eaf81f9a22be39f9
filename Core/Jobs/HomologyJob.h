#pragma once

#include "Domain/Numbering.h"
#include "Homology/Homology.h"
#include "Jobs/Columns.h"
#include "isotopo/Persistence.h"

namespace isotopo
{

/// Throws an Error if an option is out of range.
HomologyOptions homologyOptionsOf(const api::PersistenceOptions& options);

/// Persistent homology as the columns that docs/filters.md defines. It keeps the pairs, so that
/// another threshold or cycle is cheap. The values must outlive it.
class HomologyJob
{
public:
  HomologyJob(const Domain& domain, Span<const VertexId> loneVertices, const Field& field,
    const HomologyOptions& options, Monitor& monitor)
    : Values(field)
    , Options(options)
    , DomainDimension(dimension(domain))
    , Found(domain, loneVertices, field, options, monitor)
  {
  }

  /// The pairs that reach a persistence are the first so many.
  Index countAtLeast(double persistence) const;
  int dimensionOf(Index id) const { return this->Found.pairs()[id].dimension; }

  /// The columns of the first `count` pairs, in two parts.
  void describeValues(Index count, Columns& columns) const;
  void describePlaces(
    Index count, const Geometry& geometry, const Numbering& numbering, Columns& columns) const;

  void describeBetti(Index count, Columns& columns) const;

  /// Of the first `count` pairs, the first `most` that have a cycle.
  std::vector<Index> firstWithCycles(Index count, Index most) const;

  /// Throws an Error unless each is one of the first `count` pairs. Only a pair of dimension 1 or 2
  /// has a cycle, and that of any other is empty.
  std::vector<CycleShape> cyclesOf(
    const std::vector<Index>& ids, Index count, const Geometry& geometry, Monitor& monitor) const;

  /// The point at which a pair is born.
  VertexId birthOf(Index id) const { return this->Found.pairs()[id].birth; }

private:
  bool hasCycle(Index id) const { return this->dimensionOf(id) == 1 || this->dimensionOf(id) == 2; }

  Field Values;
  HomologyOptions Options;
  int DomainDimension;
  Homology Found;
};

}
