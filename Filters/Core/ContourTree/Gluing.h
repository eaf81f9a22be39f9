// The one merge of trees over shared vertices, for time steps and for the blocks of MPI ranks.
//
// Each component of a sublevel set of two parts' overlap has a minimum of the overlap. So if both
// parts' graphs have the overlap's extrema as nodes, the union of the graphs has the same merge
// trees as the union of the parts.
#pragma once

#include "ContourTree/MergeTrees.h"

namespace isotopo
{

/// Ascending nodes, and for each side arcs that join them as the part's sublevel or superlevel sets
/// do. A contour tree or a Reeb graph serves for both sides.
struct TreePart
{
  Span<const Rank> nodes;
  BySide<Span<const Arc>> arcs;
  /// Added to the nodes' vertices.
  VertexId shift = 0;
};

struct GluedTrees
{
  Array<Rank> nodes;
  /// The merge trees that the type needs, for combineMergeTrees().
  BySide<Array<Index>> parents;
  /// For each part, where its nodes went.
  Lists<Index> nodeMaps;
};

/// Only the nodes and their maps.
GluedTrees uniteNodes(const std::vector<TreePart>& parts);

GluedTrees glueTrees(const std::vector<TreePart>& parts, TreeType type, Monitor& monitor);

}
