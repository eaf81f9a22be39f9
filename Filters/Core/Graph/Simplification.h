#pragma once

#include "Domain/Surface.h"
#include "Graph/Branches.h"

namespace isotopo
{

/// A graph with all that is known of its nodes and arcs.
struct MeasuredGraph
{
  Graph graph;
  /// The value of each node.
  Array<double> values;
  Regions regions;
  Array<Index> branchOfArc;
  /// For each node, whether a contour's genus or boundary changes there. Empty if that is not
  /// tracked.
  std::vector<bool> changesGenus;
  /// The shape of each arc's contours, or nothing.
  Array<ContourShape> shapes;
  /// For each arc, the number of components in which its contours meet each subdomain.
  Array<Index> subdomainComponents;
};

/// The first edge of a path that leads from a node to an arc's contours.
struct PathSeed
{
  Index arc;
  VertexId from, to;
};

struct Simplification
{
  MeasuredGraph kept;
  /// For each arc of the full graph, the arc that now has its region.
  Array<Index> arcMap;
};

/// Keeps the first `branchCount` branches. A saddle whose side branches are gone stays a node only
/// if the contour's shape, or its number of components in a subdomain, changes there.
Simplification simplify(const MeasuredGraph& full, const Branches& branches, Index branchCount);

/// The seeds of the full graph that lie on the first `branchCount` branches, sorted by arc of the
/// simplified graph and then from the bottom up. A simplified arc passes saddles of pruned
/// branches, and these seeds tell a path which way to go there. An empty `arcMap` stands for no
/// simplification.
Array<PathSeed> collectSeeds(
  const MeasuredGraph& full, Index branchCount, const Array<Index>& arcMap);

}
