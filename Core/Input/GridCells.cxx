#include "Input/GridCells.h"

namespace isotopo
{
namespace
{

/// For a rule that does not depend on the way in which a grid runs.
void addByFaces(const CellParts::Ring& corners, CellParts& parts)
{
  std::vector<CellParts::Ring> faces;
  for (const auto& [a, b] : { std::pair(1, 2), std::pair(1, 4), std::pair(2, 4) })
  {
    for (const int base : { 0, 7 - a - b })
    {
      if ((base | a | b) < countOf(corners))
      {
        faces.push_back(
          { corners[base], corners[base | a], corners[base | a | b], corners[base | b] });
      }
    }
  }
  faces.size() == 1 ? parts.addPolygon(faces[0]) : parts.addPolyhedron(faces);
}

}

GridCells::GridCells(const std::vector<VertexId>& extents)
{
  for (std::size_t a = 0; a < extents.size(); this->PointCount *= extents[a++])
  {
    if (extents[a] > 1 && a >= Periodic().size())
    {
      throw Error("A grid of more than three axes cannot become a mesh.");
    }
    if (extents[a] > 1)
    {
      this->Axes.push_back({ a, extents[a], this->PointCount });
    }
  }
  checkedIndex(this->PointCount, "points for a mesh");
}

VertexId GridCells::countCells(const Periodic& periodic) const
{
  VertexId count = 1;
  for (const Axis& axis : this->Axes)
  {
    count *= axis.cellCount(periodic);
  }
  return count;
}

void GridCells::forEach(const Periodic& periodic, const Visitor& visit) const
{
  for (VertexId cell = 0, count = this->countCells(periodic); cell < count; ++cell)
  {
    std::array<Index, 8> points{};
    std::size_t size = 1;
    VertexId rest = cell;
    for (const Axis& axis : this->Axes)
    {
      const VertexId place = rest % axis.cellCount(periodic);
      rest /= axis.cellCount(periodic);
      for (std::size_t i = 0; i < size; ++i)
      {
        points[size + i] = points[i] + static_cast<Index>((place + 1) % axis.extent * axis.stride);
        points[i] += static_cast<Index>(place * axis.stride);
      }
      size *= 2;
    }
    visit(cell, { points.data(), size });
  }
}

void GridCells::split(const Flags& hidden, const Array<Index>& vertexOfPoint,
  const SplitRules& rules, CellParts& parts, Monitor& monitor) const
{
  CellParts::Ring corners(std::size_t{ 1 } << this->dimension());
  this->forEach(rules.periodic, [&](VertexId cell, Span<const Index> points) {
    monitor.pollAt(cell);
    if (hidden[cell])
    {
      return;
    }
    std::transform(points.begin(), points.end(), corners.begin(),
      [&](Index point) { return vertexOfPoint.empty() ? point : vertexOfPoint[point]; });
    parts.begin(cell);
    rules.useFreudenthal || this->dimension() == 1 ? parts.addGridCell(corners)
                                                   : addByFaces(corners, parts);
  });
}

Array<Index> GridCells::corners(const Periodic& periodic, const Numbering& numbering) const
{
  Array<Index> all;
  this->forEach(
    periodic, [&](VertexId /*cell*/, Span<const Index> points) { append(all, points); });
  return numbering.vertexOfPoint.empty() ? std::move(all) : pick(numbering.vertexOfPoint, all);
}

}
