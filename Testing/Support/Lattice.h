// The simplices of grids with gaps, periodic axes and refinement, from the definition.
#pragma once

#include "Support/Complex.h"

#include <functional>

namespace support
{

using Site = std::vector<int>;

struct Lattice
{
  std::vector<int> extents;
  std::vector<bool> periodic;
  /// The vertex at each site, with the first axis fastest; -1 for a gap. Several may have the same.
  std::vector<int> vertices;
  /// For each site, whether the cell that starts there is hidden. It may be empty.
  std::vector<bool> hidden = {};

  int indexOf(const Site& site) const;
  Site siteAt(int index) const;

  /// Calls `visit` with the sites' indices at the corners of each cell that is not hidden.
  void forEachCell(const std::function<void(const std::vector<int>&)>& visit) const;

  /// The simplices with distinct corners and no gap. With `keepsThinParts`, what is left of all.
  Complex complex(int vertexCount, bool keepsThinParts = false) const;
};

}
