#pragma once

#include "Domain/Domain.h"

namespace isotopo
{

/// Lists the triangles at the edges of a grid's simplices. Grid::forEachSimplex() would try every
/// simplex at a vertex, and give each triangle several times.
class GridTriangles
{
public:
  /// Whether a domain is a Simplicial grid whose directions fit a mask.
  static bool serves(const Domain& domain);

  /// `grid` must outlive it.
  explicit GridTriangles(const Grid& grid);

  /// Calls `visit` once with the third corner of each triangle at the edge vw.
  template <typename Visitor>
  void forEachCorner(VertexId v, VertexId w, const Visitor& visit) const
  {
    const Grid::Faces faces = this->Space.facesOf(v);
    const Index edge = this->Space.directionTo(v, w) % (this->Still + 1);
    std::uint64_t seen = bitOf(edge) | bitOf(this->Still);
    std::array<VertexId, Grid::MaximumDimension + 1> corners; // NOLINT: only read once written.
    for (const Simplex& simplex : this->ByEdge[edge])
    {
      if ((simplex.edges & ~seen) == 0 ||
        !this->Space.findSimplex(v, faces, simplex.number, corners.data()))
      {
        continue;
      }
      for (int i = 0; i <= this->Space.dimension(); ++i)
      {
        // A thin part has `v` in place of a gap.
        if ((seen & bitOf(simplex.directions[i])) == 0 && corners[i] != v)
        {
          seen |= bitOf(simplex.directions[i]);
          visit(corners[i]);
        }
      }
    }
  }

private:
  static constexpr int MostAxes = 5;
  static std::uint64_t bitOf(Index direction) { return std::uint64_t{ 1 } << direction; }

  /// One of the simplices at a vertex, and the directions to its corners: as a mask, and in turn.
  struct Simplex
  {
    std::uint64_t edges;
    Index number;
    std::array<std::uint8_t, MostAxes + 1> directions;
  };

  const Grid& Space;
  /// The direction from a vertex to itself.
  Index Still;
  Lists<Simplex> ByEdge;
};

}
