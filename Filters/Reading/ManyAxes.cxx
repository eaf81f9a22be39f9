// VTK has no dataset of more than three dimensions. So field data may describe one, on the points
// of any dataset: docs/input.md gives the two arrays.
#include "Reading/GridInput.h"

#include "Input/Cells.h"

#include <vtkFieldData.h>

namespace isotopo
{
namespace
{

void adaptAxes(const Adaptation& work, vtkDataArray* table)
{
  const Array<double> rows = copyValues<double>(table);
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
    Geometry::Axis& axis = lattice.axes.emplace_back(Geometry::Axis{ plainDirection(a), {} });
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
  std::for_each(given.begin(), given.end(), [&](VertexId point) { checkPoint(block, point); });
  SplitRules rules{ false };
  rules.loneVertices = &work.parts.loneVertices;
  rules.keepsThinParts = work.options.keepsThinParts;
  Mesh mesh = meshAroundGaps(block.pointCount, width, { given.begin(), given.end() }, gaps, rules);
  work.parts.cellOfSimplex.assign(work.options.needsMesh ? mesh.simplexCount() : 0, None);
  work.parts.domain.emplace(std::move(mesh));
  placeFreely(work, readPoints(work.parts.blocks));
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
