#pragma once

#include "Base/Monitor.h"
#include "Domain/Grid.h"
#include "Homology/Complex.h"
#include "Homology/CubeStars.h"

namespace isotopo
{

/// The cubical complex of a grid with the values at its vertices: the V-construction. A model of
/// the concept in Complex.h, whose cells are never stored. It has cofacets in all dimensions.
///
/// It works on *places*: the vertices, and one more layer around them. A cell's id is the place of
/// its highest vertex, and its rank in that lower star.
class Cubical
{
public:
  /// `side` is where the filtration starts. With `isRelative`, the gaps and all that lies around
  /// the grid come before the first vertex, and cells of only such corners count as zero. The dual
  /// of that is the T-construction, with the values on the top cells, from the other side.
  Cubical(const Grid& grid, Span<const VertexId> loneVertices, const Field& field, Side side,
    bool isRelative, Monitor& monitor);

  int dimension() const { return this->Dimension; }
  const Array<CellId>& criticalCells() const { return this->Criticals; }
  Array<CellId> takeCriticalCells() { return std::move(this->Criticals); }
  int dimensionOf(CellId cell) const { return this->directionOf(cell).dimension; }
  Entry entryOf(CellId cell) const { return { this->heightAt(placeOf(cell)), cell }; }
  VertexId vertexOf(CellId cell) const { return this->vertexAt(placeOf(cell)); }
  static bool isPseudomanifold() { return true; }
  std::size_t slotOf(CellId cell) const
  {
    return this->step(placeOf(cell), this->directionOf(cell).least);
  }
  std::size_t slotCount(int /*k*/) const { return this->StarIds.size(); }

  /// For any cell, those of its corners that are in the grid.
  std::vector<VertexId> verticesAt(CellId cell) const;

  Role roleOf(CellId cell) const
  {
    const CubeStars::Star& star = this->starAt(placeOf(cell));
    const std::uint32_t bit = 1U << cell % Ranks;
    if ((star.critical & bit) == 0)
    {
      return (star.startsMatch & bit) != 0 ? Role{ Role::WithCofacet, cell + 1 }
                                           : Role{ Role::WithFacet, cell - 1 };
    }
    CellId number = this->FirstCriticals[placeOf(cell)];
    for (std::uint32_t before = star.critical & (bit - 1); before != 0; before &= before - 1)
    {
      ++number;
    }
    return { Role::Critical, number };
  }

  template <typename Visitor>
  void forEachFacet(CellId cell, const Visitor& visit) const
  {
    this->forEachOf(this->directionOf(cell).facets, placeOf(cell), visit);
  }

  template <typename Visitor>
  void forEachCofacet(CellId cell, const Visitor& visit) const
  {
    this->forEachOf(this->directionOf(cell).cofacets, placeOf(cell), visit);
  }

private:
  static constexpr CellId Ranks = 32;
  /// The star of a gap or of a place around the grid; and of one that stands for a place at the
  /// other end of a periodic axis.
  static constexpr CubeStars::Id Outside = CubeStars::Empty, Image = CubeStars::OtherEmpty;

  static VertexId placeOf(CellId cell) { return static_cast<VertexId>(cell / Ranks); }
  const CubeStars::Star& starAt(VertexId place) const
  {
    return this->Stars->star(this->StarIds[place]);
  }
  const CubeStars::Direction& directionOf(CellId cell) const
  {
    return this->Stars->direction(this->starAt(placeOf(cell)).directionAt[cell % Ranks]);
  }

  Key heightAt(VertexId place) const
  {
    return this->WideHeights.empty() ? this->Heights[place] : this->WideHeights[place];
  }

  VertexId step(VertexId place, int direction) const
  {
    place += this->Deltas[direction];
    return this->StarIds[place] == Image ? this->originalOf(place) : place;
  }

  template <typename Visitor>
  void forEachOf(
    const std::vector<CubeStars::Incident>& cells, VertexId place, const Visitor& visit) const
  {
    for (const CubeStars::Incident& incident : cells)
    {
      for (int c = 0; c < incident.count; ++c)
      {
        const auto [offset, direction] = incident.corners[c];
        const VertexId corner = this->step(place, offset);
        if (const CubeStars::Star& star = this->starAt(corner);
            (star.present >> direction & 1) != 0)
        {
          visit(corner * Ranks + star.rankOf[direction]);
          break;
        }
      }
    }
  }

  using Spot = std::array<VertexId, 3>;
  Spot coordinatesOf(VertexId place) const;
  VertexId originalOf(VertexId place) const;
  /// None around the grid.
  VertexId vertexAt(VertexId place) const;
  VertexId placeOfRow(VertexId row) const;
  void forEachRows(const std::function<void(VertexId, VertexId)>& visit) const;

  template <typename Height, typename HeightOf>
  void pad(Array<Height>& heights, const Grid& grid, Span<const VertexId> loneVertices, Side side,
    const HeightOf& heightOf) const;
  void readHeights(
    const Grid& grid, Span<const VertexId> loneVertices, const Field& field, Side side);
  void markImages();
  bool isOutside(VertexId place) const;
  std::uint32_t lowerAroundWraps(VertexId place) const;
  std::uint32_t inShownCells(const Grid& grid, VertexId v, VertexId place) const;
  void findStars(const Grid& grid, Monitor& monitor);
  void listCriticals();

  int Dimension;
  bool IsRelative;
  const CubeStars* Stars;
  /// Of the vertices, and of the places.
  Spot Extents = { 1, 1, 1 }, Sizes = { 1, 1, 1 };
  std::array<bool, 3> Wraps = {};
  std::array<VertexId, CubeStars::DirectionCount> Deltas{};
  /// They ascend with the filtration, and leave the least and the greatest number to the places
  /// outside. One of the two arrays is empty.
  Array<std::uint32_t> Heights;
  Array<Key> WideHeights;
  Array<CubeStars::Id> StarIds;
  /// Only for the places that have one, the number of their first critical cell.
  Array<Index> FirstCriticals;
  Array<CellId> Criticals;
};

}
