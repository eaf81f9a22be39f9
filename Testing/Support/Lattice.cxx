#include "Support/Lattice.h"

#include <algorithm>
#include <numeric>
#include <set>

namespace support
{

int Lattice::indexOf(const Site& site) const
{
  int index = 0;
  for (std::size_t a = site.size(); a-- > 0;)
  {
    index = index * this->extents[a] + site[a] % this->extents[a];
  }
  return index;
}

Site Lattice::siteAt(int index) const
{
  Site site;
  for (const int extent : this->extents)
  {
    site.push_back(index % extent);
    index /= extent;
  }
  return site;
}

void Lattice::forEachCell(const std::function<void(const std::vector<int>&)>& visit) const
{
  for (int start = 0; start < static_cast<int>(this->vertices.size()); ++start)
  {
    std::vector<int> corners;
    bool exists = this->hidden.empty() || !this->hidden[start];
    for (int corner = 0; corner < 1 << this->extents.size(); ++corner)
    {
      Site site = this->siteAt(start);
      for (std::size_t a = 0; a < site.size(); ++a)
      {
        site[a] += corner >> a & 1;
        exists = exists && (site[a] < this->extents[a] || this->periodic[a]);
      }
      corners.push_back(this->indexOf(site));
    }
    if (exists)
    {
      visit(corners);
    }
  }
}

Complex Lattice::complex(int vertexCount, bool keepsThinParts) const
{
  std::set<Simplex> simplices;
  this->forEachCell([&](const std::vector<int>& corners) {
    std::vector<int> axes(this->extents.size());
    std::iota(axes.begin(), axes.end(), 0);
    do
    {
      // The walk starts at the high end of the first axis, which is mirrored.
      int corner = 1;
      std::set<int> simplex{ this->vertices[corners[corner]] };
      for (const int axis : axes)
      {
        simplex.insert(this->vertices[corners[corner ^= 1 << axis]]);
      }
      simplex.erase(-1);
      if (simplex.size() > (keepsThinParts ? 1 : axes.size()))
      {
        simplices.emplace(simplex.begin(), simplex.end());
      }
    } while (std::next_permutation(axes.begin(), axes.end()));
  });
  return { vertexCount, { simplices.begin(), simplices.end() } };
}

}
