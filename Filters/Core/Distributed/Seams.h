// What two ranks have in common besides vertices.
#pragma once

#include "Distributed/Partition.h"

namespace isotopo
{

/// Two places in a seam's list of vertices, the lesser first.
using SeamEdge = std::array<Index, 2>;

/// For each seam of a mesh, the edges that both ranks have, in ascending order. Throws
/// NeedsWholeInput if they have a whole cell in common, which would count twice.
std::vector<Array<SeamEdge>> findSeamEdges(const Portion& portion);

/// The least and the greatest of the ranks that need a vertex.
using Reach = BySide<int>;

inline void widen(Reach& reach, const Reach& other)
{
  reach = { std::min(reach[Lower], other[Lower]), std::max(reach[Upper], other[Upper]) };
}

struct Stitch
{
  VertexId vertex;
  Reach reach;
};

/// The extrema of the field on each seam, which are all that gluing needs. They may repeat.
/// `edges` is not read for a grid.
Array<Stitch> findStitches(const Portion& portion, const std::vector<Array<SeamEdge>>& edges);

}
