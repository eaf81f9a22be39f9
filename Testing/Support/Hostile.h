// Fields built to hurt, of about `size` vertices each.
#pragma once

#include "Complex.h"

#include <array>

namespace support
{

struct FlatGrid
{
  int width, height;
  Values values;
};

/// A strip whose values swing ever wider, so that its trees are as deep as they can be.
FlatGrid zigzag(int size);

/// One ridge and one valley that wind around each other, so that paths and contours are long.
FlatGrid spiral(int size);

/// Three values, and a critical point at most vertices.
FlatGrid checkerboard(int size);

struct Hub
{
  Complex complex;
  std::vector<std::array<double, 3>> places;
  Values values;
};

/// A disk or a ball whose one inner vertex, the last, is joined to all others. Half of them are
/// above it, in as many link components as can be.
Hub hub(int dimension, int size);

/// A disk whose hub has half of all vertices as inner neighbours, and a random field.
Hub wheel(int size);

}
