// From cells of any kind to the meshes that the algorithms take.
#pragma once

#include "Base/Monitor.h"
#include "Domain/Numbering.h"
#include "Input/Gaps.h"
#include "Input/Lattice.h"

namespace isotopo
{

struct SplitRules
{
  /// For grids; see diagonalsAgree().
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
  /// The vertices' positions, if the simplices may be rearranged: see VisitOrder.
  const Array<Point>* places = nullptr;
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

/// Cells, however their owner stores them.
class CellList
{
public:
  using Visitor = std::function<void(VertexId cell, Span<const Index> points)>;

  virtual ~CellList() = default;
  virtual VertexId pointCount() const = 0;
  virtual VertexId cellCount() const = 0;
  virtual void forEach(const Visitor& visit) const = 0;

  /// Passes the cells on that are not `hidden`. `vertexOfPoint` may be empty. Of the rules, it
  /// reads `useFreudenthal` and `periodic`.
  virtual void split(const Flags& hidden, const Array<Index>& vertexOfPoint,
    const SplitRules& rules, CellParts& parts, Monitor& monitor) const = 0;
};

/// What is left out of some cells, and which of their points are one.
struct KeptCells
{
  const CellList& cells;
  const Flags &vertexGaps, &cellGaps;
  const Array<Index>& vertexOfPoint;
};

/// Splits cells into simplices that agree across shared faces. Each polygon is a fan from its least
/// vertex, and each polyhedron a cone from its least vertex, so a face is split the same way from
/// both sides.
Mesh triangulate(const KeptCells& kept, const SplitRules& rules, Monitor& monitor);

/// A mesh drops repeated simplices. Of the rules, it reads `places` and `cellOfSimplex`, which gets
/// those of `cells` that remain; an empty list stands for 0, 1, 2 and so on.
Mesh meshOf(VertexId vertexCount, int dimension, Array<Index> corners, Array<VertexId> cells,
  const SplitRules& rules);

/// The same for simplices of any dimension, with `width` corners each. Of the rules, it reads
/// `keepsThinParts`, `loneVertices` and `places`.
Mesh meshAroundGaps(VertexId vertexCount, int width, Array<Index> corners, const Flags& gaps,
  const SplitRules& rules);

/// A mesh in which two vertices share a simplex just if they are neighbours: each cell is one
/// simplex, or each edge is. Null if all cells are simplices. `closing` are the axes of a grid that
/// need closing cells.
std::shared_ptr<const Domain> cliquesOf(const KeptCells& kept, Adjacency adjacency,
  const Periodic& closing, Monitor& monitor, const VisitOrder& order = {});

/// Gives each vertex an equal share of each of its squares or cubes, whose corners are in the order
/// of a grid's. A point beside a gap gets its share too, as on a lattice.
void shareCubes(Span<const Index> corners, int dimension, VertexId vertexCount, Geometry& geometry);

/// A mesh with a row of corners for each of those cubes that has no gap.
Mesh meshOfWholeCubes(Array<Index> corners, int dimension, VertexId vertexCount, const Flags& gaps,
  VisitOrder order = {});

}
