#include "Input/Lattice.h"

namespace isotopo
{

Point plainDirection(std::size_t axis)
{
  return { axis % 3 == 0 ? 1.0 : 0.0, axis % 3 == 1 ? 1.0 : 0.0, axis % 3 == 2 ? 1.0 : 0.0 };
}

bool followsGraticule(const Lattice& lattice)
{
  const std::vector<double>& longitudes = lattice.axes[0].coordinates;
  const auto jumps = [](double a, double b) { return std::abs(a - b) > 180; };
  return std::abs(lattice.axes[0].direction.x) == 1 && std::abs(lattice.axes[1].direction.y) == 1 &&
    std::adjacent_find(longitudes.begin(), longitudes.end(), jumps) == longitudes.end();
}

Geometry::Patch patchOf(const Lattice& lattice, const std::vector<bool>& periodic, bool atCenters)
{
  Geometry::Patch patch{ 0, lattice.origin, {} };
  for (std::size_t a = 0; a < lattice.axes.size(); ++a)
  {
    patch.add(lattice.axes[a], atCenters, a < periodic.size() && periodic[a]);
  }
  // Positions have three axes, so further ones only count for the volumes.
  for (std::size_t a = lattice.axes.size(), used = patch.axes.size(); a-- > 3;)
  {
    if (lattice.axes[a].coordinates.size() > 1)
    {
      --used;
      std::for_each(patch.axes[used].begin(), patch.axes[used].end(),
        [](Geometry::Tick& tick) { tick.offset = {}; });
    }
  }
  return patch;
}

std::vector<Period> periodsOf(
  const Lattice& lattice, const std::vector<bool>& periodic, bool atCenters)
{
  std::vector<Period> periods;
  for (std::size_t a = 0; a < std::min<std::size_t>(lattice.axes.size(), 3) && a < periodic.size();
       ++a)
  {
    const Geometry::Axis& axis = lattice.axes[a];
    if (periodic[a] && axis.coordinates.size() > (atCenters ? 2 : 1))
    {
      periods.push_back(atCenters ? axis.centerPeriod() : axis.pointPeriod());
    }
  }
  return periods;
}

Geometry placeGrid(
  const Domain& grid, Geometry::Patch patch, std::vector<Period> periods, bool keepsCells)
{
  const bool byCells = keepsCells || wholeGridOf(grid);
  Geometry geometry({ std::move(patch) },
    byCells ? Geometry::Sharing::ByCells : Geometry::Sharing::BySimplices, std::move(periods));
  if (!byCells)
  {
    geometry.shareSimplices(grid);
  }
  return geometry;
}

}
