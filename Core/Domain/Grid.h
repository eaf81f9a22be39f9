#pragma once

#include "Base/Array.h"
#include "Domain/StencilRun.h"

#include <algorithm>

namespace isotopo
{

/// A box of vertices, with the first axis fastest, whose simplices are never stored.
/// It may have periodic axes and gaps. A model of the domain concept in Domain.h.
class Grid
{
public:
  static constexpr bool StepsByMoves = true;
  static constexpr bool StoresSimplices = false;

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
  /// larger grid that has just one vertex along that grid's mirrored axis. One more cell closes
  /// each axis that is `periodic`, which needs at least three vertices.
  explicit Grid(const std::vector<VertexId>& extents,
    Connectivity connectivity = Connectivity::Simplicial, bool mirrored = true,
    const std::vector<bool>& periodic = {});

  /// The flags that setGaps() takes for each vertex.
  static constexpr std::uint8_t Gap = 1;
  /// Of the cell that has the vertex as its least corner.
  static constexpr std::uint8_t HiddenCell = 2;

  /// Leaves out the hidden cells, and each simplex that has a gap. With `keepsThinParts`, the rest
  /// of such a simplex stays instead. With MarchingCubes connectivity, a gap takes its whole cells.
  void setGaps(Array<std::uint8_t> flags, bool keepsThinParts = false);

  /// Whether the grid is a plain box, without gaps or periodic axes.
  bool isWhole() const { return this->Flags.empty() && this->PeriodicFaces == 0; }
  bool hasGaps() const { return !this->Flags.empty(); }
  bool keepsThinParts() const { return this->KeepsThinParts; }
  bool isPeriodic(int axis) const { return (this->PeriodicFaces >> 2 * axis & 1) != 0; }

  /// The vertices that are no gaps, and yet have lost all their simplices to gaps.
  Array<VertexId> loneVertices() const;

  /// The same simplices with Simplicial connectivity.
  Grid simplicial() const;

  /// The same vertices with other neighbours, alike on both sides of a level. It keeps thin parts,
  /// and serves only for join and split trees.
  Grid withAdjacency(Adjacency adjacency) const;

  VertexId vertexCount() const { return this->VertexCount; }
  int dimension() const { return countOf(this->Extents); }
  const std::vector<VertexId>& extents() const { return this->Extents; }
  Connectivity connectivity() const { return this->Rule; }
  bool contains(VertexId v) const { return !this->has(v, Outside); }
  bool isNearGap(VertexId v) const { return this->has(v, NearGap); }
  bool mayBeOnBoundary(VertexId v) const
  {
    return this->contains(v) &&
      ((this->facesOf(v) & ~this->PeriodicFaces) != 0 || this->isNearGap(v));
  }

  /// In the order of the neighbours' ids.
  const std::vector<Direction>& directions() const { return this->Directions; }
  VertexId step(VertexId v, Index direction) const { return v + this->Deltas[direction]; }

  /// After each write, a loop would read a member of the grid again.
  struct Walker
  {
    const VertexId* deltas;

    VertexId step(VertexId v, Index direction) const { return v + this->deltas[direction]; }
  };
  Walker walker() const { return { this->Deltas.data() }; }

  VertexId layerSize() const { return this->VertexCount / this->Extents.back(); }
  bool isSurelyConnected() const { return !this->hasGaps(); }
  bool hasFewDirections() const { return this->Directions.size() <= 64; }

  /// The inverse of step(), for a neighbour of `v` or for `v` itself.
  Index directionTo(VertexId v, VertexId neighbor) const;

  /// The periodic faces through which a step in a direction leaves the box.
  Faces facesCrossedBy(Index direction) const
  {
    return direction / (countOf(this->Directions) + 1);
  }

  /// The ids of the corners of the cell that has `v` as its corner `corner`, where bit a of a
  /// corner's number is its place along axis a. Returns false if there is no such cell.
  bool findCell(VertexId v, int corner, VertexId* corners) const;

  /// Covers the vertices of the domain from `first` to `last`. Precondition: at most five axes.
  void forEachRun(VertexId first, VertexId last, const RunVisitor& visit) const;

  /// The simplices at an inner vertex, as the moves to their corners. A move is given by the faces
  /// that block it.
  Index starSize() const { return countOf(this->StarBlockedBy); }
  Span<const Faces> movesOfSimplex(Index s) const
  {
    return { &this->StarMoves[s * (this->Extents.size() + 1)], this->Extents.size() + 1 };
  }

  /// The corner that the vertex is of that simplex's cell.
  int cornerOfSimplex(Index s) const;

  /// Whether that simplex exists at `v`, which is on `faces`. If so, `corners` has its corners.
  bool findSimplex(VertexId v, Faces faces, Index s, VertexId* corners) const;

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
    const bool isPlain = this->isPlain(v, faces);
    for (const Direction& direction : this->Directions)
    {
      const VertexId w = !direction.joins[side] ? None
        : !isPlain                              ? this->findNeighbor(v, faces, direction.blockedBy)
        : (direction.blockedBy & faces) == 0    ? v + direction.delta
                                                : None;
      if (w != None)
      {
        visit(w);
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
    const bool isPlain = this->isPlain(v, faces);
    for (Index s = 0; s < this->starSize(); ++s)
    {
      const VertexId* deltas = &this->StarDeltas[s * width];
      if (isPlain ? (this->StarBlockedBy[s] & faces) == 0 &&
            std::find(deltas, deltas + width, w - v) != deltas + width
                  : this->findSimplex(v, faces, s, corners.data()) &&
            std::count(corners.data(), corners.data() + width, w) > 0)
      {
        if (isPlain)
        {
          std::transform(
            deltas, deltas + width, corners.begin(), [v](VertexId delta) { return v + delta; });
        }
        visit(Span<const VertexId>(corners.data(), width));
      }
    }
  }

private:
  /// Further flags. A cell is incomplete if a gap at a corner takes all of it.
  static constexpr std::uint8_t IncompleteCell = 4;
  static constexpr std::uint8_t NearGap = 8;
  static constexpr std::uint8_t Outside = 16;
  static constexpr Faces LowFaces = 0x5555;
  /// The tables of moves have 4^d entries.
  static constexpr int MostAxesWithTables = 6;

  bool has(VertexId v, std::uint8_t flags) const
  {
    return !this->Flags.empty() && (this->Flags[v] & flags) != 0;
  }
  bool isPlain(VertexId v, Faces faces) const
  {
    return (faces & this->PeriodicFaces) == 0 && !this->isNearGap(v);
  }

  /// Precondition: only periodic faces block the move.
  VertexId moved(VertexId v, Faces faces, Faces move) const
  {
    return v + this->MoveDeltas[move] + this->WrapDeltas[move & faces];
  }

  /// A cell is given by the move to its far corner.
  bool hasCell(
    VertexId v, Faces faces, Faces cell, std::uint8_t unless = HiddenCell | IncompleteCell) const
  {
    return (cell & faces & ~this->PeriodicFaces) == 0 &&
      !this->has(this->moved(v, faces, cell & LowFaces), unless);
  }

  Faces cellAt(int corner) const;
  VertexId findNeighbor(VertexId v, Faces faces, Faces move) const;
  Array<std::uint8_t> spread(std::uint8_t flags, bool bothWays) const;
  void tabulateMoves();
  void markGaps();

  /// The sign with which an axis runs along a cell's main diagonal.
  int diagonalSign(int axis) const { return axis == 0 && this->Mirrored ? -1 : 1; }
  Direction directionOf(const Move& move) const;
  void listDirections();
  void listStar();

  std::vector<VertexId> Extents;
  VertexId VertexCount = 1;
  Connectivity Rule;
  /// If not zero, vertices are joined just if they differ along at most so many axes.
  int JoinedAxes = 0;
  bool Mirrored;
  std::vector<Direction> Directions;
  /// The directions and then a step of zero, once for each set of periodic faces that is crossed.
  std::vector<VertexId> Deltas;
  std::vector<VertexId> StarDeltas;
  std::vector<Faces> StarBlockedBy;
  std::vector<Faces> StarMoves;
  Faces PeriodicFaces = 0;
  /// By a move's faces: the change of id, and the further change if it crosses periodic ones.
  std::vector<VertexId> MoveDeltas, WrapDeltas;
  /// Empty without gaps.
  Array<std::uint8_t> Flags;
  bool KeepsThinParts = false;
};

}
