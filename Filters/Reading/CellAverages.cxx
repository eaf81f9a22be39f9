#include "Reading/CellAverages.h"

#include "Reading/Cells.h"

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

/// The first cell of each row of cells that a row of points touches.
std::vector<VertexId> cellRowsAround(const Block& block, VertexId row)
{
  const Extents& points = *block.extents;
  const Extents cells = cellExtentsOf(points);
  const auto [firstY, lastY] = cellsAround(row % points[1], cells[1]);
  const auto [firstZ, lastZ] = cellsAround(row / points[1], cells[2]);
  std::vector<VertexId> starts;
  starts.reserve(4);
  for (VertexId z = firstZ; z < lastZ; ++z)
  {
    for (VertexId y = firstY; y < lastY; ++y)
    {
      starts.push_back(block.firstCell + (z * cells[1] + y) * cells[0]);
    }
  }
  return starts;
}

/// Each point reads its own cells, in the order of their ids, so the rows are independent.
template <typename T>
void sumRow(const Block& block, VertexId row, const T* values, const Flags& gaps, CellSum* sums)
{
  const std::vector<VertexId> starts = cellRowsAround(block, row);
  const VertexId length = (*block.extents)[0];
  const VertexId cellCount = cellExtentsOf(*block.extents)[0];
  for (VertexId x = 0; x < length; ++x)
  {
    const auto [firstX, lastX] = cellsAround(x, cellCount);
    CellSum sum{};
    for (const VertexId start : starts)
    {
      for (VertexId cell = start + firstX; cell < start + lastX; ++cell)
      {
        sum.values += gaps[cell] ? 0 : static_cast<double>(values[cell]);
        sum.count += gaps[cell] ? 0 : 1;
      }
    }
    sums[row * length + x] = sum;
  }
}

/// For a grid whose points are all vertices.
template <typename T>
void sumGridCells(const Block& block, const T* values, const Flags& gaps, CellSum* sums)
{
  const Extents& points = *block.extents;
  forEachChunk(points[1] * points[2], 1 + 16384 / points[0], [&](VertexId first, VertexId last) {
    for (VertexId row = first; row < last; ++row)
    {
      sumRow(block, row, values, gaps, sums);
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
  const bool joinsPoints = !numbering.vertexOfPoint.empty() || !numbering.copies.empty();
  const auto isPlainGrid = [=](const Block& block) {
    return block.extents && block.pointCount > 0 && !joinsPoints;
  };
  // A plain grid sets each of its sums, where other blocks add to them.
  Array<CellSum> sums(pointCount(blocks));
  if (!std::all_of(blocks.begin(), blocks.end(), isPlainGrid))
  {
    forEachIndex(sums.size(), [&](std::size_t v) { sums[v] = {}; });
  }
  for (const Block& block : blocks)
  {
    if (!isPlainGrid(block))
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
