#include "Domain/Stencil.h"

#include <numeric>

namespace isotopo
{

Stencil::Stencil(const Grid& grid, bool keepsThinParts)
  : DirectionCount(countOf(grid.directions()))
  , KeepsThinParts(keepsThinParts)
{
  for (int d = 0; d < this->DirectionCount; ++d)
  {
    this->Joined |= static_cast<Mask>(grid.directions()[d].joins[Upper]) << d;
  }
  const bool byCells = grid.connectivity() != Connectivity::Simplicial;
  std::vector<bool> hasCell(std::size_t{ 1 } << grid.dimension());
  for (Index s = 0; s < grid.starSize(); ++s)
  {
    const Span<const Grid::Faces> moves = grid.movesOfSimplex(s);
    const Grid::Faces cell = std::accumulate(moves.begin(), moves.end(), 0U, std::bit_or<>());
    Facet facet{ 0, grid.cornerOfSimplex(s) };
    for (int d = 0; d < this->DirectionCount; ++d)
    {
      const Grid::Faces move = grid.directions()[d].blockedBy;
      const bool isCorner =
        byCells ? (move & ~cell) == 0 : std::find(moves.begin(), moves.end(), move) != moves.end();
      facet.directions |= static_cast<Mask>(isCorner) << d;
    }
    if (!byCells || !hasCell[facet.corner])
    {
      this->Facets.push_back(facet);
      hasCell[facet.corner] = true;
    }
  }
}

}
