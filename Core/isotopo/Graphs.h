// Contour trees, join and split trees, and Reeb graphs.
#pragma once

#include "isotopo/Input.h"

namespace isotopo::api
{

/// Which branches are kept. The default keeps all.
struct Pruning
{
  /// Pruning stops at the first branch whose importance reaches this.
  double threshold = option::SimplifyThreshold.byDefault;
  /// Unless it is 0, at most so many branches are kept, but at least one for each component.
  Index maximumBranches = option::MaximumBranches.as<Index>();
  /// What a branch's importance is.
  Measure measure = option::SimplifyBy.as<Measure>();
};

struct Node
{
  VertexId vertex;
  double value;
  CriticalType type;
};

struct Arc
{
  /// The indices of its lower and its upper node.
  Index down, up;
  Index branch;
  /// The number of vertices in its region, and their volume. The volume is 0 on a mesh that has no
  /// points or more than three dimensions.
  VertexId vertexCount;
  double volume;
  /// With `trackGenus`, of each of its contours. docs/filters.md tells where one is -1.
  Index genus = None, boundaryLoops = None;
};

/// The arcs that stand for one extremum or one loop. By persistence, it is a pair of extended
/// persistence. Its arcs are a monotone path between its ends, except where the graph zigzags.
struct Branch
{
  /// The indices of its lowest and its highest node.
  Index down, up;
  /// The branch on which it hangs, or None for the trunk of a component.
  Index parent;
  double persistence;
  double importance;
};

struct Graph
{
  /// In ascending order of value, and of vertex among equal values.
  std::vector<Node> nodes;
  /// Sorted by their lower and then their upper node.
  std::vector<Arc> arcs;
  /// The trunks come first. The others follow in the reverse order of their pruning, so a branch
  /// has the same index for any threshold.
  std::vector<Branch> branches;
  /// The arc of each vertex, or None for a point of a mesh that no cell uses.
  std::vector<Index> arcOfVertex;
  Index componentCount = 0;
  Index loopCount = 0;
};

/// The contour tree, or the join or the split tree. Throws an Error if a contour tree is asked for
/// and the contours form loops, which can happen only on a domain with holes or handles.
Graph contourTree(const Domain& domain, Numbers values,
  TreeType type = option::TreeType.as<TreeType>(), const Pruning& pruning = {});

/// The Reeb graph. If it has no loop, it is the contour tree. `trackGenus` adds a node wherever a
/// contour changes its shape.
Graph reebGraph(const Domain& domain, Numbers values, const Pruning& pruning = {},
  bool trackGenus = option::TrackGenus.as<bool>());

}
