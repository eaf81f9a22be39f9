// How much the regions of two consecutive steps share.
#pragma once

#include "Features/Catalog.h"

namespace isotopo
{

/// Of two features, by their rows in their steps' catalogs.
struct SharedPart
{
  Index earlier, later;
  double volume;
  VertexId pointCount;
};

/// Sums the entries of each pair, of all ranks if there is a team, and sorts them.
Array<SharedPart> sumSharedParts(Array<SharedPart> parts, Team* team);

/// For two steps with the same vertices. `earlierIds` has the earlier feature id of each vertex.
/// The volumes are the later step's. A pair may be listed more than once.
Array<SharedPart> findSharedParts(const Array<Peak>& earlierPeaks, Span<const Index> earlierIds,
  const Labeling& later, const Geometry& geometry, Monitor& monitor);

}
