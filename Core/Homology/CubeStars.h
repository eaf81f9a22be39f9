// The lower stars of a cubical grid. There are only some 16,000, so the gradient of each is found
// once. A *direction* is a move of -1, 0 or 1 along each axis, and stands both for a neighbour and
// for the cell that has the vertex and that neighbour at opposite corners.
#pragma once

#include "Base/IndexMap.h"
#include "Homology/StarMatcher.h"

#include <vector>

namespace isotopo
{

class CubeStars
{
public:
  /// By their number of axes. Direction 0 is the vertex itself.
  static constexpr int DirectionCount = 27;
  using Move = std::array<int, 3>;
  using Id = std::uint16_t;

  /// Two stars without any cell, which the grid may give its own meanings.
  static constexpr Id Empty = 0, OtherEmpty = 1;

  /// A cell's *rank* is its place in the order of entry.
  struct Star
  {
    /// A bit for each direction, and then two sets of ranks.
    std::uint32_t present, critical, startsMatch;
    std::array<std::uint8_t, DirectionCount> directionAt, rankOf;
    std::uint8_t criticalCount;
  };

  /// A corner of a cell: the direction to it from some vertex, and that of the cell from there.
  struct Corner
  {
    std::uint8_t offset, cell;
  };

  /// The corners of a facet or a cofacet. One of them has it in its lower star.
  struct Incident
  {
    int count;
    std::array<Corner, 8> corners;
  };

  struct Direction
  {
    Move move;
    int dimension;
    /// The direction to the cell's least corner.
    int least;
    Incident own;
    std::vector<Incident> facets, cofacets;
  };

  /// For a grid of one to three axes.
  static const CubeStars& of(int dimension);

  /// A bit for each direction that stays within the grid's axes.
  std::uint32_t allDirections() const { return this->All; }
  const Direction& direction(int d) const { return this->Directions[d]; }
  const Star& star(Id id) const { return this->Stars[id]; }

  /// The star of a vertex whose neighbours in some directions are lower.
  Id idOf(std::uint32_t lower) const
  {
    const std::uint32_t edges = lower & Edges;
    const std::uint32_t squares = lower & this->SquaresOn[edges >> 1];
    const std::uint32_t cubes = lower & this->CubesOn[squares >> 7];
    return this->Ids.find(static_cast<Index>(1 | edges | squares | cubes))->second;
  }

private:
  static constexpr std::uint32_t Edges = 0x7e, Squares = 0x7ff80;

  explicit CubeStars(int dimension);
  int directionOf(const Move& move) const;
  Incident cornersOf(const Move& anchor, const Move& move) const;
  void listIncidents(Direction& own, int dimension) const;
  std::uint32_t cellsOn(std::uint32_t facets, int dimension) const;
  void addStar(std::uint32_t present, StarMatcher& matcher);

  std::array<Direction, DirectionCount> Directions{};
  /// For each direction, its facets that have the vertex.
  std::array<std::uint32_t, DirectionCount> InnerFacets{};
  std::uint32_t All = 0;
  /// The cells that have all those facets in a set of edges, or of squares.
  std::array<std::uint32_t, 1 << 6> SquaresOn{};
  std::array<std::uint32_t, 1 << 12> CubesOn{};
  std::vector<Star> Stars;
  IndexMap<Id> Ids;
};

}
