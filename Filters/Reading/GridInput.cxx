#include "Reading/GridInput.h"

#include "Reading/CellAverages.h"
#include "Reading/Cubes.h"

namespace isotopo
{
namespace
{

/// The gaps of the points, with each cell that is a gap marked at its least corner. `cells` is the
/// block's box of cells, and `vertices` the box of points that are the grid's.
Array<std::uint8_t> flagsOf(
  Scalars& scalars, const Box& cells, const Box& vertices, bool lastLayersStartCells)
{
  Box starts = vertices.intersect(cells);
  for (std::size_t axis = 0; axis < 3 && !lastLayersStartCells; ++axis)
  {
    starts.last[axis] = std::max(vertices.first[axis], vertices.last[axis] - 1);
  }
  Array<std::uint8_t> flags =
    scalars.pointGaps.any() ? scalars.pointGaps.takeBytes() : Array<std::uint8_t>();
  if (scalars.cellGaps.any())
  {
    starts.forEachRow(cells, [&](VertexId own, VertexId cell, VertexId length) {
      const VertexId first = starts.vertexIn(vertices, own);
      for (VertexId i = 0; i < length; ++i)
      {
        if (scalars.cellGaps[cell + i])
        {
          flags.resize(vertices.vertexCount(), 0);
          flags[first + i] |= Grid::HiddenCell;
        }
      }
    });
  }
  // Ghost points come last, and are no part of the grid.
  flags.resize(flags.empty() ? 0 : vertices.vertexCount());
  if (std::all_of(flags.begin(), flags.end(), [](std::uint8_t flag) { return flag == 0; }))
  {
    flags.clear();
  }
  return flags;
}

Box cellsOf(Box points)
{
  for (std::size_t axis = 0; axis < 3; ++axis)
  {
    points.last[axis] = std::max(points.first[axis], points.last[axis] - 1);
  }
  return points;
}

Geometry geometryOfCurvilinearCells(const Block& block)
{
  const Array<Point> points = readPoints(alone(block));
  const Metric metric{ block.coordinates };
  Array<double> volumes(block.cellCount);
  forEachCell(block, [&](const Cell& cell) {
    std::array<Point, 8> corners{};
    std::transform(cell.points.begin(), cell.points.end(), corners.begin(),
      [&](vtkIdType point) { return metric.way(points[cell.points[0]], points[point]); });
    volumes[cell.id] = volumeOfCube({ corners.data(), cell.points.size() });
  });
  return { centersOf(alone(block), points), std::move(volumes), {}, block.coordinates };
}

void adoptPatch(const Adaptation& work, Geometry::Patch patch, std::vector<Period> periods)
{
  work.parts.geometry = placeGrid(*work.parts.domain, std::move(patch), std::move(periods),
    work.parts.verticesAreCells || work.options.keepsThinParts);
}

void adaptCenters(const Adaptation& work, const std::vector<bool>& periodic)
{
  const Block& block = work.parts.blocks[0];
  const Extents cells = cellExtentsOf(*block.extents);
  Flags& gaps = work.scalars.cellGaps;
  adoptGrid(work, { cells.begin(), cells.end() }, periodic,
    gaps.any() ? gaps.takeBytes() : Array<std::uint8_t>());
  if (const std::optional<Lattice> lattice = latticeOf(block))
  {
    adoptLattice(work, *lattice, periodic);
  }
  else
  {
    work.parts.geometry.emplace(geometryOfCurvilinearCells(block));
  }
}

/// The cells already fill a whole period, so none is added.
void adaptWrappedCells(const Adaptation& work, const Box& whole, const std::vector<bool>& periodic)
{
  const auto& [parts, scalars, options, monitor] = work;
  const Array<VertexId> ids = wrappedIds(whole, whole, options.periodic);
  shareGaps(ids, scalars.pointGaps);
  const Numbering& numbering = parts.numbering = numberByIds(ids, Flags());
  putInVertexOrder(numbering, scalars);
  adoptMeans(sumCells(parts.blocks, scalars, numbering), scalars);
  Box vertices = whole;
  for (std::size_t a = 0; a < 3; ++a)
  {
    vertices.last[a] -= periodic[a] && whole.last[a] > 0 ? 1 : 0;
  }
  adoptGrid(work, vertices.extents(), periodic, flagsOf(scalars, cellsOf(whole), vertices, true));
  const std::optional<Lattice> lattice = latticeOf(parts.blocks[0]);
  if (!lattice)
  {
    placeFreely(work, readPoints(parts.blocks));
    adoptCubes(work, {});
    return;
  }
  Geometry::Patch patch = patchOf(*lattice, {}, false);
  for (std::size_t a = 0, used = 0; a<3; used += whole.last[a++]> 0 ? 1 : 0)
  {
    if (vertices.last[a] < whole.last[a])
    {
      patch.axes[used].front().lengths[Lower] = patch.axes[used].back().lengths[Lower];
      patch.axes[used].pop_back();
    }
  }
  adoptPatch(work, std::move(patch), wrappedPeriodsOf(*lattice, options.periodic));
}

}

Array<VertexId> wrappedIds(const Box& box, const Box& whole, const Periodic& periodic)
{
  const std::vector<VertexId> extents = whole.extents();
  for (std::size_t a = 0; a < 3; ++a)
  {
    if (periodic[a] && extents[a] > 1 && extents[a] < 4)
    {
      throw Error("A periodic axis needs at least 3 cells for a field on the cells, and axis " +
        std::to_string(a) + " has " + std::to_string(extents[a] - 1) + ".");
    }
  }
  return tabulate<VertexId>(box.vertexCount(), [&](VertexId point) {
    VertexId id = box.vertexIn(whole, point);
    for (VertexId a = 0, stride = 1; a < 3; stride *= extents[a++])
    {
      id -=
        periodic[a] && id / stride % extents[a] == extents[a] - 1 ? stride * (extents[a] - 1) : 0;
    }
    return id;
  });
}

void shareGaps(const Array<VertexId>& ids, Flags& gaps)
{
  Array<VertexId> hidden;
  for (std::size_t point = 0; point < ids.size() && gaps.any(); ++point)
  {
    hidden.resize(hidden.size() + (gaps[point] ? 1 : 0), ids[point]);
  }
  sortUnique(hidden);
  gaps.setWhere(0, hidden.empty() ? 0 : countOf(ids),
    [&](VertexId point) { return std::binary_search(hidden.begin(), hidden.end(), ids[point]); });
}

std::vector<Period> wrappedPeriodsOf(const Lattice& lattice, const Periodic& periodic)
{
  std::vector<Period> periods;
  for (std::size_t a = 0; a < 3; ++a)
  {
    if (Geometry::Axis axis = lattice.axes[a]; periodic[a] && axis.coordinates.size() > 1)
    {
      const Point shift = axis.centerPeriod().shift;
      axis.coordinates.pop_back();
      const Period open = axis.pointPeriod();
      periods.push_back(
        { shift, open.longestEdge * Period{ shift }.along(open.shift), open.normal });
    }
  }
  return periods;
}

Geometry geometryOfGrid(const Block& block, bool atCenters)
{
  if (const std::optional<Lattice> lattice = latticeOf(block))
  {
    return { { patchOf(*lattice, {}, atCenters) }, Geometry::Sharing::ByCells, {} };
  }
  return atCenters ? geometryOfCurvilinearCells(block)
                   : Geometry(readPoints(alone(block)), Array<double>(block.pointCount, 0), {});
}

Connectivity connectivityOn(
  vtkDataSet* grid, const std::vector<VertexId>& extents, Connectivity wish)
{
  // On a flat image, the Contour filter happens to cut each pixel along our own diagonal.
  const bool isFlatImage =
    grid->IsA("vtkImageData") && std::count(extents.begin(), extents.end(), 1) > 0;
  return isFlatImage && wish == Connectivity::MarchingCubes ? Connectivity::Simplicial : wish;
}

void adoptGrid(const Adaptation& work, const std::vector<VertexId>& extents,
  const std::vector<bool>& periodic, Array<std::uint8_t> flags)
{
  Grid grid(extents, connectivityOn(work.parts.blocks[0].data, extents, work.options.connectivity),
    true, periodic);
  if (!flags.empty())
  {
    grid.setGaps(std::move(flags), work.options.keepsThinParts);
    work.parts.loneVertices = grid.loneVertices();
  }
  work.parts.domain.emplace(std::move(grid));
}

void adoptLattice(const Adaptation& work, const Lattice& lattice, const std::vector<bool>& periodic)
{
  const bool atCenters = work.parts.verticesAreCells;
  adoptPatch(work, patchOf(lattice, periodic, atCenters), periodsOf(lattice, periodic, atCenters));
}

void adaptGrid(const Adaptation& work)
{
  const auto& [parts, scalars, options, monitor] = work;
  const Extents& extents = *parts.blocks[0].extents;
  const Box whole = Box::whole({ extents.begin(), extents.end() });
  const std::vector<bool> periodic = periodicAxesOf(work);
  if (parts.verticesAreCells)
  {
    adaptCenters(work, periodic);
    return;
  }
  if (scalars.onCells && options.periodic != Periodic{})
  {
    adaptWrappedCells(work, whole, periodic);
    return;
  }
  if (scalars.onCells)
  {
    adoptMeans(sumCells(parts.blocks, scalars, parts.numbering), scalars);
  }
  adoptBox(work, whole, whole);
  placeBox(work, whole, whole);
}

void adoptBox(const Adaptation& work, const Box& inner, const Box& outer)
{
  adoptGrid(work, inner.extents(), periodicAxesOf(work),
    flagsOf(work.scalars, cellsOf(outer), inner, false));
}

Lattice cropped(Lattice lattice, const Box& inner, const Box& outer)
{
  for (std::size_t a = 0; a < 3; ++a)
  {
    std::vector<double>& ticks = lattice.axes[a].coordinates;
    ticks.erase(ticks.begin(), ticks.begin() + inner.first[a] - outer.first[a]);
    ticks.resize(inner.extents()[a]);
  }
  return lattice;
}

void placeBox(const Adaptation& work, const Box& inner, const Box& outer)
{
  if (const std::optional<Lattice> lattice = latticeOf(work.parts.blocks[0]))
  {
    adoptLattice(work, cropped(*lattice, inner, outer), periodicAxesOf(work));
    return;
  }
  placeFreely(work, readPoints(work.parts.blocks));
  adoptCubes(work, work.options.periodic);
}

}
