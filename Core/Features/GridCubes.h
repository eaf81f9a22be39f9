#pragma once

#include "Features/StarTracer.h"

namespace isotopo
{

/// The cubes of a plain part of a grid. Their labels tell which are cut and which close the
/// boundary, so the tracer needs no Star, and most corners are never read.
class GridCubes
{
public:
  GridCubes(const FeatureField& input, const CellCuts& shape, Span<const Index> labels);

  /// False for a vertex that needs its Star: on another domain, near a gap or on a periodic side.
  bool trace(VertexId v, StarTracer& tracer) const;

private:
  using Cube = std::array<Star::Corner, 8>;

  void traceCube(VertexId v, unsigned center, Grid::Faces faces, StarTracer& tracer) const;
  void readCube(VertexId first, unsigned center, Cube& corners) const;

  const FeatureField& Input;
  const CellCuts& Shape;
  Span<const Index> Labels;
  /// Null if no vertex is served.
  const Grid* Box = nullptr;
  /// Null unless the positions are those of a lattice with the grid's axes.
  const Geometry::Patch* Lattice = nullptr;
  Grid::Faces PeriodicFaces = 0;
  /// For each corner, its id less that of corner 0, and the cube's faces that have it.
  std::array<VertexId, 8> Deltas{};
  std::array<Grid::Faces, 8> FacesAt{};
};

}
