#pragma once

#include "Domain/Mesh.h"
#include "Features/CellCuts.h"

namespace isotopo
{

/// Proves most inner vertices of a mesh to be inside, much faster than reading their stars would.
/// It takes a byte for each vertex, so a thread should keep its own.
class FacetPairing
{
public:
  /// True only if each facet at `v` has two cells, or another even number.
  bool isSurrounded(const Mesh& mesh, const CellCuts& shape, Index v);

private:
  /// A bit for each vertex of the star, in the order in which they are met. The center's is first.
  using Corners = std::uint64_t;
  static constexpr unsigned Unseen = 63;

  template <std::size_t Width>
  void readStar(const Mesh& mesh, Index v);
  template <std::size_t Width>
  bool pairSimplices() const;
  bool pairCubes(const CellCuts& shape);

  /// For each vertex of the mesh, the place of its bit.
  Array<std::uint8_t> Places;
  /// Of the star's vertices. If it is past Unseen, there are too many.
  unsigned Count = 0;
  /// The places of the corners of one cell after another.
  Array<std::uint8_t> Cells;
  /// Apart from the center, a cube's face has at most three corners. Its first two choose an entry,
  /// which has the sum modulo 2 of all such faces. So each is paired just if the entry is zero.
  std::array<std::array<Corners, 64>, 64> Unpaired{};
};

}
