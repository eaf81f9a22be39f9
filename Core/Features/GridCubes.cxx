#include "Features/GridCubes.h"

namespace isotopo
{

GridCubes::GridCubes(const FeatureField& input, const CellCuts& shape, Span<const Index> labels)
  : Input(input)
  , Shape(shape)
  , Labels(labels)
  , Box(std::get_if<Grid>(&input.domain))
{
  // The longitudes of free points may jump within any cube.
  const bool mayJump = input.geometry.metric().isGlobe() && !input.geometry.onlyLattice();
  if (!this->Box || shape.isSimplex() || mayJump)
  {
    this->Box = nullptr;
    return;
  }
  const std::vector<VertexId>& extents = this->Box->extents();
  if (const Geometry::Patch* lattice = input.geometry.onlyLattice(); lattice &&
      std::equal(lattice->axes.begin(), lattice->axes.end(), extents.begin(), extents.end(),
        [](const auto& ticks, VertexId extent) { return countOf(ticks) == extent; }))
  {
    this->Lattice = lattice;
  }
  VertexId stride = 1;
  for (int axis = 0; axis < shape.dimension; stride *= extents[axis++])
  {
    this->PeriodicFaces |= this->Box->isPeriodic(axis) ? 3U << 2 * axis : 0;
    for (unsigned corner = 0; corner < shape.width; ++corner)
    {
      this->Deltas[corner] += stride * (corner >> axis & 1);
      this->FacesAt[corner] |= 1U << (2 * axis + (corner >> axis & 1));
    }
  }
}

/// Corner c gets the place `c ^ center`, so that the center has place 0.
void GridCubes::readCube(VertexId first, unsigned center, Cube& corners) const
{
  std::array<const Geometry::Tick*, 3> ticks{};
  for (VertexId axis = 0, rest = first; this->Lattice && axis < this->Shape.dimension;
       rest /= this->Box->extents()[axis++])
  {
    ticks[axis] = &this->Lattice->axes[axis][rest % this->Box->extents()[axis]];
  }
  const auto onLattice = [&](unsigned corner) {
    const Point row = this->Lattice->origin + ticks[1][corner >> 1 & 1].offset;
    return (ticks[2] ? row + ticks[2][corner >> 2].offset : row) + ticks[0][corner & 1].offset;
  };
  this->Input.field.visit([&](const auto* values) {
    for (unsigned corner = 0; corner < this->Shape.width; ++corner)
    {
      const VertexId w = first + this->Deltas[corner];
      corners[corner ^ center] = { this->Input.idOf(w),
        this->Lattice ? onLattice(corner) : this->Input.geometry.position(w),
        static_cast<double>(values[w]), this->Labels[w], false };
    }
  });
}

/// `v` is the cube's corner `center`, and lies on `faces` of the box.
void GridCubes::traceCube(VertexId v, unsigned center, Grid::Faces faces, StarTracer& tracer) const
{
  const VertexId first = v - this->Deltas[center];
  unsigned inside = 0;
  std::array<Index, 8> places{};
  for (unsigned corner = 0; corner < this->Shape.width; ++corner)
  {
    inside |= static_cast<unsigned>(this->Labels[first + this->Deltas[corner]] == this->Labels[v])
      << corner;
    places[corner] = static_cast<Index>(corner ^ center);
  }
  const bool isCut = inside % (1U << center) == 0 && !this->Shape.polygons[inside].empty();
  if (!isCut && faces == 0)
  {
    return;
  }
  Cube corners; // NOLINT: filled next.
  this->readCube(first, center, corners);
  tracer.start(corners.data());
  if (isCut)
  {
    tracer.cut(places.data(), inside);
  }
  for (; faces != 0; faces &= faces - 1)
  {
    tracer.close(places.data(), this->Shape.facets[lowestBit(faces)]);
  }
  tracer.start(nullptr); // The tracer outlives the corners.
}

bool GridCubes::trace(VertexId v, StarTracer& tracer) const
{
  const Grid::Faces faces = this->Box ? this->Box->facesOf(v) : 0;
  if (!this->Box || (faces & this->PeriodicFaces) != 0 || this->Box->isNearGap(v))
  {
    return false;
  }
  for (unsigned center = 0; center < this->Shape.width; ++center)
  {
    if ((faces & ~this->FacesAt[center]) == 0)
    {
      this->traceCube(v, center, faces, tracer);
    }
  }
  return true;
}

}
