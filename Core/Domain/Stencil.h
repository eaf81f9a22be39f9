#pragma once

#include "Domain/Grid.h"

namespace isotopo
{

/// The link of a grid's inner vertex as bit masks of directions, and the part of it that is left
/// where some neighbours or cells are missing.
class Stencil
{
public:
  using Mask = std::uint64_t;

  /// The other corners of a simplex at the vertex. With MarchingCubes connectivity, of a cell.
  struct Facet
  {
    Mask directions;
    /// The corner that the vertex is of the cell.
    int corner;
  };

  /// Precondition: the grid has at most 64 directions.
  Stencil(const Grid& grid, bool keepsThinParts);

  const std::vector<Facet>& facets() const { return this->Facets; }
  int directionCount() const { return this->DirectionCount; }
  Mask allDirections() const { return ~Mask{ 0 } >> (64 - this->DirectionCount); }

  /// The directions that are joined to the vertex above a level.
  Mask joined() const { return this->Joined; }

  /// The directions in which a run has a neighbour.
  Mask openIn(const StencilRun& run) const
  {
    Mask open = 0;
    for (int d = 0; d < this->DirectionCount; ++d)
    {
      open |= static_cast<Mask>(run.neighbors[d] >= 0) << d;
    }
    return open;
  }

  /// What is left of a facet; zero if nothing is.
  Mask remainderOf(const Facet& facet, Mask open, std::uint64_t cells) const
  {
    const bool exists =
      (cells >> facet.corner & 1) != 0 && (this->KeepsThinParts || (facet.directions & ~open) == 0);
    return exists ? facet.directions & open : 0;
  }

private:
  std::vector<Facet> Facets;
  Mask Joined = 0;
  int DirectionCount;
  bool KeepsThinParts;
};

}
