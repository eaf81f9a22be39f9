#include "Homology/CubeStars.h"

#include <algorithm>

namespace isotopo
{
namespace
{

template <typename Visitor>
void forEachSubset(std::uint32_t set, const Visitor& visit)
{
  for (std::uint32_t subset = set; subset != 0; subset = (subset - 1) & set)
  {
    visit(subset);
  }
  visit(0);
}

}

const CubeStars& CubeStars::of(int dimension)
{
  if (dimension == 3)
  {
    static const CubeStars volume(3);
    return volume;
  }
  static const std::array<CubeStars, 2> flat = { CubeStars(1), CubeStars(2) };
  return flat.at(dimension - 1);
}

CubeStars::CubeStars(int dimension)
  : Stars(2)
{
  for (int d = 0; d < DirectionCount; ++d)
  {
    const Move move = { d % 3 - 1, d / 3 % 3 - 1, d / 9 - 1 };
    this->Directions[d].move = move;
    this->Directions[d].dimension = std::abs(move[0]) + std::abs(move[1]) + std::abs(move[2]);
  }
  std::stable_sort(this->Directions.begin(), this->Directions.end(),
    [](const Direction& a, const Direction& b) { return a.dimension < b.dimension; });
  for (int d = 0; d < DirectionCount; ++d)
  {
    Direction& own = this->Directions[d];
    const bool fits = std::count(own.move.begin() + dimension, own.move.end(), 0) == 3 - dimension;
    this->All |= (fits ? 1U : 0U) << d;
    this->listIncidents(own, dimension);
    for (const Incident& facet : own.facets)
    {
      this->InnerFacets[d] |= facet.corners[0].offset == 0 ? 1U << facet.corners[0].cell : 0;
    }
  }
  forEachSubset(
    Edges, [&](std::uint32_t edges) { this->SquaresOn[edges >> 1] = this->cellsOn(edges, 2); });
  forEachSubset(Squares & this->All,
    [&](std::uint32_t squares) { this->CubesOn[squares >> 7] = this->cellsOn(squares, 3); });
  StarMatcher matcher;
  forEachSubset(Edges & this->All, [&](std::uint32_t edges) {
    forEachSubset(this->SquaresOn[edges >> 1], [&](std::uint32_t squares) {
      forEachSubset(this->CubesOn[squares >> 7],
        [&](std::uint32_t cubes) { this->addStar(1 | edges | squares | cubes, matcher); });
    });
  });
}

int CubeStars::directionOf(const Move& move) const
{
  const auto* found =
    std::find_if(this->Directions.data(), this->Directions.data() + DirectionCount,
      [&](const Direction& own) { return own.move == move; });
  return static_cast<int>(found - this->Directions.data());
}

/// Of the cell that has the direction `move` from the vertex at `anchor`, which comes first.
CubeStars::Incident CubeStars::cornersOf(const Move& anchor, const Move& move) const
{
  Incident all{};
  for (int corner = 0; corner < 8; ++corner)
  {
    Move offset = anchor;
    Move cell = move;
    bool exists = true;
    for (int a = 0; a < 3; ++a)
    {
      if ((corner >> a & 1) != 0)
      {
        exists = exists && move[a] != 0;
        offset[a] += move[a];
        cell[a] = -move[a];
      }
    }
    if (exists)
    {
      all.corners.at(all.count++) = { static_cast<std::uint8_t>(this->directionOf(offset)),
        static_cast<std::uint8_t>(this->directionOf(cell)) };
    }
  }
  return all;
}

void CubeStars::listIncidents(Direction& own, int dimension) const
{
  const Move& move = own.move;
  own.own = this->cornersOf({}, move);
  own.least =
    this->directionOf({ std::min(move[0], 0), std::min(move[1], 0), std::min(move[2], 0) });
  for (int a = 0; a < dimension; ++a)
  {
    const auto with = [a](Move other, int step) { return other[a] = step, other; };
    if (move[a] == 0)
    {
      own.cofacets.push_back(this->cornersOf({}, with(move, -1)));
      own.cofacets.push_back(this->cornersOf({}, with(move, 1)));
    }
    else
    {
      own.facets.push_back(this->cornersOf({}, with(move, 0)));
      own.facets.push_back(this->cornersOf(with({}, move[a]), with(move, 0)));
    }
  }
}

std::uint32_t CubeStars::cellsOn(std::uint32_t facets, int dimension) const
{
  std::uint32_t cells = 0;
  for (int d = 0; d < DirectionCount; ++d)
  {
    const bool fits =
      this->Directions[d].dimension == dimension && (this->InnerFacets[d] & ~facets) == 0;
    cells |= (fits ? 1U : 0U) << d;
  }
  return cells & this->All;
}

void CubeStars::addStar(std::uint32_t present, StarMatcher& matcher)
{
  std::array<std::uint8_t, DirectionCount> directions{};
  std::array<Index, DirectionCount> places{};
  Index count = 1;
  matcher.start();
  for (std::uint32_t rest = present & ~1U; rest != 0; rest &= rest - 1)
  {
    const int d = lowestBit(rest);
    std::array<Index, 3> facets{};
    std::size_t size = 0;
    for (std::uint32_t inner = this->InnerFacets[d]; inner != 0; inner &= inner - 1)
    {
      facets[size++] = places[lowestBit(inner)];
    }
    matcher.add({ facets.data(), size });
    directions[places[d] = count++] = static_cast<std::uint8_t>(d);
  }
  Star star{ present, 0, 0, {}, {}, 0 };
  std::uint8_t rank = 0;
  for (const auto& [cell, startsMatch, isCritical] : matcher.match())
  {
    star.critical |= (isCritical ? 1U : 0U) << rank;
    star.startsMatch |= (startsMatch ? 1U : 0U) << rank;
    star.directionAt[rank] = directions[cell];
    star.rankOf[directions[cell]] = rank++;
  }
  star.criticalCount = static_cast<std::uint8_t>(bitCount(star.critical));
  this->Ids[static_cast<Index>(present)] = static_cast<Id>(this->Stars.size());
  this->Stars.push_back(star);
}

}
