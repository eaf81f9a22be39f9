#include "Support/SpaceTime.h"

#include "Support/BruteForce.h"

#include <algorithm>

namespace support
{
namespace
{

using Place = std::vector<int>;

Place placeOf(int v, const std::vector<int>& extents)
{
  Place place;
  for (const int extent : extents)
  {
    place.push_back(v % extent);
    v /= extent;
  }
  return place;
}

/// The number of axes along which two neighbours differ, or 0 if they are no neighbours.
int axesBetween(const Place& a, const Place& b, bool convexHull)
{
  std::set<int> signs;
  int axes = 0;
  for (std::size_t axis = 0; axis < a.size(); ++axis)
  {
    const int step = (b[axis] - a[axis]) * (axis == 0 ? -1 : 1);
    if (std::abs(step) > 1)
    {
      return 0;
    }
    axes += std::abs(step);
    signs.insert(step);
  }
  return convexHull || signs.count(1) + signs.count(-1) == 1 ? axes : 0;
}

/// In a box, a contour is a component below the level and one above it that touch.
struct Sides
{
  Sides(const std::vector<int>& extents, const Values& values, double level, bool convexHull)
    : whole(values.size())
    , inStep(values.size())
  {
    while (this->places.size() < values.size())
    {
      this->places.push_back(placeOf(static_cast<int>(this->places.size()), extents));
    }
    for (int a = 0; a < static_cast<int>(values.size()); ++a)
    {
      for (int b = 0; b < static_cast<int>(values.size()); ++b)
      {
        const int axes = axesBetween(this->places[a], this->places[b], convexHull);
        const bool isEdge = axes == 1 || (axes > 1 && !convexHull);
        if ((values[a] < level) == (values[b] < level) &&
          (isEdge || (axes > 1 && values[a] < level)))
        {
          this->whole.join(a, b);
          this->inStep.join(a, this->isInStep({ a, b }) ? b : a);
        }
        if (isEdge && values[a] < level && values[b] >= level)
        {
          this->crossings.emplace_back(a, b);
        }
      }
    }
  }

  bool isInStep(const Edge& edge) const
  {
    return this->places[edge.first].back() == this->places[edge.second].back();
  }
  Edge nameOf(const Edge& edge)
  {
    return { this->whole.find(edge.first), this->whole.find(edge.second) };
  }

  void noteContact(const Edge& edge, const std::vector<int>& extents, int boxFirst, int boxLast,
    SpaceTimeContour& contour) const
  {
    bool inBox = true;
    for (std::size_t axis = 0; axis + 1 < extents.size(); ++axis)
    {
      const auto [least, most] =
        std::minmax(this->places[edge.first][axis], this->places[edge.second][axis]);
      contour.touchesBoundary = contour.touchesBoundary || most == 0 || least == extents[axis] - 1;
      inBox = inBox && least >= boxFirst && most <= boxLast;
    }
    contour.touchesBox = contour.touchesBox || inBox;
  }

  std::vector<Place> places;
  Components whole, inStep;
  std::vector<Edge> crossings;
};

/// Whether nothing beyond a vertex can be reached without going back by the threshold.
bool isPersistent(const std::vector<Place>& places, const Values& values, int start, bool isPeak,
  bool convexHull, double threshold)
{
  std::vector<int> reached = { start };
  for (std::size_t i = 0; i < reached.size(); ++i)
  {
    for (int v = 0; v < static_cast<int>(values.size()); ++v)
    {
      const int axes = axesBetween(places[reached[i]], places[v], convexHull);
      if (axes == 0 || (axes > 1 && convexHull && isPeak) ||
        std::count(reached.begin(), reached.end(), v) > 0)
      {
        continue;
      }
      if (isLower(values, start, v) == isPeak)
      {
        return false;
      }
      if (std::abs(values[v] - values[start]) < threshold)
      {
        reached.push_back(v);
      }
    }
  }
  return true;
}

/// One crossing edge of each of a step's contours that has a persistent extremum on both sides.
std::vector<Edge> persistentContours(const std::vector<int>& extents, const Values& values,
  double level, bool convexHull, double threshold)
{
  Sides sides(extents, values, level, convexHull);
  std::vector<int> extrema;
  for (int v = 0; v < static_cast<int>(values.size()); ++v)
  {
    if (isPersistent(sides.places, values, v, true, convexHull, threshold) ||
      isPersistent(sides.places, values, v, false, convexHull, threshold))
    {
      extrema.push_back(v);
    }
  }
  std::map<Edge, Edge> contours;
  for (const Edge& edge : sides.crossings)
  {
    contours[sides.nameOf(edge)] = edge;
  }
  std::vector<Edge> kept;
  for (const auto& [name, edge] : contours)
  {
    Components halves = sides.whole;
    for (const auto& [other, unused] : contours)
    {
      halves.join(other.first, other == name ? other.first : other.second);
    }
    const auto hasExtremum = [&](int end) {
      return std::any_of(
        extrema.begin(), extrema.end(), [&](int v) { return halves.find(v) == halves.find(end); });
    };
    if (hasExtremum(edge.first) && hasExtremum(edge.second))
    {
      kept.push_back(edge);
    }
  }
  return kept;
}

template <typename Name>
std::vector<SpaceTimeContour> listOf(const std::map<Name, SpaceTimeContour>& named)
{
  std::vector<SpaceTimeContour> contours;
  std::transform(named.begin(), named.end(), std::back_inserter(contours),
    [](const auto& entry) { return entry.second; });
  return contours;
}

}

std::vector<SpaceTimeContour> spaceTimeContours(const std::vector<int>& extents,
  const Values& values, double level, bool convexHull, int boxFirst, int boxLast)
{
  Sides sides(extents, values, level, convexHull);
  std::map<Edge, SpaceTimeContour> named;
  std::set<Edge> stepContours;
  for (const Edge& edge : sides.crossings)
  {
    const auto [a, b] = edge;
    SpaceTimeContour& contour = named[sides.nameOf(edge)];
    contour.contoursAtStep.resize(extents.back());
    contour.contoursAtStep[sides.places[a].back()] += sides.isInStep(edge) &&
        stepContours.emplace(sides.inStep.find(a), sides.inStep.find(b)).second
      ? 1
      : 0;
    sides.noteContact(edge, extents, boxFirst, boxLast, contour);
  }
  return listOf(named);
}

std::vector<SpaceTimeContour> contoursOfSimplifiedSteps(const std::vector<int>& extents,
  const Values& values, double level, bool convexHull, int boxFirst, int boxLast, double threshold)
{
  const int stepCount = extents.back();
  const int size = static_cast<int>(values.size()) / stepCount;
  const auto partOf = [&](long first, int count) {
    std::vector<int> part = extents;
    part.back() = count;
    return std::pair(
      part, Values(values.begin() + first * size, values.begin() + (first + count) * size));
  };
  std::vector<Sides> pairs;
  std::map<std::pair<int, Edge>, int> ids;
  for (int first = 0; first + 1 < stepCount; ++first)
  {
    Sides& pair =
      pairs.emplace_back(partOf(first, 2).first, partOf(first, 2).second, level, convexHull);
    for (const Edge& edge : pair.crossings)
    {
      ids.try_emplace({ first, pair.nameOf(edge) }, static_cast<int>(ids.size()));
    }
  }
  const auto idOf = [&](int pair, const Edge& edge, int shift) {
    return ids.at({ pair, pairs[pair].nameOf({ edge.first + shift, edge.second + shift }) });
  };
  Components joined(ids.size());
  std::vector<std::pair<int, int>> stepContours;
  for (int step = 0; step < stepCount; ++step)
  {
    const auto [part, own] = partOf(step, 1);
    for (const Edge& edge : persistentContours(part, own, level, convexHull, threshold))
    {
      const int id = step == 0 ? idOf(0, edge, 0) : idOf(step - 1, edge, size);
      joined.join(id, step + 1 < stepCount ? idOf(step, edge, 0) : id);
      stepContours.emplace_back(id, step);
    }
  }
  std::map<int, SpaceTimeContour> named;
  for (const auto& [id, step] : stepContours)
  {
    named[joined.find(id)].contoursAtStep.resize(stepCount);
    ++named[joined.find(id)].contoursAtStep[step];
  }
  for (int first = 0; first + 1 < stepCount; ++first)
  {
    for (const Edge& edge : pairs[first].crossings)
    {
      if (const auto found = named.find(joined.find(idOf(first, edge, 0))); found != named.end())
      {
        pairs[first].noteContact(edge, extents, boxFirst, boxLast, found->second);
      }
    }
  }
  return listOf(named);
}

}
