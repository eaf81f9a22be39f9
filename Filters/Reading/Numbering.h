#pragma once

#include "Input/Domains.h"
#include "Reading/Scalars.h"

namespace isotopo
{

/// Puts the values and the gaps of the points into the order of the vertices.
void putInVertexOrder(const Numbering& numbering, Scalars& scalars, bool verticesAreCells = false);

/// Numbers the vertices in the order of the points' ids, and joins points of one id. Gaps are
/// joined only to gaps. The unused vertices come last, so the others are as far apart as in a
/// serial run.
Numbering numberByIds(const Array<VertexId>& ids, const Flags& gaps);

bool hasGlobalIds(const Blocks& blocks);

/// Throws an Error if one is negative.
Array<VertexId> readGlobalIds(const Blocks& blocks);

}
