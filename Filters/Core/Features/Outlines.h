#pragma once

#include "Domain/CellSimplices.h"
#include "Features/OutlineBuilder.h"
#include "Features/PeakTree.h"

namespace isotopo
{

/// The outline of each region. It crosses an edge toward the background where the field has the
/// region's isovalue, and an edge toward another region in the middle. The domain's boundary closes
/// it. Past three dimensions there are no outlines, and the areas are NaN.
Outlines traceOutlines(const FeatureField& input, const Array<Peak>& peaks,
  const Labeling& labeling, const Array<double>& isovalues, const std::vector<bool>& drawn,
  Monitor& monitor);

/// The faces of each region's cells that no other cell of the region has.
Outlines traceCellFaces(const CellSimplices& cells, const Array<Peak>& peaks,
  const Labeling& labeling, const std::vector<bool>& drawn, Monitor& monitor);

}
