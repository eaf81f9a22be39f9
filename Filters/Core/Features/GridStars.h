#pragma once

#include "Features/StarTracer.h"

namespace isotopo
{

/// The stars of a grid of three axes, from tables. They spare the tracer the reading of a Star, and
/// the search for the simplices that are cut and for the boundary.
class GridStars
{
public:
  GridStars(const FeatureField& input, Span<const Index> labels);

  /// False if the tables do not serve the vertex: on another domain, near a gap or on a periodic
  /// side.
  bool trace(VertexId v, StarTracer& tracer) const;

private:
  static constexpr int DirectionCount = 14;
  static constexpr int SimplexCount = 24;
  using Corners = std::array<Star::Corner, DirectionCount + 1>;

  /// What is left of a star on some faces of the box. Both masks have a bit for each.
  struct Shape
  {
    std::uint32_t directions = 0, simplices = 0;
    /// The facets on the boundary, as the places in `Simplices` of the corners opposite them.
    std::vector<int> apexes;
  };

  Shape shapeOn(Grid::Faces faces) const;
  void readCorners(VertexId v, const Shape& shape, Corners& corners) const;

  const FeatureField& Input;
  Span<const Index> Labels;
  /// Null if the tables serve no vertex.
  const Grid* Box = nullptr;
  /// Null unless the positions are those of a lattice with the grid's axes.
  const Geometry::Patch* Lattice = nullptr;
  Grid::Faces PeriodicFaces = 0;
  /// Four places for each simplex: 0 for the center, and otherwise one more than the direction.
  std::array<Index, 4 * SimplexCount> Simplices{};
  /// For each direction, the simplices that have it.
  std::array<std::uint32_t, DirectionCount> SimplicesWith{};
  std::vector<Shape> Shapes;
};

}
