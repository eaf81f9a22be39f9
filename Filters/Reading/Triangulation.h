#pragma once

#include "Base/Monitor.h"
#include "Domain/Mesh.h"
#include "Reading/Cells.h"
#include "Reading/Scalars.h"

namespace isotopo
{

struct SplitRules
{

  /// For grids; see Diagonals.h.
  bool useFreudenthal;
  /// The largest of a number over all ranks, whose meshes must have one dimension.
  std::function<int(int)> largest = [](int own) { return own; };
  /// If not null, it gets the cell of each simplex, in the count through all blocks.
  Array<VertexId>* cellOfSimplex = nullptr;
  /// If not null, it gets the vertices that are no gaps and have lost all their simplices to gaps.
  Array<VertexId>* loneVertices = nullptr;
  /// Keeps the rest of a simplex that has a gap.
  bool keepsThinParts = false;
  /// The axes of a single grid that one more cell closes.
  Periodic periodic = {};
};

/// Takes the linear parts of cells, by their vertices.
class CellParts
{
public:
  using Ring = std::vector<Index>;

  virtual ~CellParts() = default;

  /// The parts that follow are of this cell.
  virtual void begin(VertexId /*cell*/) {}

  virtual void addSimplex(Span<const Index> corners) = 0;
  virtual void addPolygon(const Ring& ring) = 0;
  virtual void addPolyhedron(Span<const Ring> faces) = 0;

  /// Bit a of a corner's place in the list is its place along axis a.
  virtual void addGridCell(const Ring& corners) = 0;

  void add(std::initializer_list<Index> corners)
  {
    this->addSimplex(Span<const Index>(corners.begin(), corners.size()));
  }
};

/// Passes the cells that are no gaps on. Of the rules, it reads `useFreudenthal` and `periodic`.
void splitCells(const Blocks& blocks, const Scalars& scalars, const Array<Index>& vertexOfPoint,
  const SplitRules& rules, CellParts& parts, Monitor& monitor);

/// Splits the cells of all blocks into simplices that agree across shared faces, and leaves out
/// those in gaps. `vertexOfPoint` may be empty.
///
/// Each polygon is a fan from its least vertex, and each polyhedron a cone from its least vertex,
/// so a face is split the same way from both sides.
Mesh triangulate(const Blocks& blocks, const Scalars& scalars, const Array<Index>& vertexOfPoint,
  const SplitRules& rules, Monitor& monitor);

}
