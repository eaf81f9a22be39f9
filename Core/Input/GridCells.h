#pragma once

#include "Input/Cells.h"

namespace isotopo
{

/// The lines, squares or cubes of a grid. Bit a of a corner's number is its place along the a-th of
/// the axes that have several points.
class GridCells final : public CellList
{
public:
  explicit GridCells(const std::vector<VertexId>& extents);

  int dimension() const { return countOf(this->Axes); }
  VertexId pointCount() const override { return this->PointCount; }
  VertexId cellCount() const override { return this->countCells({}); }
  void forEach(const Visitor& visit) const override { this->forEach({}, visit); }
  void split(const Flags& hidden, const Array<Index>& vertexOfPoint, const SplitRules& rules,
    CellParts& parts, Monitor& monitor) const override;

  /// These two also take the cells that close the `periodic` axes.
  VertexId countCells(const Periodic& periodic) const;
  Array<Index> corners(const Periodic& periodic, const Numbering& numbering) const;

private:
  struct Axis
  {
    std::size_t number;
    VertexId extent, stride;

    VertexId cellCount(const Periodic& periodic) const
    {
      return this->extent - (periodic.at(this->number) ? 0 : 1);
    }
  };

  void forEach(const Periodic& periodic, const Visitor& visit) const;

  std::vector<Axis> Axes;
  VertexId PointCount = 1;
};

}
