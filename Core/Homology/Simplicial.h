#pragma once

#include "Base/Monitor.h"
#include "Domain/Domain.h"
#include "Homology/Complex.h"

namespace isotopo
{

/// All faces of a domain's simplices, by lower star. A model of the concept in Complex.h.
///
/// Vertices go by their *ranks* in the filtration. A cell's id is the rank of its highest vertex,
/// and its place in that lower star, where the cells are sorted by their other corners.
class Simplicial
{
public:
  /// `side` is where the filtration starts. Precondition: at most three dimensions.
  Simplicial(const Domain& domain, Span<const VertexId> loneVertices, const Field& field, Side side,
    Monitor& monitor);

  int dimension() const { return this->Dimension; }
  const Array<CellId>& criticalCells() const { return this->Criticals; }
  int dimensionOf(CellId cell) const { return dimensionOf(this->faceOf(cell).others); }
  Entry entryOf(CellId cell) const
  {
    return { idOf(rankOf(cell), this->faceOf(cell).order), cell };
  }
  VertexId vertexOf(CellId cell) const { return this->Vertices[rankOf(cell)]; }
  bool isPseudomanifold() const { return !this->HasBranchingFacet; }
  std::vector<VertexId> verticesAt(CellId cell) const { return { this->vertexOf(cell) }; }

  std::size_t slotCount(int k) const
  {
    return k == 0 ? this->Vertices.size() : this->Stars.back().firstTop;
  }
  std::size_t slotOf(CellId cell) const
  {
    // The top cells come last in their star.
    const Index rank = rankOf(cell);
    return placeOf(cell) == 0
      ? rank
      : this->Stars[rank + 1].firstTop - (this->Stars[rank].size - placeOf(cell));
  }

  Role roleOf(CellId cell) const
  {
    const Index match = this->faceOf(cell).match;
    return match < 0 ? Role{ Role::Critical,
      static_cast<CellId>(this->Stars[rankOf(cell)].firstCritical + ~match) }
                     : Role{ match < placeOf(cell) ? Role::WithFacet : Role::WithCofacet,
                         idOf(rankOf(cell), match) };
  }

  template <typename Visitor>
  void forEachFacet(CellId cell, const Visitor& visit) const
  {
    const Others& others = this->faceOf(cell).others;
    const int count = dimensionOf(others);
    for (int i = 0; i < count; ++i)
    {
      visit(this->find(rankOf(cell), without(others, i)));
    }
    if (count > 0)
    {
      visit(this->find(others[0], without(others, 0)));
    }
  }

  template <typename Visitor>
  void forEachCofacet(CellId cell, const Visitor& visit) const
  {
    if (placeOf(cell) == 0)
    {
      const Span<const CellId> edges = this->edgesAt(rankOf(cell));
      std::for_each(edges.begin(), edges.end(), visit);
      return;
    }
    for (const CellId top : this->Sides[this->sideSlotOf(cell)])
    {
      if (top != 0)
      {
        visit(top);
      }
    }
  }

private:
  /// The ranks of a cell's corners but the highest, descending, and then None.
  using Others = std::array<Index, 3>;

  struct Face
  {
    Others others;
    /// Its place in the order of entry. Then the place of its match, or the complement of its place
    /// among the star's critical cells.
    Index order, match;
  };

  struct Star
  {
    const Face* faces;
    /// Where the edges, the triangles and the tetrahedra start, and where they end.
    std::array<Index, 3> starts;
    Index size;
    /// Counts through all stars: of critical cells, of top cells, and of their facets.
    Index firstCritical, firstTop, firstSide;
  };

  static CellId idOf(Index rank, Index place)
  {
    return static_cast<CellId>(rank) << 32 | static_cast<CellId>(place);
  }
  static Index rankOf(CellId cell) { return static_cast<Index>(cell >> 32); }
  static Index placeOf(CellId cell) { return static_cast<Index>(cell & 0xffffffff); }
  static int dimensionOf(const Others& others)
  {
    return (others[0] >= 0 ? 1 : 0) + (others[1] >= 0 ? 1 : 0) + (others[2] >= 0 ? 1 : 0);
  }
  static Others without(const Others& others, int i)
  {
    return { others[i > 0 ? 0 : 1], others[i > 1 ? 1 : 2], None };
  }

  static Index startOf(const Star& star, int k)
  {
    return k == 0 ? 0 : k > 3 ? star.size : star.starts[k - 1];
  }
  static Index placeIn(const Star& star, const Others& others);
  const Face& faceOf(CellId cell) const { return this->Stars[rankOf(cell)].faces[placeOf(cell)]; }
  CellId find(Index rank, const Others& others) const
  {
    return idOf(rank, placeIn(this->Stars[rank], others));
  }
  Index sideSlotOf(CellId cell) const
  {
    const Star& star = this->Stars[rankOf(cell)];
    return star.firstSide + placeOf(cell) - startOf(star, this->Dimension - 1);
  }

  Span<const CellId> edgesAt(Index rank) const;

  class StarBuilder;
  void countThroughStars();
  /// Takes all ranks, in the order of their stars in memory.
  void pairSides(const Array<Index>& ranks);

  int Dimension;
  Array<Index> Vertices;
  /// By rank, and one more for the counts.
  Array<Star> Stars;
  std::vector<Array<Face>> Chunks;
  Array<CellId> Criticals;
  /// For each facet of the top dimension, its top cells or 0. Empty in one dimension.
  Array<std::array<CellId, 2>> Sides;
  bool HasBranchingFacet = false;
  /// Only the search for a loop needs these, and makes them.
  mutable Lists<CellId> EdgesAtVertices;
};

}
