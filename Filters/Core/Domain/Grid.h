#pragma once

#include "Base/Array.h"

#include <algorithm>

namespace isotopo
{

/// A box of vertices, with the first axis fastest, whose simplices are never stored.
/// A model of the domain concept in Domain.h.
class Grid
{
public:
  static constexpr int MaximumDimension = 8;

  /// A set of the box's faces: bit 2a is the low end of axis a, and bit 2a + 1 its high end.
  using Faces = std::uint32_t;

  /// A move of -1, 0 or 1 along each axis.
  using Move = std::array<int, MaximumDimension>;

  /// One of a vertex's neighbours: the move to it, the difference of the ids, the faces of the box
  /// on which it does not exist, and whether it is joined below and above a level.
  struct Direction
  {
    Move move;
    VertexId delta;
    Faces blockedBy;
    BySide<bool> joins;
  };

  /// Axes of one vertex are dropped. Throws an Error if none is left. `mirrored` tells whether the
  /// triangulation is mirrored along the first remaining axis. It is false only for a part of a
  /// larger grid that has just one vertex along that grid's mirrored axis.
  explicit Grid(const std::vector<VertexId>& extents,
    Connectivity connectivity = Connectivity::Simplicial, bool mirrored = true);

  VertexId vertexCount() const { return this->VertexCount; }
  int dimension() const { return countOf(this->Extents); }
  const std::vector<VertexId>& extents() const { return this->Extents; }
  Connectivity connectivity() const { return this->Rule; }
  static bool contains(VertexId /*v*/) { return true; }
  bool mayBeOnBoundary(VertexId v) const { return this->facesOf(v) != 0; }

  /// In the order of the neighbours' ids.
  const std::vector<Direction>& directions() const { return this->Directions; }
  VertexId step(VertexId v, Index direction) const { return v + this->Deltas[direction]; }

  /// Whether two vertices a move apart are joined when both lie on `side` of a level.
  bool joins(const Move& move, Side side) const;

  Faces facesOf(VertexId v) const
  {
    Faces faces = 0;
    for (int axis = 0; axis < this->dimension(); ++axis)
    {
      const VertexId extent = this->Extents[axis];
      const VertexId place = v % extent;
      faces |= ((place == 0 ? 1U : 0U) | (place == extent - 1 ? 2U : 0U)) << (2 * axis);
      v /= extent;
    }
    return faces;
  }

  template <typename Visitor>
  void forEachNeighbor(VertexId v, Side side, const Visitor& visit) const
  {
    const Faces faces = this->facesOf(v);
    for (const Direction& direction : this->Directions)
    {
      if ((direction.blockedBy & faces) == 0 && direction.joins[side])
      {
        visit(v + direction.delta);
      }
    }
  }

  template <typename Visitor>
  void forEachSimplex(VertexId v, const Visitor& visit) const
  {
    this->forEachSimplex(v, v, visit);
  }

  template <typename Visitor>
  void forEachSimplex(VertexId v, VertexId w, const Visitor& visit) const
  {
    const Faces faces = this->facesOf(v);
    const std::size_t width = this->Extents.size() + 1;
    std::array<VertexId, MaximumDimension + 1> corners{};
    for (std::size_t s = 0; s < this->StarBlockedBy.size(); ++s)
    {
      const VertexId* deltas = &this->StarDeltas[s * width];
      if ((this->StarBlockedBy[s] & faces) == 0 &&
        std::find(deltas, deltas + width, w - v) != deltas + width)
      {
        std::transform(
          deltas, deltas + width, corners.begin(), [v](VertexId delta) { return v + delta; });
        visit(Span<const VertexId>(corners.data(), width));
      }
    }
  }

private:
  /// The sign with which an axis runs along a cell's main diagonal.
  int diagonalSign(int axis) const { return axis == 0 && this->Mirrored ? -1 : 1; }
  Direction directionOf(const Move& move) const;
  void listDirections();
  void listStar();

  std::vector<VertexId> Extents;
  VertexId VertexCount = 1;
  Connectivity Rule;
  bool Mirrored;
  std::vector<Direction> Directions;
  std::vector<VertexId> Deltas;
  std::vector<VertexId> StarDeltas;
  std::vector<Faces> StarBlockedBy;
};

}
