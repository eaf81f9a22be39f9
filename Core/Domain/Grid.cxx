#include "Domain/Grid.h"

#include <numeric>
#include <string>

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

Grid::Grid(const std::vector<VertexId>& extents, Connectivity connectivity, bool mirrored,
  const std::vector<bool>& periodic)
  : Rule(connectivity)
  , Mirrored(mirrored)
{
  for (std::size_t axis = 0; axis < extents.size(); ++axis)
  {
    const VertexId extent = extents[axis];
    if (extent > 1 && axis < periodic.size() && periodic[axis])
    {
      if (extent == 2)
      {
        throw Error(
          "A periodic axis needs at least 3 points, and axis " + std::to_string(axis) + " has 2.");
      }
      this->PeriodicFaces |= Faces{ 3 } << 2 * std::min(this->dimension(), MaximumDimension);
    }
    if (extent < 1 || this->VertexCount > std::numeric_limits<VertexId>::max() / extent)
    {
      throw Error("A grid needs at least one point along each axis, and fewer than 2^63 in all.");
    }
    this->VertexCount *= extent;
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
  if (this->PeriodicFaces != 0 &&
    (this->dimension() > MostAxesWithTables || this->Rule == Connectivity::ConvexHull))
  {
    throw Error(
      "A periodic grid may have at most 6 axes, and cannot have ConvexHull connectivity.");
  }
  this->listDirections();
  this->listStar();
  this->tabulateMoves();
}

Grid Grid::withAdjacency(Adjacency adjacency) const
{
  Grid result = *this;
  if (adjacency == Adjacency::Simplicial)
  {
    return result;
  }
  result.Rule = Connectivity::ConvexHull;
  result.JoinedAxes = adjacency == Adjacency::Faces ? 1 : MaximumDimension;
  result.KeepsThinParts = true;
  result.Directions.clear();
  result.Deltas.clear();
  result.listDirections();
  result.tabulateMoves();
  if (result.hasGaps())
  {
    std::transform(this->Flags.begin(), this->Flags.end(), result.Flags.begin(),
      [](std::uint8_t flags) { return flags & (Gap | HiddenCell); });
    result.markGaps();
  }
  return result;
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
  const int mostAxes = this->JoinedAxes > 0     ? this->JoinedAxes
    : side == Upper                             ? 1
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
    // Two neighbours across faces are joined within the link by the diagonal between them.
    const bool isBridge = this->JoinedAxes == 1 && bitCount(direction.blockedBy) == 2;
    if (direction.joins[Lower] || direction.joins[Upper] || isBridge)
    {
      this->Directions.push_back(direction);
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
      this->StarMoves.push_back(corner.blockedBy);
      blockedBy |= corner.blockedBy;
      for (int axis = 0; axis < d; ++axis)
      {
        place[axis] += this->diagonalSign(axis) * ((step == axis ? 1 : 0) - (step == d ? 1 : 0));
      }
    }
    this->StarBlockedBy.push_back(blockedBy);
  } while (std::next_permutation(steps.begin(), steps.end()));
}

void Grid::tabulateMoves()
{
  this->MoveDeltas = this->WrapDeltas = { 0 };
  VertexId stride = 1;
  for (int axis = 0; axis < this->dimension() && axis < MostAxesWithTables;
       stride *= this->Extents[axis++])
  {
    const std::size_t count = this->MoveDeltas.size();
    for (const int sign : { -1, 1, 0 })
    {
      for (std::size_t move = 0; move < count; ++move)
      {
        this->MoveDeltas.push_back(this->MoveDeltas[move] + sign * stride);
        this->WrapDeltas.push_back(this->WrapDeltas[move] - sign * stride * this->Extents[axis]);
      }
    }
  }
  for (Faces crossed = 0; crossed <= this->PeriodicFaces; ++crossed)
  {
    for (const Direction& direction : this->Directions)
    {
      this->Deltas.push_back(direction.delta + this->WrapDeltas[crossed]);
    }
    this->Deltas.push_back(0);
  }
}

Index Grid::directionTo(VertexId v, VertexId neighbor) const
{
  const Faces faces = this->facesOf(v);
  const Index count = countOf(this->Directions);
  for (Index d = 0; d < count; ++d)
  {
    const Faces crossed = this->Directions[d].blockedBy & faces;
    const Index direction = d + (count + 1) * static_cast<Index>(crossed);
    if ((crossed & ~this->PeriodicFaces) == 0 && this->step(v, direction) == neighbor)
    {
      return direction;
    }
  }
  return count;
}

Grid::Faces Grid::cellAt(int corner) const
{
  Faces cell = 0;
  for (int axis = 0; axis < this->dimension(); ++axis)
  {
    cell |= Faces{ 2 } >> (corner >> axis & 1) << 2 * axis;
  }
  return cell;
}

int Grid::cornerOfSimplex(Index s) const
{
  int corner = 0;
  for (int axis = 0; axis < this->dimension(); ++axis)
  {
    corner |= static_cast<int>(this->StarBlockedBy[s] >> 2 * axis & 1) << axis;
  }
  return corner;
}

bool Grid::findCell(VertexId v, int corner, VertexId* corners) const
{
  const Faces faces = this->facesOf(v);
  const Faces cell = this->cellAt(corner);
  if (!this->hasCell(v, faces, cell))
  {
    return false;
  }
  corners[corner] = v;
  for (int axis = 0; axis < this->dimension(); ++axis)
  {
    const VertexId delta = this->moved(0, faces, cell & Faces{ 3 } << 2 * axis);
    for (int known = 0; known < 1 << axis; ++known)
    {
      corners[corner ^ known ^ 1 << axis] = corners[corner ^ known] + delta;
    }
  }
  return true;
}

}
