#pragma once

#include "Input/Domains.h"

namespace isotopo
{

/// Three places in a polygon's list of corners.
using Triangle = std::array<int, 3>;

/// Triangles that fill a polygon that is not convex. Returns none where the fan from the corner
/// `apex` is to be used: for a convex polygon, and for one that crosses itself and so has no
/// inside.
std::vector<Triangle> splitConcavePolygon(const std::vector<Point>& corners, std::size_t apex);

}
