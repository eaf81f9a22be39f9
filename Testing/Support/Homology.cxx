#include "Homology.h"

#include <algorithm>
#include <map>
#include <set>

namespace support
{
namespace
{

/// The faces with `size` distinct corners.
std::set<Simplex> facesOf(const Complex& complex, std::size_t size)
{
  std::set<Simplex> faces;
  for (const Simplex& simplex : complex.simplices)
  {
    for (unsigned subset = 0; subset < 1U << simplex.size(); ++subset)
    {
      std::set<int> corners;
      for (std::size_t i = 0; i < simplex.size(); ++i)
      {
        corners.insert(simplex.begin() + i, simplex.begin() + i + (subset >> i & 1));
      }
      if (corners.size() == size)
      {
        faces.emplace(corners.begin(), corners.end());
      }
    }
  }
  return faces;
}

int rankOfBoundaries(const std::set<Simplex>& faces)
{
  std::map<Simplex, std::set<Simplex>> pivots;
  for (const Simplex& face : faces)
  {
    std::set<Simplex> column;
    for (std::size_t i = 0; i < face.size(); ++i)
    {
      Simplex facet = face;
      facet.erase(facet.begin() + i);
      column.insert(facet);
    }
    while (!column.empty() && !pivots.emplace(*column.rbegin(), column).second)
    {
      for (const Simplex& facet : pivots[*column.rbegin()])
      {
        if (column.erase(facet) == 0)
        {
          column.insert(facet);
        }
      }
    }
  }
  return static_cast<int>(pivots.size());
}

}

int countCycles(const Complex& complex)
{
  const std::set<Simplex> edges = facesOf(complex, 2);
  return static_cast<int>(edges.size()) - rankOfBoundaries(edges) -
    rankOfBoundaries(facesOf(complex, 3));
}

}
