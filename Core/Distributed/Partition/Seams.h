// The edges of the seams, and the field's extrema on them.
#pragma once

#include "Distributed/Partition/Partition.h"

namespace isotopo
{

/// Two places in a seam's list of vertices, the greater first.
using SeamEdge = std::array<Index, 2>;

/// For each seam, the edges that both ranks have, in ascending order. Throws
/// NeedsWholeInput if they have a whole cell in common, which would count twice,
/// unless the pieces are meant to overlap.
std::vector<Array<SeamEdge>> findSeamEdges(const FieldPiece& piece);

/// Calls `visit` with each seam's vertices, and with the edges and triangles that both ranks have,
/// as a mesh on their places. Throws as findSeamEdges() does.
void forEachSeamMesh(const FieldPiece& piece,
  const std::function<void(const Array<VertexId>& seam, const Domain& mesh)>& visit);

/// The lowest and the highest of the ranks that need a vertex.
using RankRange = BySide<int>;

inline void widen(RankRange& rankRange, const RankRange& other)
{
  rankRange = { std::min(rankRange[Lower], other[Lower]),
    std::max(rankRange[Upper], other[Upper]) };
}

struct SeamExtremum
{
  VertexId vertex;
  RankRange rankRange;
};

/// The minima and maxima of the field on each seam. They are the only shared vertices that merging
/// the ranks' trees needs; see Gluing.h. A vertex may be listed once for each seam. `edges` may
/// be empty if all pieces are whole grids.
Array<SeamExtremum> findSeamExtrema(
  const FieldPiece& piece, const std::vector<Array<SeamEdge>>& edges);

}
