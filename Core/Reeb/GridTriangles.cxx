#include "Reeb/GridTriangles.h"

namespace isotopo
{

bool GridTriangles::serves(const Domain& domain)
{
  return std::holds_alternative<Grid>(domain) && !cubicalGridOf(domain) &&
    dimension(domain) <= MostAxes;
}

GridTriangles::GridTriangles(const Grid& grid)
  : Space(grid)
  , Still(countOf(grid.directions()))
{
  const std::vector<Grid::Direction>& directions = grid.directions();
  std::vector<Simplex> star;
  for (Index s = 0; s < grid.starSize(); ++s)
  {
    Simplex& simplex = star.emplace_back(Simplex{ 0, s, {} });
    for (int i = 0; i <= grid.dimension(); ++i)
    {
      const auto found = std::find_if(directions.begin(), directions.end(),
        [&](const Grid::Direction& other) { return other.blockedBy == grid.movesOfSimplex(s)[i]; });
      simplex.directions[i] = static_cast<std::uint8_t>(found - directions.begin());
      simplex.edges |= bitOf(simplex.directions[i]);
    }
  }
  this->ByEdge = groupInto<Simplex>(directions.size() + 1, [&](const auto& emit) {
    for (const Simplex& simplex : star)
    {
      std::for_each_n(simplex.directions.begin(), grid.dimension() + 1,
        [&](std::size_t direction) { emit(direction, simplex); });
    }
  });
}

}
