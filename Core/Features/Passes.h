// The edges at which hills meet. Sort keys here are heights, and have ids.
#pragma once

#include "Base/DisjointSets.h"
#include "Features/Plateaus.h"

namespace isotopo
{

/// An edge between two hills.
struct Pass
{
  BySide<SortKey> ends;
  /// From the rims of their plateaus. The upper end's is 0 unless both are on one.
  BySide<float> distances;
  BySide<Index> hills;
};

/// Passes descend by their lower end, and then by their upper end.
bool comesFirst(const Pass& a, const Pass& b);

/// Keeps the passes that join what no earlier one has joined.
void keepJoining(const Array<Pass>& passes, DisjointSets& components, Array<Pass>& kept);

/// The passes of one rank at which two components meet as the level falls. `saddles` are those of
/// the link scan, in any order.
Array<Pass> findPasses(const FeatureField& input, Heights heights, const Plateaus& plateaus,
  const Array<Index>& hillOf, Array<VertexId> saddles, std::size_t hillCount, Monitor& monitor);

SortKey heightOf(const FeatureField& input, Heights heights, VertexId v);

/// Also drops repeats.
void sortFromHighest(Array<VertexId>& vertices, const Field& field, Heights heights);

}
