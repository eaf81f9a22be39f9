// Two points that are each other's nearest are a pair, whatever the others do. A chain of nearest
// neighbours ends in such a pair, and what is left of the chain serves again, so the number of
// searches is linear.
#include "Features/NearestPairs.h"

#include "Base/Parallel.h"

#include <boost/geometry/algorithms/comparable_distance.hpp>
#include <boost/geometry/algorithms/equals.hpp>
#include <boost/geometry/geometries/point.hpp>
#include <boost/geometry/index/rtree.hpp>
#include <boost/geometry/strategies/strategies.hpp>

namespace isotopo
{
namespace
{

/// The points of one side that have no partner yet.
class FreePoints
{
public:
  FreePoints(const Array<Point>& points, const std::vector<Period>& periods)
    : Points(points)
    , Tree(this->listEntries())
  {
    for (const Period& period : periods)
    {
      for (const Point& shift : std::vector(this->Shifts))
      {
        this->Shifts.insert(this->Shifts.end(), { shift + period.shift, shift - period.shift });
      }
    }
  }

  void remove(Index i) { this->Tree.remove(Entry{ siteOf(this->Points[i]), i }); }

  /// The distance and the index. They are infinite and None if no point is left.
  std::pair<double, Index> nearestTo(const Point& point) const
  {
    std::pair<double, Index> best = { HUGE_VAL, None };
    for (const Point& shift : this->Shifts)
    {
      Entry found;
      if (this->Tree.query(boost::geometry::index::nearest(siteOf(point + shift), 1), &found) > 0)
      {
        const Point way = (this->Points[found.second] - point) - shift;
        best = std::min(best, { std::sqrt(dot(way, way)), found.second });
      }
    }
    return best;
  }

private:
  using Site = boost::geometry::model::point<double, 3, boost::geometry::cs::cartesian>;
  using Entry = std::pair<Site, Index>;

  static Site siteOf(const Point& point) { return { point.x, point.y, point.z }; }

  std::vector<Entry> listEntries() const
  {
    std::vector<Entry> entries;
    entries.reserve(this->Points.size());
    for (Index i = 0; i < countOf(this->Points); ++i)
    {
      entries.emplace_back(siteOf(this->Points[i]), i);
    }
    return entries;
  }

  const Array<Point>& Points;
  boost::geometry::index::rtree<Entry, boost::geometry::index::linear<16, 1>> Tree;
  std::vector<Point> Shifts = { Point{} };
};

Array<Index> pairInSpace(const Array<Point>& from, const Array<double>& reaches,
  const Array<Point>& to, const std::vector<Period>& periods, Monitor& monitor)
{
  std::array<FreePoints, 2> free = { FreePoints(from, periods), FreePoints(to, periods) };
  Array<Index> partners(from.size(), None);
  std::vector<bool> isDone(from.size());
  // Its points are of `from` and `to` in turn, each with its distance from the one before.
  std::vector<std::pair<double, Index>> chain;
  for (Index start = 0, turn = 0; start < countOf(from); monitor.pollAt(++turn))
  {
    if (chain.empty())
    {
      isDone[start] ? void(++start) : chain.push_back({ HUGE_VAL, start });
      continue;
    }
    const bool isFrom = chain.size() % 2 == 1;
    const auto [distance, last] = chain.back();
    const auto next = free[isFrom ? 1 : 0].nearestTo((isFrom ? from : to)[last]);
    if (next.first < distance)
    {
      chain.push_back(next);
      continue;
    }
    const Index other = chain.size() > 1 ? chain.end()[-2].second : None;
    const auto [a, b] = isFrom ? std::pair(last, other) : std::pair(other, last);
    chain.resize(chain.size() - std::min<std::size_t>(chain.size(), 2));
    free[0].remove(a);
    isDone[a] = true;
    if (b != None && distance <= reaches[a])
    {
      free[1].remove(partners[a] = b);
    }
  }
  return partners;
}

/// In the space around the globe, the nearest by chords are the nearest by great circles.
Array<Point> inSpace(const Array<Point>& positions)
{
  return tabulate<Point>(positions.size(), [&](std::size_t i) {
    return (globe::Radius + positions[i].z) * globe::directionOf(positions[i]);
  });
}

}

Array<Index> pairNearest(const Array<Point>& from, const Array<double>& reaches,
  const Array<Point>& to, const Metric& metric, Monitor& monitor)
{
  if (!metric.isGlobe())
  {
    return pairInSpace(from, reaches, to, metric.periods, monitor);
  }
  const Array<double> chords = tabulate<double>(reaches.size(), [&](std::size_t i) {
    const double halfAngle = reaches[i] / (2 * globe::Radius);
    return halfAngle < 90 * globe::Degree ? 2 * globe::Radius * std::sin(halfAngle) : HUGE_VAL;
  });
  return pairInSpace(inSpace(from), chords, inSpace(to), {}, monitor);
}

}
