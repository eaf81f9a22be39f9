#pragma once

#include "Distributed/SeamTree/LocalTree.h"

namespace isotopo
{

/// A Graph orders the arcs that have the same two ends by their seeds. This returns, on all ranks,
/// the ids of the seeds of such arcs of the seam tree, and None for its other arcs.
Array<VertexId> seedParallelArcs(const FieldPiece& piece, const LocalTree& local);

}
