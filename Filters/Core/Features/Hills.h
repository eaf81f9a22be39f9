// Divides a field into hills, and finds the passes between them. Sort keys here are heights, and
// have ids.
#pragma once

#include "Base/Monitor.h"
#include "Features/FeatureField.h"

namespace isotopo
{

/// The vertices from which steps to the highest neighbour lead to one top. A top is a peak, or a
/// vertex on a seam, whose highest neighbour may be on another rank.
struct Hill
{
  SortKey top;
  /// The lowest of its vertices that have no lower neighbour, or else the top.
  SortKey bottom;
};

/// An edge between two hills.
struct Pass
{
  BySide<SortKey> ends;
  BySide<Index> hills;
};

struct Hills
{
  /// Of the whole field, by descending top.
  Array<Hill> list;
  /// The passes at which two components meet as the level falls. They descend by their lower end,
  /// and then by their upper end.
  Array<Pass> passes;
  /// For each of this rank's vertices; None at a gap.
  Array<Index> ofVertex;
};

Hills findHills(const FeatureField& input, Heights heights, Monitor& monitor);

}
