// The first homology of a mesh, modulo 2, by annotating its edges: the sum along a closed walk is
// the walk's class.
#pragma once

#include "Base/Monitor.h"
#include "Domain/Mesh.h"

#include <unordered_map>

namespace isotopo
{

/// A sum of generators modulo 2, in ascending order.
using Chain = std::vector<std::int64_t>;

Chain operator+(const Chain& a, const Chain& b);

/// Sums that are known to vanish.
class Relations
{
public:
  void add(Chain chain);

  /// The same sum, without the generators that the relations have eliminated.
  Chain reduce(Chain chain) const;

  std::int64_t rank() const { return static_cast<std::int64_t>(this->ByGreatest.size()); }

private:
  std::unordered_map<std::int64_t, Chain> ByGreatest;
};

/// Grows the mesh vertex by vertex. One that attaches in several places opens cycles, and its
/// triangles may close some. Nearly all edges get no annotation, and are not stored.
class Cycles
{
public:
  /// The generators are numbered from `firstGenerator` on.
  Cycles(const Mesh& mesh, std::int64_t firstGenerator, Monitor& monitor);

  /// The number of independent cycles.
  std::int64_t count() const { return this->Opened - this->Closed.rank(); }

  /// The first vertex of the connected piece that has `v`.
  Index pieceOf(VertexId v) const { return this->Pieces[v]; }

  Chain ofEdge(VertexId a, VertexId b) const;

private:
  using Link = std::vector<std::pair<Index, Index>>;

  static std::uint64_t keyOf(VertexId a, VertexId b)
  {
    return std::min(a, b) << 32 | std::max(a, b);
  }
  bool isPlain(const Link& link);
  void attach(Index v, Link& link);

  std::int64_t FirstGenerator;
  std::int64_t Opened = 0;
  Relations Closed;
  std::unordered_map<std::uint64_t, Chain> Annotations;
  std::vector<bool> IsAnnotated;
  Array<Index> Pieces;
  /// Scratch space: a forest on the link in hand.
  Array<Index> Parents;
};

}
