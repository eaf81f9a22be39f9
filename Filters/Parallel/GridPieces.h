// Whether the ranks' datasets are the boxes of one grid.
#pragma once

#include "Input/Domains.h"
#include "Reading/Blocks.h"

namespace isotopo
{

/// What all ranks need to know of one rank's dataset.
struct GridPiece
{
  using Extent = std::array<int, 6>;

  bool hasPoints;
  /// The VTK type of a single grid, and otherwise -1.
  int type;
  /// With the ghost layers, and without.
  Extent outer, inner;
  /// Whether the cells that are no ghosts fill `inner`.
  bool isBox;
  /// For an image its origin and spacing, and otherwise its first point.
  std::array<Point, 2> place;
};

GridPiece describeGrid(vtkDataObject* data);

class GridTiling
{
public:
  explicit GridTiling(std::vector<GridPiece> pieces);

  /// Whether the pieces are all of one grid.
  bool isOneGrid() const { return this->IsOneGrid; }

  /// Whether each of its cells is in just one piece, apart from ghosts.
  bool isExact() const { return this->IsExact; }

  const Box& whole() const { return this->Whole; }
  Box outer(int rank) const;

  /// Empty for a piece without cells of its own.
  Box inner(int rank) const;

  /// The cells of a box of points.
  Box cellsOf(Box points) const;

private:
  std::vector<GridPiece> Pieces;
  Box Whole;
  bool IsOneGrid = true;
  bool IsExact = true;
};

}
