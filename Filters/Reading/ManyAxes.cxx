// VTK has no dataset of more than three dimensions. So field data may describe one, on the points
// of any dataset: docs/input.md gives the two arrays.
#include "Reading/GridInput.h"

#include <vtkFieldData.h>

namespace isotopo
{
namespace
{

void adaptAxes(const Adaptation& work, vtkDataArray* table)
{
  const Array<double> rows = copyValues<double>(table);
  constexpr std::array<Point, 3> Directions = { { { 1, 0, 0 }, { 0, 1, 0 }, { 0, 0, 1 } } };
  double count = 1;
  for (std::size_t i = 0; i < rows.size(); i += 4)
  {
    count *= rows[i] >= 1 && rows[i] == std::floor(rows[i]) ? rows[i] : NAN;
  }
  if (table->GetNumberOfComponents() != 4 ||
    count != static_cast<double>(pointCount(work.parts.blocks)))
  {
    throw Error("The field array GridAxes needs four numbers for each axis: its points, spacing, "
                "origin, and 1 if it is periodic. The points must multiply to the input's " +
      std::to_string(pointCount(work.parts.blocks)) + ".");
  }
  std::vector<VertexId> extents;
  std::vector<bool> periodic;
  Lattice lattice{};
  for (std::size_t a = 0; 4 * a < rows.size(); ++a)
  {
    const double* row = &rows[4 * a];
    extents.push_back(static_cast<VertexId>(row[0]));
    periodic.push_back(row[3] != 0 || (a < 3 && work.options.periodic[a]));
    Geometry::Axis& axis = lattice.axes.emplace_back(Geometry::Axis{ Directions[a % 3], {} });
    for (VertexId i = 0; i < extents.back(); ++i)
    {
      axis.coordinates.push_back((a < 3 ? row[2] : 0) + static_cast<double>(i) * row[1]);
    }
  }
  Flags& gaps = work.scalars.pointGaps;
  adoptGrid(work, extents, periodic, gaps.any() ? gaps.takeBytes() : Array<std::uint8_t>());
  adoptLattice(work, lattice, periodic);
}

void adaptSimplices(const Adaptation& work, vtkDataArray* table)
{
  const Block& block = work.parts.blocks[0];
  const Flags& gaps = work.scalars.pointGaps;
  checkMeshable(work.parts.blocks, work.options);
  const Array<VertexId> given = copyValues<VertexId>(table);
  const int width = table->GetNumberOfComponents();
  Array<Index> corners;
  Array<VertexId> besideGaps;
  for (auto simplex = given.begin(); given.end() - simplex >= width; simplex += width)
  {
    std::for_each(simplex, simplex + width, [&](VertexId point) { checkPoint(block, point); });
    std::vector<Index> rest;
    std::copy_if(simplex, simplex + width, std::back_inserter(rest),
      [&](VertexId point) { return !gaps[point]; });
    if (countOf(rest) < width)
    {
      append(besideGaps, rest);
      rest.resize(work.options.keepsThinParts && !rest.empty() ? width : 0,
        rest.empty() ? None : Index{ rest[0] });
    }
    append(corners, rest);
  }
  const Domain& mesh =
    work.parts.domain.emplace(Mesh(block.pointCount, width - 1, std::move(corners)));
  placeFreely(work, readPoints(work.parts.blocks));
  work.parts.cellOfSimplex.assign(
    work.options.needsMesh ? std::get<Mesh>(mesh).simplexCount() : 0, None);
  sortUnique(besideGaps);
  std::copy_if(besideGaps.begin(), besideGaps.end(), std::back_inserter(work.parts.loneVertices),
    [&](VertexId v) { return !contains(mesh, v); });
}

}

bool adaptManyAxes(const Adaptation& work)
{
  vtkFieldData* arrays = work.parts.blocks[0].data->GetFieldData();
  vtkDataArray* axes = arrays ? arrays->GetArray("GridAxes") : nullptr;
  vtkDataArray* simplices = arrays ? arrays->GetArray("Simplices") : nullptr;
  if (work.scalars.onCells || (!axes && !simplices))
  {
    return false;
  }
  axes ? adaptAxes(work, axes) : adaptSimplices(work, simplices);
  if (work.options.needsMesh && dimension(*work.parts.domain) > 3)
  {
    throw Error("A mesh of more than three dimensions cannot be written.");
  }
  return true;
}

}
