#pragma once

#include "Blocks/StoredArray.h"
#include "Features/InBlocks/StoredLabels.h"

namespace isotopo
{

/// As traceOutlines(). Each tile traces from its own vertices, whose whole stars its block has, and
/// the parts of an outline are joined by the names of their points.
OutlineList traceInBlocks(const BlockLayout& layout, const StoredArray& field,
  const LabelLayer& labels, const Array<double>& isovalues, const std::vector<bool>& drawn,
  Monitor& monitor);

}
