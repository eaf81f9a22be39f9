#pragma once

#include "Input/Cells.h"
#include "Reading/Cells.h"
#include "Reading/Scalars.h"

namespace isotopo
{

/// The cells of all blocks, which must outlive it.
class BlockCells final : public CellList
{
public:
  explicit BlockCells(const Blocks& blocks)
    : All(blocks)
  {
  }

  VertexId pointCount() const override { return isotopo::pointCount(this->All); }
  VertexId cellCount() const override { return isotopo::cellCount(this->All); }
  void forEach(const Visitor& visit) const override;
  void split(const Flags& hidden, const Array<Index>& vertexOfPoint, const SplitRules& rules,
    CellParts& parts, Monitor& monitor) const override;

private:
  const Blocks& All;
};

/// The simplices of all blocks, but for those in gaps. `vertexOfPoint` may be empty.
Mesh triangulate(const Blocks& blocks, const Scalars& scalars, const Array<Index>& vertexOfPoint,
  const SplitRules& rules, Monitor& monitor);

}
