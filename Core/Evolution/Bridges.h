// A thick slice's merge trees follow from its two steps' trees and from the edges between the
// steps. Nearly all of those edges have a detour right beside them that stays at least as high, and
// another that stays at least as low, so they join nothing new. The few others are *bridges*.
#pragma once

#include "Evolution/StepRecord.h"

namespace isotopo
{

/// An edge from a vertex of the earlier step, `[Lower]`, to one of the later step, `[Upper]`.
using Bridge = BySide<VertexId>;

/// For each side of a level, the edges that the components on that side may need. The steps are
/// those of a whole grid, the earlier one first.
BySide<Array<Bridge>> findBridges(
  const IndexSettings& settings, const BySide<Field>& steps, Monitor& monitor);

}
