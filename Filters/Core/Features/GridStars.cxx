#include "Features/GridStars.h"

namespace isotopo
{

GridStars::GridStars(const FeatureField& input, Span<const Index> labels)
  : Input(input)
  , Labels(labels)
{
  const Grid* grid = std::get_if<Grid>(&input.domain);
  if (!grid || grid->dimension() != 3 || grid->connectivity() != Connectivity::Simplicial)
  {
    return;
  }
  this->Box = grid;
  if (const Geometry::Patch* lattice = input.geometry.onlyLattice(); lattice &&
      std::equal(lattice->axes.begin(), lattice->axes.end(), grid->extents().begin(),
        grid->extents().end(), [](const auto& ticks, VertexId extent) {
          return ticks.size() == static_cast<std::size_t>(extent);
        }))
  {
    this->Lattice = lattice;
  }
  for (int axis = 0; axis < 3; ++axis)
  {
    this->PeriodicFaces |= grid->isPeriodic(axis) ? 3U << 2 * axis : 0;
  }
  for (int corner = 0; corner < 4 * SimplexCount; ++corner)
  {
    for (int d = 0; d < DirectionCount; ++d)
    {
      if (grid->directions()[d].blockedBy == grid->movesOfSimplex(corner / 4)[corner % 4])
      {
        this->Simplices[corner] = d + 1;
        this->SimplicesWith[d] |= 1U << corner / 4;
      }
    }
  }
  for (Grid::Faces faces = 0; faces < 64; ++faces)
  {
    this->Shapes.push_back(this->shapeOn(faces));
  }
}

GridStars::Shape GridStars::shapeOn(Grid::Faces faces) const
{
  Shape shape;
  shape.simplices = (1U << SimplexCount) - 1;
  for (int d = 0; d < DirectionCount; ++d)
  {
    const bool isOpen = (this->Box->directions()[d].blockedBy & faces) == 0;
    shape.directions |= isOpen ? 1U << d : 0;
    shape.simplices &= isOpen ? ~0U : ~this->SimplicesWith[d];
  }
  // A facet lies in a face if neither of its two moves leaves that face for the opposite one.
  const Grid::Faces inward = (faces & 0x15) << 1 | (faces & 0x2a) >> 1;
  for (int s = 0; s < SimplexCount; ++s)
  {
    const Span<const Grid::Faces> moves = this->Box->movesOfSimplex(s);
    for (int apex = 1; apex < 4 && (shape.simplices >> s & 1) != 0; ++apex)
    {
      if ((inward & ~(moves[1 + apex % 3] | moves[1 + (apex + 1) % 3])) != 0)
      {
        shape.apexes.push_back(4 * s + apex);
      }
    }
  }
  return shape;
}

void GridStars::readCorners(VertexId v, const Shape& shape, Corners& corners) const
{
  const Geometry& geometry = this->Input.geometry;
  const Geometry::Patch* const lattice = this->Lattice;
  const std::vector<VertexId>& extents = this->Box->extents();
  const VertexId row = v / extents[0];
  const std::array<VertexId, 3> place = { v % extents[0], row % extents[1], row / extents[1] };
  this->Input.field.visit([&](const auto* values) {
    const auto cornerAt = [&](VertexId w, const Grid::Move& move) {
      const auto offset = [&](int a) { return lattice->axes[a][place[a] + move[a]].offset; };
      return Star::Corner{ this->Input.idOf(w),
        lattice ? lattice->origin + offset(1) + offset(2) + offset(0) : geometry.position(w),
        static_cast<double>(values[w]), this->Labels[w], false };
    };
    corners[0] = cornerAt(v, {});
    for (std::uint32_t bits = shape.directions; bits != 0; bits &= bits - 1)
    {
      const Grid::Direction& direction = this->Box->directions()[__builtin_ctz(bits)];
      corners[__builtin_ctz(bits) + 1] = cornerAt(v + direction.delta, direction.move);
    }
  });
}

bool GridStars::trace(VertexId v, StarTracer& tracer) const
{
  const Grid::Faces faces = this->Box ? this->Box->facesOf(v) : 0;
  if (!this->Box || (faces & this->PeriodicFaces) != 0 || this->Box->isNearGap(v))
  {
    return false;
  }
  const Shape& shape = this->Shapes[faces];
  std::uint32_t cut = 0;
  std::uint32_t ofOthers = 0;
  for (std::uint32_t bits = shape.directions; bits != 0; bits &= bits - 1)
  {
    const int d = __builtin_ctz(bits);
    const bool isIn = this->Labels[this->Box->step(v, d)] == this->Labels[v];
    cut |= this->SimplicesWith[d] * static_cast<std::uint32_t>(!isIn);
    ofOthers |=
      this->SimplicesWith[d] * static_cast<std::uint32_t>(isIn & (2 * d < DirectionCount));
  }
  cut &= shape.simplices & ~ofOthers;
  if (cut == 0 && faces == 0)
  {
    return true;
  }
  Corners corners; // NOLINT: all that the simplices have are filled next.
  this->readCorners(v, shape, corners);
  tracer.start(corners.data());
  for (; cut != 0; cut &= cut - 1)
  {
    tracer.cutSimplex(this->Simplices.data() + std::ptrdiff_t{ 4 } * __builtin_ctz(cut));
  }
  for (const int apex : shape.apexes)
  {
    tracer.closeFacet(&this->Simplices[apex - apex % 4], &this->Simplices[apex]);
  }
  tracer.start(nullptr); // The tracer outlives the corners.
  return true;
}

}
