// The first homology of a domain, modulo 2. Each edge is annotated with a sum of generators, such
// that the annotations along any closed walk add up to that walk's homology class.
#pragma once

#include "Base/Monitor.h"
#include "Domain/Domain.h"

#include <optional>
#include <unordered_map>

namespace isotopo
{

/// A sum of generators modulo 2, in ascending order.
using Chain = std::vector<std::int64_t>;

Chain operator+(const Chain& a, const Chain& b);

/// Sums of generators that are known to be zero. count() is the number of independent ones.
class Relations
{
public:
  void add(Chain chain);

  /// The same sum, without the generators that the relations have eliminated.
  Chain reduce(Chain chain) const;

  std::int64_t count() const { return static_cast<std::int64_t>(this->ByGreatest.size()); }

private:
  std::unordered_map<std::int64_t, Chain> ByGreatest;
};

/// Builds the annotations by adding the domain's vertices one at a time. A vertex whose earlier
/// neighbours form several components of its link creates cycles, and its triangles may fill in
/// existing ones. Nearly all edges have an empty annotation, and are not stored.
class Cycles
{
public:
  /// Adds the vertices by ascending id, and visits only those that can get an annotation.
  /// `junctions` has all whose earlier neighbours form several components of their link. Returns
  /// nothing if that takes more than `budget` visits.
  static std::optional<Cycles> inOrderOfIds(
    const Domain& domain, const Array<VertexId>& junctions, VertexId budget, Monitor& monitor);

  /// The generators that no relation has eliminated, ascending.
  Chain basis() const;

  /// The number of independent cycles.
  std::int64_t count() const { return this->Opened - this->Closed.count(); }

  Chain ofEdge(VertexId a, VertexId b) const;

private:
  using Link = std::vector<std::pair<Index, Index>>;

  explicit Cycles(VertexId vertexCount)
    : IsAnnotated(vertexCount)
  {
  }

  static std::uint64_t keyOf(VertexId a, VertexId b)
  {
    return std::min(a, b) << 32 | std::max(a, b);
  }

  /// `opensCycle(a, b)` tells whether two components of the link, which have a and b, were joined
  /// before.
  void attach(Index v, Link& link, const std::function<bool(Index, Index)>& opensCycle);

  std::int64_t Opened = 0;
  Relations Closed;
  std::unordered_map<std::uint64_t, Chain> Annotations;
  std::vector<bool> IsAnnotated;
};

}
