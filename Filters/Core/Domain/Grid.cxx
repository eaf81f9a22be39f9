#include "Domain/Grid.h"

#include <numeric>

namespace isotopo
{
namespace
{

/// Counts through all moves in base three, the first axis fastest. Returns false after the last.
bool advance(Grid::Move& move, int dimension)
{
  for (int axis = 0; axis < dimension; ++axis)
  {
    if (++move[axis] <= 1)
    {
      return true;
    }
    move[axis] = -1;
  }
  return false;
}

}

Grid::Grid(const std::vector<VertexId>& extents, Connectivity connectivity, bool mirrored)
  : Rule(connectivity)
  , Mirrored(mirrored)
{
  for (const VertexId extent : extents)
  {
    if (extent < 1 || __builtin_mul_overflow(this->VertexCount, extent, &this->VertexCount))
    {
      throw Error("A grid needs at least one point along each axis, and fewer than 2^63 in all.");
    }
    if (extent > 1)
    {
      this->Extents.push_back(extent);
    }
  }
  if (this->Extents.empty())
  {
    throw Error("The grid is a single point, which has no contours.");
  }
  if (this->dimension() > MaximumDimension)
  {
    throw Error("A grid may have at most 8 axes. Give a larger dimension as a mesh.");
  }
  if (connectivity == Connectivity::MarchingCubes && this->dimension() > 3)
  {
    throw Error("MarchingCubes connectivity needs a grid of at most 3 axes.");
  }
  this->listDirections();
  this->listStar();
}

bool Grid::joins(const Move& move, Side side) const
{
  int forward = 0;
  int backward = 0;
  for (int axis = 0; axis < this->dimension(); ++axis)
  {
    if (std::abs(move[axis]) > 1)
    {
      return false;
    }
    forward += move[axis] == this->diagonalSign(axis) ? 1 : 0;
    backward += move[axis] == -this->diagonalSign(axis) ? 1 : 0;
  }
  if (this->Rule == Connectivity::Simplicial)
  {
    return (forward == 0) != (backward == 0);
  }
  const int axes = forward + backward;
  const int mostAxes = side == Upper            ? 1
    : this->Rule == Connectivity::MarchingCubes ? 2
                                                : MaximumDimension;
  return axes >= 1 && axes <= mostAxes;
}

Grid::Direction Grid::directionOf(const Move& move) const
{
  Direction direction{ move, 0, 0, { this->joins(move, Lower), this->joins(move, Upper) } };
  VertexId stride = 1;
  for (int axis = 0; axis < this->dimension(); ++axis)
  {
    direction.delta += move[axis] * stride;
    direction.blockedBy |= ((move[axis] < 0 ? 1U : 0U) | (move[axis] > 0 ? 2U : 0U)) << (2 * axis);
    stride *= this->Extents[axis];
  }
  return direction;
}

void Grid::listDirections()
{
  Move move{};
  std::fill_n(move.begin(), this->dimension(), -1);
  do
  {
    const Direction direction = this->directionOf(move);
    if (direction.joins[Lower] || direction.joins[Upper])
    {
      this->Directions.push_back(direction);
      this->Deltas.push_back(direction.delta);
    }
  } while (advance(move, this->dimension()));
}

// A Freudenthal simplex is a closed walk that takes one step along each axis and one back along
// the main diagonal. So the simplices at a vertex are the orders of these d + 1 steps.
void Grid::listStar()
{
  const int d = this->dimension();
  std::vector<int> steps(d + 1);
  std::iota(steps.begin(), steps.end(), 0);
  do
  {
    Move place{};
    Faces blockedBy = 0;
    for (const int step : steps)
    {
      const Direction corner = this->directionOf(place);
      this->StarDeltas.push_back(corner.delta);
      blockedBy |= corner.blockedBy;
      for (int axis = 0; axis < d; ++axis)
      {
        place[axis] += this->diagonalSign(axis) * ((step == axis ? 1 : 0) - (step == d ? 1 : 0));
      }
    }
    this->StarBlockedBy.push_back(blockedBy);
  } while (std::next_permutation(steps.begin(), steps.end()));
}

}
