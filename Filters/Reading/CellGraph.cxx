#include "Reading/CellGraph.h"

#include "Input/CellNeighbors.h"
#include "Reading/Cubes.h"
#include "Reading/Triangulation.h"

namespace isotopo
{
namespace
{

/// Splits any of the cells, long after the input was read.
struct Splitter
{
  Blocks blocks;
  Numbering joined;
  SplitRules rules;

  CellSimplices operator()(const Flags& hidden, Monitor& monitor) const
  {
    Array<VertexId> cells;
    SplitRules own = this->rules;
    own.cellOfSimplex = &cells;
    Mesh mesh = triangulate(
      this->blocks, { nullptr, true, Flags(), hidden }, this->joined.vertexOfPoint, own, monitor);
    return { std::move(mesh), std::move(cells) };
  }
};

/// A mesh with a row for each cell as a square or a cube, or else for each of its simplices.
struct CellRows
{
  CellSimplices rows;
  int dimension;
};

CellRows readRows(const Splitter& splitter, const Flags& gaps, Monitor& monitor)
{
  const Blocks& blocks = splitter.blocks;
  // A grid's faces are not split at their least corners, and tetrahedra are read quicker as such.
  const auto isOther = [](const Block& block) { return block.extents || hasOnlyTetrahedra(block); };
  if (std::none_of(blocks.begin(), blocks.end(), isOther))
  {
    if (Cubes cubes = listCubes(blocks, gaps, splitter.joined, {}, 0);
        cubes.areAll && !cubes.areSimplices)
    {
      Array<VertexId> cells;
      for (VertexId cell = 0; cell < cellCount(blocks) && gaps.any(); ++cell)
      {
        cells.resize(cells.size() + (gaps[cell] ? 0 : 1), cell);
      }
      SplitRules rules = splitter.rules;
      rules.cellOfSimplex = &cells;
      Mesh mesh = meshOf(pointCount(blocks), (1 << cubes.dimension) - 1, std::move(cubes.corners),
        std::exchange(cells, {}), rules);
      return { { std::move(mesh), std::move(cells) }, cubes.dimension };
    }
  }
  CellSimplices simplices = splitter(gaps, monitor);
  const int dimension = simplices.mesh.dimension();
  return { std::move(simplices), dimension };
}

Array<double> volumesOf(const CellRows& cells, const Geometry& corners, VertexId count)
{
  const Mesh& mesh = cells.rows.mesh;
  Array<double> volumes(count, 0);
  forEachChunkInOrder(mesh.simplexCount(), 8192, [&](Index first, Index last) {
    std::vector<double> own;
    for (Index s = first; s < last; ++s)
    {
      own.push_back(cells.dimension == mesh.dimension() ? corners.volumeOf(mesh.simplex(s))
                                                        : corners.volumeOfCube(mesh.simplex(s)));
    }
    return [&, first, own = std::move(own)] {
      for (std::size_t i = 0; i < own.size(); ++i)
      {
        volumes[cells.rows.cellOfSimplex[first + i]] += own[i];
      }
    };
  });
  return volumes;
}

/// The cells in the order of their rows, and then those that have none.
VisitOrder orderOfRows(const CellSimplices& rows, Index count)
{
  if (rows.mesh.order().isById())
  {
    return {};
  }
  Array<Index> cells;
  cells.reserve(count);
  std::vector<bool> isListed(count);
  const auto list = [&](VertexId cell) {
    if (!isListed[cell])
    {
      isListed[cell] = true;
      cells.push_back(static_cast<Index>(cell));
    }
  };
  std::for_each(rows.cellOfSimplex.begin(), rows.cellOfSimplex.end(), list);
  for (VertexId cell = 0; cell < count; ++cell)
  {
    list(cell);
  }
  return VisitOrder(std::move(cells));
}

template <typename Places>
std::vector<bool> marksAt(const Places& places, Index count)
{
  std::vector<bool> marks(count);
  std::for_each(places.begin(), places.end(), [&](VertexId place) { marks[place] = true; });
  return marks;
}

/// All that is needed of the rows, so that they can go before the graph is built.
struct CellSurvey
{
  int dimension;
  CellContacts contacts;
  Array<double> volumes;
  VisitOrder order;
  std::vector<bool> hasRow;
};

CellSurvey surveyCells(const CellRows& cells, const Geometry& corners, Index count)
{
  const auto& [mesh, cellOfRow] = cells.rows;
  return { cells.dimension, findContacts(mesh, cells.dimension, cellOfRow),
    volumesOf(cells, corners, count), orderOfRows(cells.rows, count), marksAt(cellOfRow, count) };
}

Array<VertexId> findLoneCells(const Mesh& graph, const std::vector<bool>& hasRow)
{
  Array<VertexId> lone;
  for (VertexId cell = 0; cell < graph.vertexCount(); ++cell)
  {
    if (hasRow[cell] && !graph.contains(cell))
    {
      lone.push_back(cell);
    }
  }
  return lone;
}

}

void adoptCellGraph(
  const Adaptation& work, Array<Point> points, Numbering joined, bool useFreudenthal)
{
  Input::Parts& parts = work.parts;
  const Coordinates coordinates = work.options.coordinates;
  const auto count = static_cast<Index>(cellCount(parts.blocks));
  Geometry corners(joined.byVertex(std::move(points)), Array<double>(), {}, coordinates);
  Splitter splitter{ parts.blocks, std::move(joined), { useFreudenthal } };
  splitter.rules.places = work.options.rearranges ? &corners.freePoints() : nullptr;
  CellSurvey cells =
    surveyCells(readRows(splitter, work.scalars.cellGaps, work.monitor), corners, count);

  Array<Point> centers;
  inParallel([&] { centers = centersOf(parts.blocks, readPoints(parts.blocks)); },
    [&] { parts.domain.emplace(Mesh(count, 1, std::move(cells.contacts.edges), cells.order)); });
  parts.hasSimplices = false;
  parts.geometry.emplace(
    std::move(centers), std::move(cells.volumes), std::vector<Period>(), coordinates);
  parts.loneVertices = findLoneCells(std::get<Mesh>(*parts.domain), cells.hasRow);
  if (work.options.keepsThinParts)
  {
    splitter.rules.places = nullptr;
    splitter.rules.largest = [width = cells.dimension + 1](int /*own*/) { return width; };
    parts.meshCells = { cells.dimension, std::move(corners), marksAt(cells.contacts.outer, count),
      std::move(splitter) };
  }
}

}
