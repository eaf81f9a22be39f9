#pragma once

#include "Reading/Adapters.h"

namespace isotopo
{

/// Makes the cells the vertices of a graph, whose edges cross their faces. `joined` tells which of
/// their `points` are one.
void adoptCellGraph(
  const Adaptation& work, Array<Point> points, Numbering joined, bool useFreudenthal);

}
