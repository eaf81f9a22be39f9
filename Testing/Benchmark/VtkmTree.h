#pragma once

#include <array>
#include <vector>

namespace bench
{

/// Runs VTK-m's fully augmented contour tree on a grid.
void runVtkmTree(const std::vector<float>& values, const std::array<int, 3>& extents);

}
