// Contours of a grid with time, by labelling both sides of a level. It shares no code with the
// product.
#pragma once

#include "Support/Complex.h"

namespace support
{

struct SpaceTimeContour
{
  std::vector<int> contoursAtStep;
  bool touchesBoundary = false;
  bool touchesBox = false;
};

/// `extents` ends with the number of steps. The box runs from `boxFirst` to `boxLast` along every
/// axis of space. With `convexHull`, all neighbours below the level are joined, and above it those
/// along the axes; otherwise the grid's simplices join both.
std::vector<SpaceTimeContour> spaceTimeContours(const std::vector<int>& extents,
  const Values& values, double level, bool convexHull, int boxFirst, int boxLast);

/// The same if a step's contour counts only where it has, on each side, an extremum of that step
/// whose persistence is at least `threshold`. Only those contours connect one pair of steps to the
/// next. Space-time contours that have none are left out.
std::vector<SpaceTimeContour> contoursOfSimplifiedSteps(const std::vector<int>& extents,
  const Values& values, double level, bool convexHull, int boxFirst, int boxLast, double threshold);

}
