// Two steps as one domain of one more dimension. The later step's vertices are numbered after the
// earlier one's.
#pragma once

#include "Evolution/SeriesStep.h"

namespace isotopo
{

/// Each simplex of space spans a prism between the steps, which is split along the edges that
/// leadsTo() names. A simplex with a gap is left out. A grid whose gaps stay put remains a Grid.
Domain thickSliceDomain(const StepsOfSlice& steps, const GaplessDomain& gapless);

/// The boundary of space through both steps, and the faces between the steps at which a gap opens
/// or closes.
Mesh wallsOf(const Domain& thickSlice, const StepsOfSlice& steps);

/// The simplices of either step that have lost their whole prism to the other step's gaps.
Mesh strandedSimplicesOf(const Domain& thickSlice, const StepsOfSlice& steps);

/// The edges that the thick slice has within one step, although that step's own domain lacks them.
/// They belong to what a gap has left of a prism. They ascend by their ends, the lesser first.
Array<std::array<VertexId, 2>> looseEdgesOf(
  const Domain& thickSlice, const StepsOfSlice& steps, Side step);

}
