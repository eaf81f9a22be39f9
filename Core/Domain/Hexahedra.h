#pragma once

#include "Domain/Domain.h"

namespace isotopo
{

/// The tetrahedra of a mesh of hexahedra. Each cell is a cone from its least corner, over faces
/// that are split at their own least corners, so neighbouring cells agree.
class Hexahedra : public ImplicitMesh::Source
{
public:
  /// Bit a of a corner's number is its place along the cell's axis a.
  using Cell = std::array<Index, 8>;
  using Tetrahedron = std::array<int, 4>;

  /// Null if a cell repeats a corner or another cell, which only a Mesh sorts out, or if there are
  /// too many cells.
  static std::shared_ptr<const Hexahedra> make(VertexId vertexCount, Array<Cell> cells);

  /// Each cell has been mirrored so that its corner 0 is its least.
  const Array<Cell>& cells() const { return this->Cells; }

  /// The corner numbers of a cell's tetrahedra.
  const std::array<Tetrahedron, 6>& tetrahedraOf(Index cell) const;

  /// Whether enough links are like a grid's for this to be quicker than a Mesh.
  bool isMostlyLikeGrid() const;

  /// The corners of all tetrahedra, for such a Mesh.
  Array<Index> listTetrahedra() const;

  void listSimplices(VertexId v, std::vector<Index>& corners) const override;
  Index partCount() const override { return (countOf(this->Flags) - 1) / PartSize + 1; }
  void forEachRun(Index part, const RunVisitor& visit) const override;

private:
  static constexpr Index PartSize = 1 << 14;
  using Neighbors = std::array<VertexId, 14>;

  /// A corner of a cell that a vertex at another corner is joined to, and the direction to it.
  struct Spoke
  {
    int corner, direction;
  };

  Hexahedra(VertexId vertexCount, Array<Cell> cells);
  bool orientCells();
  void listUses();
  bool hasRepeatedCell() const;
  Span<const Index> usesOf(VertexId v) const
  {
    return Span<const Index>(
      this->Uses.data() + this->FirstUses[v], this->FirstUses[v + 1] - this->FirstUses[v]);
  }
  bool findNeighbors(VertexId v, Neighbors& neighbors) const;

  Array<Cell> Cells;
  /// For each cell, bit a tells that the far face across axis a is not split at corner 7.
  Array<std::uint8_t> Splits;
  /// For each vertex, eight times the cell plus the corner, for each cell that has it.
  Array<Index> FirstUses, Uses;
  std::array<std::vector<Spoke>, 8> Spokes;
};

/// Null for any other domain.
inline const Hexahedra* hexahedraOf(const Domain& domain)
{
  return dynamic_cast<const Hexahedra*>(sourceOf(domain));
}

}
