// How an outline cuts a cell. The tables come from walking round the cell's faces, so no direction
// and no order of the corners is preferred.
#pragma once

#include "Base/Types.h"

#include <array>
#include <vector>

namespace isotopo
{

struct CellCuts
{
  /// Corners in cyclic order.
  using Ring = std::vector<int>;

  /// An edge from a corner in the region to one outside.
  struct Crossing
  {
    Index in, out;

    friend bool operator==(Crossing a, Crossing b) { return a.in == b.in && a.out == b.out; }
  };
  using Polygon = std::vector<Crossing>;

  static CellCuts simplex(int dimension);

  /// A square or a cube. Bit a of a corner's number is its place along axis a. Other cells, such as
  /// wedges, are cubes that repeat corners.
  static CellCuts cube(int dimension);

  int dimension;
  /// The number of corners.
  std::size_t width;
  /// A cube's are in the order of Grid::Faces.
  std::vector<Ring> facets;
  /// For each set of corners in the region, as bits. Empty past three dimensions.
  std::vector<std::vector<Polygon>> polygons = {};

  bool isSimplex() const { return this->width == this->dimension + 1U; }
};

}
