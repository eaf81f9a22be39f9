#pragma once

#include "Domain/Surface.h"
#include "Graph/Straightening.h"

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

/// The first edge of a path that leads from a node to an arc's contours. `to` is None if any will
/// do.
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
  /// A *stretch* is a monotone path of the full graph between two forks or folds that are left when
  /// the leaves are gone. For each arc of the full graph, its stretch or None.
  Array<Index> stretchOfArc;
  /// For each kept arc, the stretches that have its contours, as Straightened::models. Empty if
  /// each kept arc is the stretch of its number.
  std::vector<Models> stretches = {};
};

/// Keeps the first `branchCount` branches. A saddle whose side branches are gone stays a node only
/// if the contour's shape, or its number of components in a subdomain, changes there.
Simplification simplify(const MeasuredGraph& full, const Branches& branches, Index branchCount);

/// The ends of a branch as nodes of a simplified graph.
Arc endsIn(const Graph& kept, const Graph& full, const Branch& branch);

/// The branches that have arcs in a full or simplified graph, but none at one of their two ends.
Array<Index> unspannedBranches(
  const MeasuredGraph& shown, const Graph& full, const Branches& branches);

/// The stretches of each kept arc, from their lower to their upper ends. There are none unless the
/// graph was straightened.
Array<PathSeed> listStretches(const Graph& full, const Simplification& simplified);

/// The seeds of a graph, by arc.
Array<PathSeed> collectSeeds(const Graph& graph);

/// The seeds of the full graph that lie on the kept arcs, by those arcs and then from the bottom
/// up. A kept arc passes saddles of pruned branches, and these seeds tell a path which way to go
/// there. They also tell it where to start anew on another stretch.
Array<PathSeed> collectSeeds(const Graph& full, const Simplification& simplified);

}
