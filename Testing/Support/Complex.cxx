#include "Support/Complex.h"

#include <algorithm>
#include <numeric>

namespace support
{
namespace
{

/// The vertex at a place, or -1 outside the grid.
int vertexAt(const std::vector<int>& place, const std::vector<int>& extents, bool periodic)
{
  int vertex = 0;
  for (std::size_t axis = place.size(); axis-- > 0;)
  {
    const int wrapped = (place[axis] + extents[axis]) % extents[axis];
    if (wrapped != place[axis] && !periodic)
    {
      return -1;
    }
    vertex = vertex * extents[axis] + wrapped;
  }
  return vertex;
}

}

int Complex::dimension() const
{
  std::size_t width = 1;
  for (const Simplex& simplex : this->simplices)
  {
    width = std::max(width, simplex.size());
  }
  return static_cast<int>(width) - 1;
}

int uniform(Random& random, int least, int most)
{
  return least + static_cast<int>(random() % (most - least + 1));
}

Complex gridComplex(const std::vector<int>& allExtents, bool periodic)
{
  std::vector<int> extents;
  std::copy_if(allExtents.begin(), allExtents.end(), std::back_inserter(extents),
    [](int extent) { return extent > 1; });
  Complex complex{ std::accumulate(extents.begin(), extents.end(), 1, std::multiplies<>()), {} };
  std::vector<int> axes(extents.size());
  std::iota(axes.begin(), axes.end(), 0);
  for (int start = 0; start < complex.vertexCount; ++start)
  {
    do
    {
      std::vector<int> place;
      for (int rest = start; place.size() < extents.size(); rest /= extents[place.size() - 1])
      {
        place.push_back(rest % extents[place.size()]);
      }
      Simplex simplex{ start };
      for (const int axis : axes)
      {
        place[axis] += axis == 0 ? -1 : 1;
        simplex.push_back(vertexAt(place, extents, periodic));
      }
      if (simplex.back() >= 0)
      {
        complex.simplices.push_back(simplex);
      }
    } while (std::next_permutation(axes.begin(), axes.end()));
  }
  return complex;
}

std::vector<int> randomExtents(Random& random, int dimension, int most)
{
  std::vector<int> extents(dimension);
  for (int& extent : extents)
  {
    extent = uniform(random, 0, 11) == 0 ? 1 : uniform(random, 2, most);
  }
  extents.back() = std::max(extents.back(), 2);
  return extents;
}

Complex withHoles(Complex complex, double share, Random& random)
{
  auto& simplices = complex.simplices;
  simplices.erase(std::remove_if(simplices.begin() + 1, simplices.end(),
                    [&](const Simplex&) { return uniform(random, 0, 999) < 1000 * share; }),
    simplices.end());
  return complex;
}

Complex shuffled(Complex complex, Random& random)
{
  std::vector<int> names(complex.vertexCount);
  std::iota(names.begin(), names.end(), 0);
  std::shuffle(names.begin(), names.end(), random);
  std::shuffle(complex.simplices.begin(), complex.simplices.end(), random);
  for (Simplex& simplex : complex.simplices)
  {
    std::transform(
      simplex.begin(), simplex.end(), simplex.begin(), [&](int v) { return names[v]; });
    std::shuffle(simplex.begin(), simplex.end(), random);
  }
  return complex;
}

Complex randomComplex(Random& random, int dimension)
{
  Complex complex{ uniform(random, dimension + 2, 24), {} };
  Simplex all(complex.vertexCount);
  std::iota(all.begin(), all.end(), 0);
  for (int count = uniform(random, 1, 30); count > 0; --count)
  {
    std::shuffle(all.begin(), all.end(), random);
    const int own = count == 1 ? dimension : uniform(random, 1, dimension);
    complex.simplices.emplace_back(all.begin(), all.begin() + own + 1);
  }
  return complex;
}

Values randomValues(Random& random, int count, int levels)
{
  Values values(count);
  std::generate(values.begin(), values.end(), [&] { return uniform(random, 0, levels - 1); });
  return values;
}

Values smoothValues(Random& random, const Complex& complex, int rounds)
{
  Values values = randomValues(random, complex.vertexCount, 1000000);
  for (; rounds > 0; --rounds)
  {
    Values sums = values;
    Values counts(values.size(), 1);
    for (const Simplex& simplex : complex.simplices)
    {
      const double sum = std::accumulate(simplex.begin(), simplex.end(), 0.0,
        [&](double total, int v) { return total + values[v]; });
      for (const int v : simplex)
      {
        sums[v] += sum;
        counts[v] += static_cast<double>(simplex.size());
      }
    }
    std::transform(sums.begin(), sums.end(), counts.begin(), values.begin(), std::divides<>());
  }
  return values;
}

}
