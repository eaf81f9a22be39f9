#include "Adapt/Input.h"

#include "Adapt/Triangulation.h"

#include <cmath>

namespace isotopo
{
namespace
{

/// The periodic axes that are not flat.
Periodic checkPeriodic(const Blocks& blocks, Periodic periodic)
{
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

}

Input::Input(Blocks blocks, const InputOptions& options, Monitor& monitor)
  : Parts(std::move(blocks))
{
  if (this->Parts.empty())
  {
    throw Error("The input is empty: it has no points.");
  }
  const Periodic periodic = checkPeriodic(this->Parts, options.periodic);
  if (options.needsMesh && periodic != Periodic{})
  {
    throw Error("A periodic grid cannot be written as a mesh. Turn Periodic off.");
  }
  const bool joins = this->Parts.size() > 1 || (options.mergePoints && !latticeOf(this->Parts[0]));
  if (joins || options.needsMesh || periodic != Periodic{} || !this->Parts[0].extents)
  {
    checkedIndex(pointCount(this->Parts), "points for a mesh");
  }
  Scalars scalars = readScalars(this->Parts, options.scalars);
  Array<Point> points;
  if (joins)
  {
    points = readPoints(this->Parts);
    this->Firsts = findCoincident(this->Parts, points, scalars.pointGaps, options.mergePoints);
  }
  this->FromCells = scalars.onCells;
  if (scalars.onCells)
  {
    this->averageCells(scalars);
  }
  this->Values = scalars.values;

  if (this->Parts[0].extents && !options.needsMesh && !joins && periodic == Periodic{} &&
    !scalars.pointGaps.any() && !scalars.cellGaps.any())
  {
    this->adoptGrid(options.connectivity);
    return;
  }
  if (options.connectivity == Connectivity::MarchingCubes)
  {
    throw Error("MarchingCubes connectivity needs a single grid without gaps, periodic axes or "
                "merged points. Use Simplicial.");
  }
  checkedIndex(pointCount(this->Parts), "points for a mesh");
  this->Space.emplace(triangulate(this->Parts, scalars, this->Firsts, periodic, monitor));
  this->Positions.emplace(joins ? std::move(points) : readPoints(this->Parts), *this->Space,
    periodsOf(this->Parts[0], periodic));
}

std::vector<bool> Input::marksOf(const std::string& name) const
{
  const Scalars marks = readScalars(this->Parts, { name, true, false, -1, {} });
  const Field field = fieldOf(marks.values);
  std::vector<bool> marked(pointCount(this->Parts));
  for (VertexId point = 0; point < pointCount(this->Parts); ++point)
  {
    if (!marks.pointGaps[point] && field.value(point) != 0)
    {
      marked[this->vertexOf(point)] = true;
    }
  }
  return marked;
}

void Input::adoptGrid(Connectivity connectivity)
{
  const Block& block = this->Parts[0];
  const std::vector<VertexId> extents(block.extents->begin(), block.extents->end());
  // On a flat image, the Contour filter happens to cut each pixel along our own diagonal.
  const bool flatImage =
    block.data->IsA("vtkImageData") && std::count(extents.begin(), extents.end(), 1) > 0;
  this->Space.emplace(Grid(extents,
    flatImage && connectivity == Connectivity::MarchingCubes ? Connectivity::Simplicial
                                                             : connectivity));
  if (const std::optional<Lattice> lattice = latticeOf(block))
  {
    this->Positions.emplace(lattice->origin, lattice->axes);
  }
  else
  {
    this->Positions.emplace(readPoints(this->Parts), *this->Space);
  }
}

// The extra digits of a long double make the mean of equal values that value exactly, so that a
// plateau does not turn into noise.
void Input::averageCells(Scalars& scalars) const
{
  const VertexId count = pointCount(this->Parts);
  const Field cellValues = fieldOf(scalars.values);
  Array<long double> sums(count, 0);
  Array<Index> weights(count, 0);
  std::vector<VertexId> corners;
  for (const Block& block : this->Parts)
  {
    forEachCell(block, {}, [&](const Cell& cell) {
      corners.clear();
      for (const vtkIdType point :
        scalars.cellGaps[block.firstCell + cell.id] ? Span<const vtkIdType>() : cell.points)
      {
        corners.push_back(this->vertexOf(block.firstPoint + point));
      }
      sortUnique(corners);
      for (const VertexId v : corners)
      {
        sums[v] += cellValues.value(block.firstCell + cell.id);
        ++weights[v];
      }
    });
  }
  scalars.values = makeArray<double>(scalars.values->GetName(), count,
    [&](VertexId point) { return sums[this->vertexOf(point)] / weights[this->vertexOf(point)]; });
  const double* means = valuesOf<double>(scalars.values);
  for (VertexId point = 0; point < count; ++point)
  {
    if (std::isnan(means[point]))
    {
      scalars.pointGaps.set(point);
    }
  }
}

}
