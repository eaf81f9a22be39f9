#include "Hostile.h"

#include <cmath>
#include <functional>

namespace support
{
namespace
{

FlatGrid sample(int width, int height, const std::function<double(int, int)>& valueAt)
{
  FlatGrid grid{ width, height, {} };
  for (int v = 0; v < width * height; ++v)
  {
    grid.values.push_back(valueAt(v % width, v / width));
  }
  return grid;
}

int oddSideOf(int size)
{
  return static_cast<int>(std::sqrt(size)) | 1;
}

Hub disk(int size)
{
  Hub result{ { size + 1, {} }, {}, {} };
  for (int v = 0; v < size; ++v)
  {
    result.complex.simplices.push_back({ size, v, (v + 1) % size });
    result.places.push_back({ std::cos(2 * M_PI * v / size), std::sin(2 * M_PI * v / size), 0 });
    result.values.push_back(v % 2 == 0 ? v + 1 : -v);
  }
  return result;
}

/// The cone over rings of latitude and their two poles.
Hub ball(int size)
{
  const int side = oddSideOf(size) + 1;
  const int south = side * side;
  Hub result{ { south + 3, {} }, {}, {} };
  const auto at = [&](int x, int y) {
    return y < 0 ? south : y == side ? south + 1 : y * side + x % side;
  };
  for (int v = 0; v < south + side; ++v)
  {
    const int x = v % side;
    const int y = v / side;
    if (y < side)
    {
      result.complex.simplices.push_back({ south + 2, at(x, y - 1), at(x + 1, y), at(x, y) });
      const double around = 2 * M_PI * x / side;
      const double down = M_PI * (y + 1) / (side + 1);
      result.places.push_back(
        { std::cos(around) * std::sin(down), std::sin(around) * std::sin(down), -std::cos(down) });
      result.values.push_back(x % 2 == 0 && y % 2 == 0 ? v + 1 : -v);
    }
    if (y > 0)
    {
      result.complex.simplices.push_back(
        { south + 2, at(x, y - 1), at(x + 1, y - 1), at(x + 1, y) });
    }
  }
  result.places.insert(result.places.end(), { { 0, 0, -1 }, { 0, 0, 1 } });
  result.values.insert(result.values.end(), { -0.5, -0.5 });
  return result;
}

}

FlatGrid zigzag(int size)
{
  return sample(size / 3, 3, [](int x, int /*y*/) { return x % 2 == 0 ? x : -x; });
}

FlatGrid spiral(int size)
{
  const int side = oddSideOf(size);
  return sample(side, side, [middle = side / 2](int x, int y) {
    const double radius = std::hypot(x - middle, y - middle);
    return radius * std::sin(radius / 2 + std::atan2(x - middle, y - middle));
  });
}

FlatGrid checkerboard(int size)
{
  return sample(oddSideOf(size), oddSideOf(size), [](int x, int y) { return x % 2 + y % 2; });
}

Hub wheel(int size)
{
  const int spokes = size / 2;
  Random random(1);
  Hub result{ { 2 * spokes + 1, {} }, {}, randomValues(random, 2 * spokes + 1, 1000) };
  for (int v = 0; v < 2 * spokes; ++v)
  {
    const auto ahead = [&](int steps) { return (v + steps) % (2 * spokes); };
    result.complex.simplices.push_back({ v, ahead(1), ahead(2) });
    if (v % 2 == 0)
    {
      result.complex.simplices.push_back({ 2 * spokes, v, ahead(2) });
    }
    const double angle = M_PI * v / spokes;
    result.places.push_back({ (1 + v % 2) * std::cos(angle), (1 + v % 2) * std::sin(angle), 0 });
  }
  result.places.push_back({ 0, 0, 0 });
  result.values.back() = 500;
  return result;
}

Hub hub(int dimension, int size)
{
  Hub result = dimension == 2 ? disk(size) : ball(size);
  result.places.push_back({ 0, 0, 0 });
  result.values.push_back(0);
  return result;
}

}
