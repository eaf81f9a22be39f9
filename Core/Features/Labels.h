#pragma once

#include "Features/PeakTree.h"

namespace isotopo
{

/// Writes each vertex's feature id to `ids`, and lists the runs of equal ones.
Labeling labelRegions(
  const HillPart& part, Side side, const PeakList& list, Span<Index> ids, Monitor& monitor);

}
