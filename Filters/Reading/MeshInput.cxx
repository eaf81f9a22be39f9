// The adapters for cells of any kind.
#include "Input/CellNeighbors.h"
#include "Reading/Adapters.h"
#include "Reading/CellAverages.h"

#include "Input/Seams.h"
#include "Reading/Cubes.h"
#include "Reading/Diagonals.h"
#include "Reading/GridInput.h"
#include "Reading/Triangulation.h"

namespace isotopo
{
namespace
{

/// The only grid that is periodic and yet comes here is a curvilinear one whose points are joined.
void checkPeriodic(const Adaptation& work)
{
  const Blocks& blocks = work.parts.blocks;
  if (blocks.size() == 1 && blocks[0].extents && work.options.periodic != Periodic{})
  {
    // A grid of these axes refuses one that is too short.
    const Grid check({ blocks[0].extents->begin(), blocks[0].extents->end() },
      Connectivity::Simplicial, true, periodicAxesOf(work));
  }
  else if (work.options.periodic != Periodic{})
  {
    throw Error("Periodic needs a single image, rectilinear or curvilinear grid, blocks that tile "
                "one, or AMR.");
  }
}

/// Blocks are joined where their points coincide, and with MergePoints so are the points of one.
Numbering joinPoints(const Adaptation& work, const Array<Point>& points, const Flags& gaps)
{
  const Blocks& blocks = work.parts.blocks;
  const bool isLattice = blocks.size() == 1 && latticeOf(blocks[0]);
  const bool merges = work.options.mergePoints && !isLattice;
  if (!isLattice)
  {
    noteSeams(work, points);
  }
  const Array<Index>& seams = work.parts.seams;
  if (blocks.size() > 1 && work.options.byGlobalIds && !merges)
  {
    Array<VertexId> ids = readGlobalIds(blocks);
    joinLabels(seams, gaps, ids);
    return numberByIds(ids, gaps);
  }
  Array<Index> firsts = blocks.size() > 1 || merges
    ? findCoincident(blocks, sitesOf(points, finestSpacing(blocks)), gaps, merges)
    : Array<Index>();
  return { joinFirsts(seams, gaps, std::move(firsts)), {}, {} };
}

/// Cell values already fill a period, so the last points of a periodic axis are its first again.
Numbering joinWrappedPoints(const Adaptation& work, const Array<Point>& points)
{
  const Extents& extents = *work.parts.blocks[0].extents;
  const Box whole = Box::whole({ extents.begin(), extents.end() });
  const Array<VertexId> firsts = wrappedIds(whole, whole, work.options.periodic);
  shareGaps(firsts, work.scalars.pointGaps);
  const Numbering joined = joinPoints(work, points, work.scalars.pointGaps);
  return { tabulate<Index>(
             firsts.size(), [&](std::size_t point) { return joined.vertexOf(firsts[point]); }),
    {}, {} };
}

bool gridsAgree(const Blocks& blocks, const Numbering& numbering)
{
  return diagonalsAgree(
    listJoinedSquares(blocks, numbering, findJoined(numbering)), areAllGrids(blocks));
}

/// Null unless all cells are hexahedra of which no gap takes a part.
std::shared_ptr<const Hexahedra> hexahedraOf(const Adaptation& work)
{
  const Blocks& blocks = work.parts.blocks;
  if (work.options.needsMesh || work.scalars.pointGaps.any())
  {
    return nullptr;
  }
  Array<Hexahedra::Cell> cells(cellCount(blocks));
  if (!std::all_of(blocks.begin(), blocks.end(),
        [&](const Block& block) { return readHexahedra(block, cells.data() + block.firstCell); }))
  {
    return nullptr;
  }
  if (const Flags& gaps = work.scalars.cellGaps; gaps.any())
  {
    cells.erase(std::remove_if(cells.begin(), cells.end(),
                  [&](const Hexahedra::Cell& cell) { return gaps[&cell - cells.data()]; }),
      cells.end());
  }
  const Array<Index>& vertexOfPoint = work.parts.numbering.vertexOfPoint;
  forEachIndex(vertexOfPoint.empty() ? 0 : cells.size(), [&](std::size_t c) {
    std::transform(cells[c].begin(), cells[c].end(), cells[c].begin(),
      [&](Index point) { return vertexOfPoint[point]; });
  });
  return Hexahedra::make(pointCount(blocks), std::move(cells));
}

}

void adaptMesh(const Adaptation& work)
{
  const auto& [parts, scalars, options, monitor] = work;
  const Blocks& blocks = parts.blocks;
  checkPeriodic(work);
  checkMeshable(blocks, options);
  Array<Point> points = readPoints(blocks);
  const Numbering& numbering = parts.numbering = scalars.onCells && options.periodic != Periodic{}
    ? joinWrappedPoints(work, points)
    : joinPoints(work, points, scalars.pointGaps);
  putInVertexOrder(numbering, scalars);
  if (scalars.onCells)
  {
    adoptMeans(sumCells(blocks, scalars, numbering), scalars);
  }
  const Periodic closing = scalars.onCells ? Periodic{} : options.periodic;
  if (const std::shared_ptr<const Hexahedra> hexahedra = hexahedraOf(work))
  {
    parts.domain.emplace(ImplicitMesh(hexahedra));
  }
  else
  {
    SplitRules rules{ gridsAgree(blocks, numbering) };
    rules.cellOfSimplex = options.needsMesh ? &parts.cellOfSimplex : nullptr;
    rules.loneVertices = &parts.loneVertices;
    rules.keepsThinParts = options.keepsThinParts;
    rules.periodic = closing;
    parts.domain.emplace(triangulate(blocks, scalars, numbering.vertexOfPoint, rules, monitor));
  }
  placeFreely(work, std::move(points));
  adoptCubes(work, closing);
  adoptCliques(work, closing);
}

void adaptCellGraph(const Adaptation& work)
{
  const auto& [parts, scalars, options, monitor] = work;
  const Blocks& blocks = parts.blocks;
  checkPeriodic(work);
  checkMeshable(blocks, options);
  const Index count = checkedIndex(cellCount(blocks), "cells");
  const Array<Point> points = readPoints(blocks);
  const Numbering joined = options.periodic != Periodic{} ? joinWrappedPoints(work, points)
                                                          : joinPoints(work, points, Flags());

  Array<VertexId> cellOfSimplex;
  SplitRules rules{ gridsAgree(blocks, joined) };
  rules.cellOfSimplex = &cellOfSimplex;
  Scalars cellsOnly{ nullptr, true, Flags(), scalars.cellGaps };
  Mesh mesh = triangulate(blocks, cellsOnly, joined.vertexOfPoint, rules, monitor);

  Array<double> volumes(count, 0);
  Geometry corners(joined.byVertex(points), Array<double>(), {}, options.coordinates);
  for (Index s = 0; s < mesh.simplexCount(); ++s)
  {
    volumes[cellOfSimplex[s]] += corners.volumeOf(mesh.simplex(s));
  }

  parts.hasSimplices = false;
  parts.domain.emplace(Mesh(count, 1, edgesAcrossFaces(mesh, cellOfSimplex)));
  parts.geometry.emplace(
    centersOf(blocks, points), std::move(volumes), std::vector<Period>(), options.coordinates);
  std::copy_if(cellOfSimplex.begin(), cellOfSimplex.end(), std::back_inserter(parts.loneVertices),
    [&work](VertexId cell) { return !contains(*work.parts.domain, cell); });
  sortUnique(parts.loneVertices);
  if (options.keepsThinParts)
  {
    parts.cellSimplices = { std::move(mesh), std::move(corners), std::move(cellOfSimplex) };
  }
}

}
