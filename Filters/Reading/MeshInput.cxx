// The adapters for cells of any kind.
#include "Reading/Adapters.h"
#include "Reading/CellAverages.h"
#include "Reading/CellGraph.h"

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

/// Null unless all cells are hexahedra of which no gap takes a part. It sets the parts' order.
std::shared_ptr<const Hexahedra> readAsHexahedra(const Adaptation& work, const Array<Point>* places)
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
  const Span<Index> corners(cells.empty() ? nullptr : cells[0].data(), 8 * cells.size());
  work.parts.order = VisitOrder::suitedTo(corners, 8, places);
  work.parts.order.arrange(corners, 8);
  return Hexahedra::make(pointCount(blocks), std::move(cells));
}

Domain domainOfCells(const Adaptation& work, const Periodic& closing, const Array<Point>& points)
{
  const auto& [parts, scalars, options, monitor] = work;
  const Array<Point>* places = options.rearranges ? &points : nullptr;
  if (std::shared_ptr<const Hexahedra> hexahedra = readAsHexahedra(work, places))
  {
    // Features read the links of the whole cells instead.
    const bool readsLinks = !options.needsCubes || options.adjacency == Adjacency::Simplicial;
    if (!options.rearranges || !readsLinks || hexahedra->isMostlyLikeGrid())
    {
      return ImplicitMesh(hexahedra);
    }
    Array<Index> corners = std::exchange(hexahedra, nullptr)->listTetrahedra();
    return Mesh(countOf(points), 3, std::move(corners), parts.order);
  }
  SplitRules rules{ gridsAgree(parts.blocks, parts.numbering) };
  rules.cellOfSimplex = options.needsMesh ? &parts.cellOfSimplex : nullptr;
  rules.loneVertices = &parts.loneVertices;
  rules.keepsThinParts = options.keepsThinParts;
  rules.periodic = closing;
  rules.places = places;
  Mesh mesh = triangulate(parts.blocks, scalars, parts.numbering.vertexOfPoint, rules, monitor);
  parts.order = mesh.order();
  return mesh;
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
  points = numbering.byVertex(std::move(points));
  parts.domain.emplace(domainOfCells(work, closing, points));
  parts.geometry.emplace(
    std::move(points), *parts.domain, std::vector<Point>(), options.coordinates);
  adoptCubes(work, closing);
  adoptCliques(work, closing);
}

void adaptCellGraph(const Adaptation& work)
{
  const auto& [parts, scalars, options, monitor] = work;
  const Blocks& blocks = parts.blocks;
  checkPeriodic(work);
  checkMeshable(blocks, options);
  checkedIndex(cellCount(blocks), "cells");
  Array<Point> points = readPoints(blocks);
  Numbering joined = options.periodic != Periodic{} ? joinWrappedPoints(work, points)
                                                    : joinPoints(work, points, Flags());
  const bool useFreudenthal = gridsAgree(blocks, joined);
  adoptCellGraph(work, std::move(points), std::move(joined), useFreudenthal);
}

}
