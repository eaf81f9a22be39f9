// The benchmark's inputs. Each has its field as the active scalars.
#pragma once

#include "Harness.h"

#include <array>

namespace bench
{

using Place = std::array<double, 3>;

Source realData(const std::string& file, const std::string& array);

/// A sum of twelve plane waves in fixed random directions, of one to `frequency` periods a unit.
std::function<double(const Place&)> waves(double frequency, unsigned seed);

/// The unit cube with `size` points along each axis.
Source image(int size, const std::function<double(const Place&)>& field);
DataSet imagePart(
  int size, std::array<int, 6> extent, const std::function<double(const Place&)>& field);
Source whiteNoise(int size);

/// A box of cubes, one unit long, with six tetrahedra in each cube whose center `isSolid`.
Source tetrahedra(const std::array<int, 3>& cubes, const std::function<double(const Place&)>& field,
  const std::function<bool(const Place&)>& isSolid = {});

/// A mesh of tetrahedra with its points and its cells in random order.
Source shuffled(const Source& mesh);

}
