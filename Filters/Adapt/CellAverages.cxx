#include "Adapt/CellAverages.h"

#include "Adapt/Cells.h"

#include <cmath>

namespace isotopo
{
namespace
{

/// The first cell along an axis that has a point, and the one after the last.
std::array<VertexId, 2> cellsAround(VertexId place, VertexId cellCount)
{
  return { std::max<VertexId>(place - 1, 0), std::min(place + 1, cellCount) };
}

/// For a grid whose points are all vertices. Each point reads its own cells, in the order of their
/// ids, so the rows are independent.
template <typename T>
void sumGridCells(const Block& block, const T* values, const Flags& gaps, CellSum* sums)
{
  const Extents& points = *block.extents;
  Extents cells{};
  std::transform(points.begin(), points.end(), cells.begin(),
    [](VertexId extent) { return std::max<VertexId>(extent - 1, 1); });
  const auto sumRow = [&](VertexId row) {
    const auto [firstY, lastY] = cellsAround(row % points[1], cells[1]);
    const auto [firstZ, lastZ] = cellsAround(row / points[1], cells[2]);
    for (VertexId x = 0; x < points[0]; ++x)
    {
      const auto [firstX, lastX] = cellsAround(x, cells[0]);
      CellSum sum{};
      for (VertexId z = firstZ; z < lastZ; ++z)
      {
        for (VertexId y = firstY; y < lastY; ++y)
        {
          const VertexId start = block.firstCell + (z * cells[1] + y) * cells[0];
          for (VertexId cell = start + firstX; cell < start + lastX; ++cell)
          {
            sum.values += gaps[cell] ? 0 : static_cast<double>(values[cell]);
            sum.count += gaps[cell] ? 0 : 1;
          }
        }
      }
      sums[row * points[0] + x] = sum;
    }
  };
  forEachChunk(points[1] * points[2], 1 + 16384 / points[0], [&](VertexId first, VertexId last) {
    for (VertexId row = first; row < last; ++row)
    {
      sumRow(row);
    }
  });
}

/// A cell counts once at a vertex, even if several of its points have become that vertex.
void sumAnyCells(
  const Block& block, const Scalars& scalars, const Numbering& numbering, Array<CellSum>& sums)
{
  const Field cellValues = fieldOf(scalars.values);
  std::vector<VertexId> corners;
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

}

Array<CellSum> sumCells(const Blocks& blocks, const Scalars& scalars, const Numbering& numbering)
{
  Array<CellSum> sums =
    tabulate<CellSum>(pointCount(blocks), [](VertexId /*v*/) { return CellSum{}; });
  const bool joinsPoints = !numbering.vertexOfPoint.empty() || !numbering.copies.empty();
  for (const Block& block : blocks)
  {
    if (!block.extents || block.pointCount == 0 || joinsPoints)
    {
      sumAnyCells(block, scalars, numbering, sums);
      continue;
    }
    fieldOf(scalars.values).visit([&](const auto* values) {
      sumGridCells(block, values, scalars.cellGaps, &sums[block.firstPoint]);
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
