#include "Adapt/CellAverages.h"

#include "Adapt/Cells.h"

#include <cmath>

namespace isotopo
{

Array<CellSum> sumCells(const Blocks& blocks, const Scalars& scalars, const Numbering& numbering)
{
  const Field cellValues = fieldOf(scalars.values);
  Array<CellSum> sums(pointCount(blocks), CellSum{});
  std::vector<VertexId> corners;
  for (const Block& block : blocks)
  {
    forEachCell(block, [&](const Cell& cell) {
      if (scalars.cellGaps[block.firstCell + cell.id])
      {
        return;
      }
      corners.clear();
      for (const vtkIdType point : cell.points)
      {
        corners.push_back(numbering.vertexOf(block.firstPoint + point));
      }
      sortUnique(corners);
      for (const VertexId v : corners)
      {
        sums[v].values += cellValues.value(block.firstCell + cell.id);
        ++sums[v].count;
      }
    });
  }
  return sums;
}

void adoptMeans(const Array<CellSum>& sums, Scalars& scalars)
{
  scalars.values = makeArray<double>(scalars.values->GetName(), sums.size(),
    [&](std::size_t v) { return sums[v].values / sums[v].count; });
  const double* means = valuesOf<double>(scalars.values);
  for (std::size_t v = 0; v < sums.size(); ++v)
  {
    if (std::isnan(means[v]))
    {
      scalars.pointGaps.set(static_cast<VertexId>(v));
    }
  }
}

}
