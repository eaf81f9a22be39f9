// Facts about the input that no rank can tell alone. All ranks must make the same calls.
#pragma once

#include "Jobs/Ranks.h"
#include "Reading/Input.h"

namespace isotopo
{

/// This rank's field; a rank without the array has only gaps. Throws NeedsWholeInput on all ranks
/// if the array is not of one kind on all that have it.
Scalars readOwnScalars(Team& team, const Blocks& blocks, const ScalarChoice& choice);

/// Returns the number of vertices that are lone on some rank and in no rank's domain. Each of them
/// stays only in the list of the least rank that has it there, and the others are taken out.
VertexId settleLoneVertices(
  const Partition& partition, const Domain& domain, Array<VertexId>& lone);

/// A rank may have a share of a vertex's volume without having the vertex in its domain, if gaps
/// take all its own cells there. That share goes to the least rank that does have the vertex.
void handOverVolumes(const Partition& partition, Input::Parts& parts);

}
