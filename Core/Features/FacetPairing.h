#pragma once

#include "Domain/Mesh.h"
#include "Features/CellCuts.h"

namespace isotopo
{

/// Proves most inner vertices of a mesh to be inside, much faster than reading their stars would.
class FacetPairing
{
public:
  explicit FacetPairing(const CellCuts& shape)
    : Shape(shape)
  {
  }

  /// True only if each facet at `v` has two cells, or another even number.
  bool isSurrounded(const Mesh& mesh, Index v);

private:
  /// A bit for each neighbour, in the order in which they are met.
  using Corners = std::uint64_t;
  static constexpr int MostNeighbors = 63;

  Corners bitOf(Index w);
  void addCell(Span<const Index> cell, Index center);
  void toggle(Corners facet);

  const CellCuts& Shape;
  /// For each neighbour, one more than the place of its bit.
  std::array<std::uint8_t, 256> Slots{};
  std::array<Index, MostNeighbors + 1> Neighbors{};
  int Count = 0;
  /// Off if there are too many neighbours, or a simplex repeats a corner.
  bool IsPlain = true;
  /// Apart from the center, a facet has at most three corners. Its first two choose an entry, which
  /// has the sum modulo 2 of all such facets. So each of them is paired just if the entry is zero.
  Array<Corners> Unpaired;
  int UnpairedCount = 0;
};

}
