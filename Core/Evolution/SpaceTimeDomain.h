// A run of steps as one domain of one more dimension. Vertex v of step s is `s * vertexCount + v`.
#pragma once

#include "Evolution/SeriesStep.h"

namespace isotopo
{

/// Each simplex of space spans a prism between two steps, which is split along the edges that
/// leadsTo() names. A simplex with a gap is left out. A grid whose gaps stay put remains a Grid.
Domain spaceTimeDomain(Span<const SeriesStep> steps, const GaplessDomain& gapless);

/// The simplices of the boundary of space through all steps, in the layout of a Mesh of the steps'
/// dimension. It includes the faces at which a gap opens or closes.
Array<Index> wallsOf(const Domain& spaceTime, Span<const SeriesStep> steps);

}
