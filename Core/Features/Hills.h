// Divides a field into hills, and finds the passes between them. Sort keys here are heights, and
// have ids.
#pragma once

#include "Features/Passes.h"

namespace isotopo
{

/// The vertices from which steps to the highest neighbour lead to one top. A top is a peak, or a
/// vertex on a seam, whose highest neighbour may be on another rank or in another block.
struct Hill
{
  SortKey top;
  /// The lowest of its vertices that have no lower neighbour, or else the top.
  SortKey bottom;
};

struct Hills
{
  /// Of the whole field, by descending top.
  Array<Hill> list;
  /// The passes at which two components meet as the level falls, highest first.
  Array<Pass> passes;
  /// For each of this rank's vertices; None at a gap.
  Array<Index> ofVertex;
};

/// What a block of a field beyond memory is told of the others.
struct Surroundings
{
  /// The height of the whole field's lowest plateau, unless that is shared out.
  std::optional<Key> ignored;
  /// In any order, and perhaps more than once.
  Array<VertexId> seamVertices;
  /// To its vertices on the seams.
  Plateaus::Front ways;
  /// For a join or a split tree: equal values are ordered by id, and a step may go to any higher
  /// neighbour. The hills are then no basins.
  bool goesByIds = false;
};

/// The hills and passes of one block, with its own vertex numbers for ids.
Hills findHills(
  const FeatureField& input, Heights heights, const Surroundings& around, Monitor& monitor);

/// The plateau at the field's lowest value is often most of it, and only basins reach it. So it is
/// shared out by distance only with `sharesLowest`.
Hills findHills(const FeatureField& input, Heights heights, bool sharesLowest, Monitor& monitor);

}
