#pragma once

#include "Base/Monitor.h"
#include "Features/FeatureField.h"

#include <optional>

namespace isotopo
{

/// Writes each vertex's step to its highest neighbour, in the form of LinkScan. Returns the *flat*
/// vertices, whose highest neighbour has their own value, but for those at the height `ignored`.
Array<VertexId> stepToHighest(const FeatureField& input, Heights heights,
  std::optional<Key> ignored, Array<Index>& steps, Monitor& monitor);

}
