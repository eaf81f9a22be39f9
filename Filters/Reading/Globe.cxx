#include "Reading/Globe.h"

#include "Reading/RankLattices.h"

#include <vtkHyperTreeGrid.h>

#include <numeric>

namespace isotopo
{
namespace
{

/// Of degrees that were stored as floats.
constexpr double Rounding = 1e-4;

/// The distinct longitudes and latitudes of lattices, and only the latitudes of other blocks.
struct Graticule
{
  Array<double> longitudes, latitudes;
};

Graticule graticuleOf(const Blocks& blocks, Team* team)
{
  Graticule all;
  for (const Block& block : blocks)
  {
    if (block.trees)
    {
      all.longitudes = copyValues<double>(block.trees->GetXCoordinates());
      all.latitudes = copyValues<double>(block.trees->GetYCoordinates());
    }
    else if (const std::optional<Lattice> lattice = latticeOf(block))
    {
      for (const double x : lattice->axes[0].coordinates)
      {
        all.longitudes.push_back(lattice->origin.x + x * lattice->axes[0].direction.x);
      }
      for (const double y : lattice->axes[1].coordinates)
      {
        all.latitudes.push_back(lattice->origin.y + y * lattice->axes[1].direction.y);
      }
    }
    else
    {
      const Array<Point> points = readPoints(alone(block));
      std::transform(points.begin(), points.end(), std::back_inserter(all.latitudes),
        [](const Point& point) { return point.y; });
    }
  }
  for (Array<double>* list : { &all.longitudes, &all.latitudes })
  {
    *list = team ? concatenate<double>(team->allGather(pack(*list))) : std::move(*list);
    list->erase(std::remove_if(list->begin(), list->end(), [](double x) { return std::isnan(x); }),
      list->end());
    std::sort(list->begin(), list->end());
    list->erase(
      std::unique(list->begin(), list->end(), [](double a, double b) { return b - a < Rounding; }),
      list->end());
  }
  return all;
}

/// Points may leave one cell to close the turn, or repeat the first meridian. Cells must fill it.
bool goesRound(const Array<double>& longitudes, bool onCells)
{
  if (longitudes.size() < 4)
  {
    return false;
  }
  const double span = longitudes.back() - longitudes.front();
  const double step = span / static_cast<double>(longitudes.size() - 1);
  return span < 360 + step / 100 && span > 360 - step * (onCells ? 0.01 : 1.5);
}

/// How far the rows along an axis of a curvilinear grid end from their start, in cells.
double openingOf(const Array<Point>& points, const Extents& extents, int axis)
{
  const VertexId stride = axis == 0 ? 1 : extents[0] * (axis == 1 ? 1 : extents[1]);
  const VertexId last = stride * (extents[axis] - 1);
  const auto distance = [&](VertexId a, VertexId b) {
    const Point way = Metric{ Coordinates::Geographic }.way(points[a], points[b]);
    return std::sqrt(dot(way, way));
  };
  double closing = 0;
  double beside = 0;
  for (VertexId first = 0; first + last < countOf(points) && extents[axis] > 3;
       first += (first + 1) % stride == 0 ? last + 1 : 1)
  {
    closing += distance(first + last, first);
    beside += (distance(first, first + stride) + distance(first + last - stride, first + last)) / 2;
  }
  return beside > 0 ? closing / beside : HUGE_VAL;
}

struct Closure
{
  /// The axes that need to be periodic. One whose ends coincide has a seam instead.
  Periodic wraps = {};
  bool isClosed = false;
};

Closure closureOf(const Blocks& blocks, const Graticule& graticule, bool onCells, Team* team)
{
  if (!team && blocks.size() == 1 && blocks[0].extents && !latticeOf(blocks[0]) && !blocks[0].trees)
  {
    Closure closure;
    const Array<Point> points = readPoints(blocks);
    for (int axis = 0; axis < 3; ++axis)
    {
      const double opening = openingOf(points, *blocks[0].extents, axis);
      closure.wraps[axis] = !onCells && opening > 0.01 && opening < 1.5;
      closure.isClosed |= closure.wraps[axis] || opening <= 0.01;
    }
    return closure;
  }
  const bool isOwnAdaptive = !blocks.empty() && blocks[0].isAdaptive;
  const bool isAdaptive = team ? team->any(isOwnAdaptive) : isOwnAdaptive;
  const auto shapes = isAdaptive ? std::nullopt
    : team                       ? gatherShapes(*team, blocks)
                                 : shapesOf(blocks);
  const bool isOneLattice = isAdaptive || (shapes && alignTiles(*shapes));
  const bool wraps = isOneLattice && goesRound(graticule.longitudes, onCells);
  return { { wraps, false, false }, wraps };
}

/// The last ring closes a domain that goes round if it is no farther from the pole than from the
/// next ring. Its points have half a cell each, and lack the cap.
Geometry::Poles polesOf(const Array<double>& latitudes, bool goesRound, bool onCells)
{
  Geometry::Poles poles;
  for (int side = Lower; side <= Upper && latitudes.size() > 1; ++side)
  {
    const auto ring = [&](
                        int i) { return side == Upper ? latitudes.end()[-1 - i] : -latitudes[i]; };
    const double distance = 90 - ring(0);
    const double step = ring(0) - ring(1);
    if (distance < (goesRound ? step : 0) + Rounding)
    {
      poles.closedFrom[side] = (side == Upper ? 1 : -1) * (ring(0) - Rounding);
      poles.weights[side] =
        std::sin(globe::Degree * (onCells ? distance : std::pow(distance + step / 2, 2) / step));
    }
  }
  return poles;
}

}

std::optional<Geometry::Poles> surveyGlobe(
  const Blocks& blocks, bool onCells, InputOptions& options, Team* team)
{
  if (options.coordinates == Coordinates::Cartesian)
  {
    return std::nullopt;
  }
  const Graticule graticule = graticuleOf(blocks, team);
  Array<double> latitudes = graticule.latitudes;
  if (onCells && !graticule.longitudes.empty() && latitudes.size() > 1)
  {
    std::adjacent_difference(latitudes.begin(), latitudes.end(), latitudes.begin(),
      [](double a, double b) { return (a + b) / 2; });
    latitudes.erase(latitudes.begin());
  }
  if (!latitudes.empty() && std::max(-latitudes.front(), latitudes.back()) > 90 + Rounding)
  {
    throw Error(
      "With Geographic Coordinates, y is the latitude in degrees, but it goes past a pole. "
      "Give longitude as x and latitude as y, or set Coordinates to Cartesian.");
  }
  const auto [wraps, isClosed] = closureOf(blocks, graticule, onCells, team);
  // A mesh that is written out keeps the cut.
  for (std::size_t a = 0; a < 3 && !options.needsMesh; ++a)
  {
    options.periodic[a] = options.periodic[a] || wraps[a];
  }
  return polesOf(latitudes, isClosed, onCells);
}

Array<Point> withinOneTurn(Array<Point> points)
{
  forEachIndex(
    points.size(), [&](std::size_t i) { points[i].x -= 360 * std::floor(points[i].x / 360); });
  return points;
}

}
