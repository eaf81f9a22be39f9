// Merges the trees of parts of a domain that share vertices. The parts are time steps, or the
// pieces of MPI ranks.
//
// Each component of a sublevel set of two parts' overlap contains a minimum of the overlap, and
// likewise for superlevel sets and maxima. So if both parts' graphs have the overlap's extrema as
// nodes, the union of the graphs has the same join and split trees as the union of the parts.
#pragma once

#include "ContourTree/MergeTrees.h"

namespace isotopo
{

/// One part's nodes, in any order, and its arcs. `arcs[Lower]` must connect the nodes as the
/// part's sublevel sets do, and `arcs[Upper]` as its superlevel sets do. A contour tree or a Reeb
/// graph serves for both.
struct TreePart
{
  Span<const SortKey> nodes;
  BySide<Span<const Arc>> arcs;
  /// Added to the nodes' vertices.
  VertexId shift = 0;
  /// If not, its nodes stay apart from those of other parts that are at the same vertices.
  bool sharesNodes = true;
};

struct GluedTrees
{
  Array<SortKey> nodes;
  /// The merge trees that the type needs, for combineMergeTrees().
  BySide<Array<Index>> parents;
  /// For each part, the index in `nodes` of each of its nodes.
  Lists<Index> nodeMaps;
};

/// Fills only `nodes` and `nodeMaps`.
GluedTrees uniteNodes(const std::vector<TreePart>& parts);

/// The arcs of a part, and for each of its nodes the index among the united nodes.
struct PlacedPart
{
  Span<const Index> nodeMap;
  BySide<Span<const Arc>> arcs;
};

/// The merge trees that the type needs, of parts whose nodes are united already.
BySide<Array<Index>> sweepParts(
  const std::vector<PlacedPart>& parts, Index nodeCount, TreeType type, Monitor& monitor);

GluedTrees glueTrees(const std::vector<TreePart>& parts, TreeType type, Monitor& monitor);

}
