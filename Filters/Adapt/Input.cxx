#include "Adapt/Input.h"

#include "Adapt/CellAverages.h"
#include "Adapt/Diagonals.h"
#include "Adapt/Touching.h"
#include "Adapt/Triangulation.h"

namespace isotopo
{
namespace
{

/// The periodic axes that are not flat.
Periodic checkPeriodic(const Blocks& blocks, const InputOptions& options)
{
  Periodic periodic = options.periodic;
  if (periodic != Periodic{} && (blocks.size() > 1 || !blocks[0].extents))
  {
    throw Error("Periodic needs a single image, rectilinear or curvilinear grid. To close the seam "
                "of a mesh, use MergePoints.");
  }
  for (int axis = 0; axis < 3; ++axis)
  {
    periodic[axis] = periodic[axis] && (*blocks[0].extents)[axis] > 1;
    if (periodic[axis] && (*blocks[0].extents)[axis] == 2)
    {
      throw Error(
        "A periodic axis needs at least 3 points, and axis " + std::to_string(axis) + " has 2.");
    }
  }
  if (options.needsMesh && periodic != Periodic{})
  {
    throw Error("A periodic grid cannot be written as a mesh. Turn Periodic off.");
  }
  return periodic;
}

std::vector<Point> periodsOf(const Block& block, const Periodic& periodic)
{
  std::vector<Point> periods;
  for (int axis = 0; axis < 3; ++axis)
  {
    if (const std::optional<Lattice> lattice = periodic[axis] ? latticeOf(block) : std::nullopt)
    {
      periods.push_back(lattice->period(axis));
    }
  }
  return periods;
}

/// For blocks that are to be joined.
Numbering joinPoints(
  const Blocks& blocks, const Array<Point>& points, const Flags& gaps, const InputOptions& options)
{
  return options.byGlobalIds && !options.mergePoints
    ? numberByIds(readGlobalIds(blocks), gaps)
    : Numbering{ findCoincident(
                   blocks, sitesOf(points, finestSpacing(blocks)), gaps, options.mergePoints),
        {}, {} };
}

Input::Parts adapt(Blocks given, const InputOptions& options, Monitor& monitor)
{
  Input::Parts parts{ std::move(given), {}, {}, false, {}, {} };
  const Blocks& blocks = parts.blocks;
  const Periodic periodic = checkPeriodic(blocks, options);
  const bool joins = blocks.size() > 1 || (options.mergePoints && !latticeOf(blocks[0]));
  const bool mayBeGrid =
    blocks[0].extents && !options.needsMesh && !joins && periodic == Periodic{};
  if (!mayBeGrid)
  {
    checkMeshable(blocks, options);
  }
  Scalars scalars = readScalars(blocks, options.scalars);
  Array<Point> points = joins ? readPoints(blocks) : Array<Point>();
  const Numbering& numbering = parts.numbering =
    joins ? joinPoints(blocks, points, scalars.pointGaps, options) : Numbering();
  numbering.apply(scalars);
  if ((parts.fromCells = scalars.onCells))
  {
    adoptMeans(sumCells(blocks, scalars, numbering), scalars);
  }
  parts.values = scalars.values;
  if (mayBeGrid && !scalars.pointGaps.any() && !scalars.cellGaps.any())
  {
    const Box whole = Box::whole({ blocks[0].extents->begin(), blocks[0].extents->end() });
    parts.adoptGrid(whole, whole, options.connectivity);
    return parts;
  }
  checkMeshable(blocks, options);
  const bool useFreudenthal = diagonalsAgree(
    listJoinedSquares(blocks, numbering, findJoined(numbering)), areAllGrids(blocks));
  SplitRules rules{ periodic, useFreudenthal };
  rules.cellOfSimplex = options.needsMesh ? &parts.cellOfSimplex : nullptr;
  parts.domain.emplace(triangulate(blocks, scalars, numbering.vertexOfPoint, rules, monitor));
  parts.geometry.emplace(joins ? numbering.byVertex(std::move(points)) : readPoints(blocks),
    *parts.domain, periodsOf(blocks[0], periodic));
  if (!options.mergePoints && !areAllGrids(blocks) &&
    componentsTouch(std::get<Mesh>(*parts.domain), *parts.geometry))
  {
    parts.warnings.emplace_back(UnmergedWarning);
  }
  return parts;
}

}

void checkMeshable(const Blocks& blocks, const InputOptions& options)
{
  if (options.connectivity == Connectivity::MarchingCubes)
  {
    throw Error("MarchingCubes connectivity needs a single grid without gaps, periodic axes or "
                "merged points. Use Simplicial.");
  }
  checkedIndex(pointCount(blocks), "points for a mesh");
}

void Input::Parts::adoptGrid(const Box& inner, const Box& outer, Connectivity connectivity)
{
  const Block& block = this->blocks[0];
  const std::vector<VertexId> extents = inner.extents();
  // On a flat image, the Contour filter happens to cut each pixel along our own diagonal.
  const bool flatImage =
    block.data->IsA("vtkImageData") && std::count(extents.begin(), extents.end(), 1) > 0;
  this->domain.emplace(Grid(extents,
    flatImage && connectivity == Connectivity::MarchingCubes ? Connectivity::Simplicial
                                                             : connectivity));
  std::optional<Lattice> lattice = latticeOf(block);
  if (!lattice)
  {
    this->geometry.emplace(this->numbering.byVertex(readPoints(this->blocks)), *this->domain);
    return;
  }
  for (std::size_t a = 0; a < 3; ++a)
  {
    std::vector<double>& ticks = lattice->axes[a].coordinates;
    ticks.erase(ticks.begin(), ticks.begin() + inner.first[a] - outer.first[a]);
    ticks.resize(extents[a]);
  }
  this->geometry.emplace(lattice->origin, lattice->axes);
}

Input::Input(Blocks blocks, const InputOptions& options, Monitor& monitor)
{
  if (blocks.empty())
  {
    throw Error("The input is empty: it has no points.");
  }
  this->Own = adapt(std::move(blocks), options, monitor);
}

std::vector<bool> Input::marksOf(const std::string& name) const
{
  const Scalars marks = readScalars(this->blocks(), { name, true, false, -1, {} });
  const Field field = fieldOf(marks.values);
  std::vector<bool> marked(pointCount(this->blocks()));
  for (VertexId point = 0; point < pointCount(this->blocks()); ++point)
  {
    if (!marks.pointGaps[point] && field.value(point) != 0)
    {
      marked[this->vertexOf(point)] = true;
    }
  }
  return marked;
}

}
