#pragma once

#include "Adapt/Cells.h"
#include "Adapt/Scalars.h"
#include "Base/Monitor.h"
#include "Domain/Mesh.h"

namespace isotopo
{

/// Splits the cells of all blocks into simplices that agree across shared faces, and leaves out
/// those in gaps. `firsts` takes each point to the one that stands for it, and may be empty.
///
/// Each polygon is a fan from its point of least id, and each polyhedron a cone from its point of
/// least id, so a face is split the same way from both sides. Grids are split by Freudenthal's rule
/// instead, unless that would disagree with a neighbouring block.
Mesh triangulate(const Blocks& blocks, const Scalars& scalars, const Array<Index>& firsts,
  const Periodic& periodic, Monitor& monitor);

}
