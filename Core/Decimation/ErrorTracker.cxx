#include "Decimation/ErrorTracker.h"

#include "Decimation/Interpolation.h"

namespace isotopo
{

void ErrorTracker::Planner::load(Index from)
{
  const ErrorTracker& all = this->Tracker;
  this->From = from;
  this->Covered.assign(1, from);
  this->Cones.resize(all.Domain.star(from).size());
  Cone* cone = this->Cones.data();
  for (const Index s : all.Domain.star(from))
  {
    for (Index v = all.Firsts[s]; v != None; v = all.Nexts[v])
    {
      this->Covered.push_back(v);
    }
    std::array<Index, 4> others{};
    int count = 0;
    forEachCorner(all.Domain.simplex(s), [&](Index v) {
      others[count] = v;
      count += v == from ? 0 : 1;
    });
    for (int i = 0; i < 3; ++i)
    {
      cone->base[i] = i < count ? others[i] : from;
      cone->basePoints[i] = all.Positions[cone->base[i]];
    }
    cone->simplex = s;
    cone++->apex = None;
  }
}

void ErrorTracker::Planner::aim(Index to)
{
  this->To = to;
  this->Staying.resize(this->Cones.size());
  std::size_t count = 0;
  for (Index place = 0; place < countOf(this->Cones); ++place)
  {
    const auto& [a, b, c] = this->Cones[place].base;
    this->Staying[count] = place;
    count += (a != to) & (b != to) & (c != to);
  }
  this->Staying.resize(count);
}

/// The least barycentric coordinate, other than the target's, of a point at `offset` from that.
inline double ErrorTracker::Planner::depthOverBase(Cone& cone, const Point& offset) const
{
  auto& [ofA, ofB, ofC] = cone.gradients;
  if (cone.apex != this->To)
  {
    const Point& apex = this->Tracker.Positions[this->To];
    const Point a = cone.basePoints[0] - apex;
    const Point b = cone.basePoints[1] - apex;
    const Point c = cone.basePoints[2] - apex;
    const double scale = 1 / dot(cross(a, b), c);
    ofA = scale * cross(b, c);
    ofB = scale * cross(c, a);
    ofC = scale * cross(a, b);
    cone.apex = this->To;
  }
  return std::min(dot(ofA, offset), std::min(dot(ofB, offset), dot(ofC, offset)));
}

// The vertex goes to the first simplex that has it, or else to the one that it is least outside.
ErrorTracker::Placement ErrorTracker::Planner::place(Index v)
{
  const ErrorTracker& all = this->Tracker;
  const std::size_t width = all.Domain.dimension() + 1;
  const Point offset = all.Positions[v] - all.Positions[this->To];
  Index simplex = None;
  Interpolation best{ -INFINITY, 0, NAN };
  const auto tryIn = [&](Index s) {
    std::array<Index, 4> corners{};
    const Span<const Index> now = all.Domain.simplex(s);
    std::replace_copy(now.begin(), now.end(), corners.begin(), this->From, this->To);
    const Interpolation found =
      interpolate({ corners.data(), width }, all.Positions, all.Values, all.Positions[v]);
    simplex = found.depth > best.depth ? s : simplex;
    best = found.depth > best.depth ? found : best;
  };
  // The gradients rule out most tetrahedra cheaply. Only a tangled mesh needs the second loop.
  for (auto i = this->Staying.begin(); width == 4 && i != this->Staying.end() && best.depth < 0;
       ++i)
  {
    if (this->depthOverBase(this->Cones[*i], offset) > -1e-5)
    {
      tryIn(this->Cones[*i].simplex);
    }
  }
  const bool isFound = best.depth > -1e-6;
  for (auto i = this->Staying.begin(); !isFound && i != this->Staying.end() && best.depth < 0; ++i)
  {
    tryIn(this->Cones[*i].simplex);
  }
  return { v, simplex, errorBetween(all.Values[v], best.value) };
}

ErrorTracker::ErrorTracker(
  const EditableMesh& mesh, Index simplexCount, const Array<Point>& positions, Array<double> values)
  : Domain(mesh)
  , Positions(positions)
  , Values(std::move(values))
  , Errors(mesh.vertexCount(), 0)
  , Firsts(simplexCount, None)
  , Nexts(mesh.vertexCount())
{
}

double ErrorTracker::plan(Index from, Index to, double limit)
{
  this->OwnPlanner.load(from);
  this->OwnPlanner.aim(to);
  this->Plan.clear();
  double largest = 0;
  for (const Index v : this->OwnPlanner.covered())
  {
    largest = std::max(largest, this->Plan.emplace_back(this->OwnPlanner.place(v)).error);
    if (largest > limit)
    {
      break;
    }
  }
  return largest;
}

void ErrorTracker::commit(Index from, Span<const Placement> placements)
{
  for (const Index s : this->Domain.star(from))
  {
    this->Firsts[s] = None;
  }
  for (const auto& [v, s, error] : placements)
  {
    this->Errors[v] = error;
    if (s != None)
    {
      this->Nexts[v] = std::exchange(this->Firsts[s], v);
    }
  }
}

}
