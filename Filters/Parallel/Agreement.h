// Facts about the input that no rank can tell alone. All ranks must make the same calls.
#pragma once

#include "Adapt/Scalars.h"
#include "Distributed/Partition/Partition.h"

namespace isotopo
{

/// This rank's field; a rank without the array has only gaps. Throws NeedsWholeInput on all ranks
/// if the array is not of one kind on all that have it.
Scalars readOwnScalars(Team& team, const Blocks& blocks, const ScalarChoice& choice);

/// Returns the number of vertices that are lone on some rank and in no rank's domain. Each of them
/// stays only in the list of the least rank that has it there, and the others are taken out.
VertexId settleLoneVertices(
  const Partition& partition, const Domain& domain, Array<VertexId>& lone);

}
