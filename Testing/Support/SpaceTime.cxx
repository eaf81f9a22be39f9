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

}

// In a box, a contour is a component below the level and one above it that touch.
std::vector<SpaceTimeContour> spaceTimeContours(const std::vector<int>& extents,
  const Values& values, double level, bool convexHull, int boxFirst, int boxLast)
{
  std::vector<Place> places;
  while (places.size() < values.size())
  {
    places.push_back(placeOf(static_cast<int>(places.size()), extents));
  }
  Components whole(values.size());
  Components inStep(values.size());
  std::vector<Edge> crossings;
  for (int a = 0; a < static_cast<int>(values.size()); ++a)
  {
    for (int b = 0; b < static_cast<int>(values.size()); ++b)
    {
      const int axes = axesBetween(places[a], places[b], convexHull);
      const bool isEdge = axes == 1 || (axes > 1 && !convexHull);
      if ((values[a] < level) == (values[b] < level) && (isEdge || (axes > 1 && values[a] < level)))
      {
        whole.join(a, b);
        inStep.join(a, places[a].back() == places[b].back() ? b : a);
      }
      if (isEdge && values[a] < level && values[b] >= level)
      {
        crossings.emplace_back(a, b);
      }
    }
  }
  std::map<Edge, SpaceTimeContour> named;
  std::set<Edge> stepContours;
  for (const auto& [a, b] : crossings)
  {
    SpaceTimeContour& contour = named[{ whole.find(a), whole.find(b) }];
    contour.contoursAtStep.resize(extents.back());
    contour.contoursAtStep[places[a].back()] += places[a].back() == places[b].back() &&
        stepContours.emplace(inStep.find(a), inStep.find(b)).second
      ? 1
      : 0;
    bool inBox = true;
    for (std::size_t axis = 0; axis + 1 < extents.size(); ++axis)
    {
      const auto [least, most] = std::minmax(places[a][axis], places[b][axis]);
      contour.touchesBoundary = contour.touchesBoundary || most == 0 || least == extents[axis] - 1;
      inBox = inBox && least >= boxFirst && most <= boxLast;
    }
    contour.touchesBox = contour.touchesBox || inBox;
  }
  std::vector<SpaceTimeContour> contours;
  std::transform(named.begin(), named.end(), std::back_inserter(contours),
    [](const auto& entry) { return entry.second; });
  return contours;
}

}
