// The concept of a *filtered complex* with a discrete gradient, which Cubical, Simplicial and Dual
// model. A cell enters with its highest vertex. The cells that enter together are that vertex's
// *lower star*, and the gradient matches as many of them as it can, each with a facet or a cofacet.
// The others are *critical*: only those can start or end a class.
//
//   dimension()
//   criticalCells()              By ascending id. A critical cell's *number* is its place here.
//   dimensionOf(cell)
//   roleOf(cell)                 What the gradient makes of it.
//   entryOf(cell)                Its place in the filtration.
//   vertexOf(cell)               The domain's vertex that gives it its value.
//   forEachFacet(cell, f)
//   forEachCofacet(cell, f)      Only for a facet of the top dimension, and for a vertex.
//   isPseudomanifold()           Whether each such facet has at most two cofacets.
//   slotOf(cell), slotCount(k)   A dense number for each vertex, and for each top cell.
//   verticesAt(cell)             For a cell of dimension 0, the domain's vertices around it.
#pragma once

#include "Domain/Field.h"

namespace isotopo
{

using CellId = std::uint64_t;

struct Role
{
  /// It is matched with a facet, or with a cofacet, or with neither.
  enum Kind
  {
    WithFacet,
    WithCofacet,
    Critical
  };

  Kind kind;
  /// The other cell of the match, or the number of the critical cell.
  CellId other;

  Index number() const { return static_cast<Index>(this->other); }
};

/// Cells enter in the order of these. A cell comes after its facets, and next to its match.
struct Entry
{
  Key height;
  CellId cell;

  friend bool operator<(const Entry& a, const Entry& b)
  {
    return wordPair(a.height, a.cell) < wordPair(b.height, b.cell);
  }
};

/// The complex of the cofacets, in the opposite order. Its cells of dimension k are the other's of
/// dimension d - k, and their ids are the complements.
template <typename Primal>
class Dual
{
public:
  explicit Dual(Primal primal)
    : Own(std::move(primal))
    , Criticals(this->Own.takeCriticalCells())
  {
    std::reverse(this->Criticals.begin(), this->Criticals.end());
    std::for_each(
      this->Criticals.begin(), this->Criticals.end(), [](CellId& cell) { cell = ~cell; });
  }

  int dimension() const { return this->Own.dimension(); }
  const Array<CellId>& criticalCells() const { return this->Criticals; }
  int dimensionOf(CellId cell) const { return this->dimension() - this->Own.dimensionOf(~cell); }
  Entry entryOf(CellId cell) const { return { ~this->Own.entryOf(~cell).height, cell }; }
  VertexId vertexOf(CellId cell) const { return this->Own.vertexOf(~cell); }
  static bool isPseudomanifold() { return true; }
  std::size_t slotOf(CellId cell) const { return this->Own.slotOf(~cell); }
  std::size_t slotCount(int k) const { return this->Own.slotCount(this->dimension() - k); }
  std::vector<VertexId> verticesAt(CellId cell) const { return this->Own.verticesAt(~cell); }

  Role roleOf(CellId cell) const
  {
    const auto [kind, other] = this->Own.roleOf(~cell);
    return kind == Role::Critical
      ? Role{ kind, this->Criticals.size() - 1 - other }
      : Role{ kind == Role::WithFacet ? Role::WithCofacet : Role::WithFacet, ~other };
  }

  template <typename Visitor>
  void forEachFacet(CellId cell, const Visitor& visit) const
  {
    this->Own.forEachCofacet(~cell, [&](CellId other) { visit(~other); });
  }

  template <typename Visitor>
  void forEachCofacet(CellId cell, const Visitor& visit) const
  {
    this->Own.forEachFacet(~cell, [&](CellId other) { visit(~other); });
  }

private:
  Primal Own;
  Array<CellId> Criticals;
};

}
