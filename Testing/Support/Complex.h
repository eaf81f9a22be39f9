// Simplicial complexes and fields for tests, in the plainest form.
#pragma once

#include <random>
#include <vector>

namespace support
{

using Simplex = std::vector<int>;
using Values = std::vector<double>;
using Random = std::mt19937;

struct Complex
{
  int vertexCount = 0;
  std::vector<Simplex> simplices;

  int dimension() const;
};

int uniform(Random& random, int least, int most);

/// A grid's simplices, as the cliques of the neighbour rule. Periodic axes wrap.
Complex gridComplex(const std::vector<int>& extents, bool periodic = false);

/// Extents from 1 to `most` along `dimension` axes, at least two along the last.
std::vector<int> randomExtents(Random& random, int dimension, int most);

/// Takes out about `share` of the simplices, but not all.
Complex withHoles(Complex complex, double share, Random& random);

/// Renumbers the vertices, and reorders the simplices and their corners.
Complex shuffled(Complex complex, Random& random);

/// Simplices of mixed dimensions on random vertices: no manifold, and often in several components.
Complex randomComplex(Random& random, int dimension);

/// Random whole numbers below `levels`. Few levels give many ties.
Values randomValues(Random& random, int count, int levels);

/// Random values after some rounds of averaging along edges.
Values smoothValues(Random& random, const Complex& complex, int rounds);

/// The order of vertices that the product promises.
inline bool isLower(const Values& values, int a, int b)
{
  return values[a] < values[b] || (values[a] == values[b] && a < b);
}

}
