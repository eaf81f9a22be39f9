#pragma once

#include <array>

namespace bench
{

/// Runs VTK-m's fully augmented contour tree on a grid.
void runVtkmTree(const float* values, const std::array<int, 3>& extents);
void runVtkmTree(const unsigned char* values, const std::array<int, 3>& extents);

}
