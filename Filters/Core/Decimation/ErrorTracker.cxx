#include "Decimation/ErrorTracker.h"

#include "Domain/Field.h"

#include <cmath>
#include <numeric>

namespace isotopo
{

ErrorTracker::ErrorTracker(
  const EditableMesh& mesh, Index simplexCount, const Array<Point>& positions, Array<double> values)
  : Domain(mesh)
  , Positions(positions)
  , Values(std::move(values))
  , Firsts(simplexCount, None)
  , Nexts(mesh.vertexCount())
{
}

ErrorTracker::Location ErrorTracker::locateIn(
  Index s, Index from, Index to, const Point& point) const
{
  const std::size_t width = this->Domain.simplex(s).size();
  std::array<Index, 4> corners{};
  std::array<Point, 4> at{};
  for (std::size_t i = 0; i < width; ++i)
  {
    corners[i] = this->Domain.simplex(s)[i] == from ? to : this->Domain.simplex(s)[i];
    at[i] = this->Positions[corners[i]] - point;
  }
  // A triangle is handled as a tetrahedron whose last corner lies infinitely far along its normal.
  const Point last = width == 4 ? at[3] : cross(at[1] - at[0], at[2] - at[0]);
  const std::array<double, 4> weights = { dot(cross(at[1], at[2]), last),
    dot(cross(at[2], at[0]), last), dot(cross(at[0], at[1]), last),
    width == 4 ? dot(cross(at[1], at[0]), at[2]) : 0 };
  const double total = std::accumulate(weights.begin(), weights.end(), 0.0);
  Location location{ s, INFINITY, 0 };
  double inside = 0;
  for (std::size_t i = 0; i < width; ++i)
  {
    const double weight = weights[i] / total;
    location.depth = std::min(location.depth, weight);
    inside += std::max(weight, 0.0);
    location.value +=
      std::max(weight, 0.0) * heightBetween(this->Values[corners[0]], this->Values[corners[i]]);
  }
  location.value = this->Values[corners[0]] + location.value / inside;
  return location;
}

double ErrorTracker::relocate(Index v, Index from, Index to)
{
  Location best{ None, -INFINITY, NAN };
  for (const Index s : this->Domain.star(from))
  {
    if (best.depth < 0 && !this->Domain.has(s, to))
    {
      const Location location = this->locateIn(s, from, to, this->Positions[v]);
      best = location.depth > best.depth ? location : best;
    }
  }
  this->Plan.emplace_back(v, best.simplex);
  const double change = std::abs(heightBetween(this->Values[v], best.value));
  return std::isnan(change) ? INFINITY : change;
}

double ErrorTracker::plan(Index from, Index to, double limit)
{
  this->Plan.clear();
  double largest = this->relocate(from, from, to);
  for (const Index s : this->Domain.star(from))
  {
    for (Index v = this->Firsts[s]; v != None && largest <= limit; v = this->Nexts[v])
    {
      largest = std::max(largest, this->relocate(v, from, to));
    }
  }
  return largest;
}

void ErrorTracker::commit(Index from)
{
  for (const Index s : this->Domain.star(from))
  {
    this->Firsts[s] = None;
  }
  for (const auto& [v, s] : this->Plan)
  {
    this->Nexts[v] = std::exchange(this->Firsts[s], v);
  }
}

}
