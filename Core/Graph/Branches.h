#pragma once

#include "Graph/Regions.h"

namespace isotopo
{

/// The arcs that stand for one extremum or one loop. They are a monotone path from one end to the
/// other, except where a graph zigzags; see Persistence.h.
struct Branch
{
  Arc ends;
  double persistence;
  /// The branch's size by the chosen Measure.
  double importance;
};

/// The trunks come first, and then the other branches in the reverse order of their pruning. So
/// every simplification keeps a leading part of the list, and a branch keeps its number.
struct Branches
{
  Array<Branch> list;
  Array<Index> branchOfArc;
  /// A trunk is the one branch of a component of the graph that is never pruned.
  Index trunkCount = 0;
  /// By volume or hypervolume: for each branch, the arc that takes over its region when it is
  /// pruned, or None for a trunk. Empty by persistence.
  Array<Index> hosts = {};

  /// The number of branches that are left if pruning stops at the first branch whose importance
  /// reaches `threshold`. Unless `limit` is 0, it is at most `limit`, but the trunks always stay.
  Index countKept(double threshold, Index limit) const;
};

/// Splits a graph into branches. By persistence they are its pairs, and `regions` is not read.
///
/// By the other measures, the least important leaf or loop is pruned until only the trunks are left
/// (Carr, Snoeyink and van de Panne). A leaf can be pruned unless it is the last arc on its side of
/// its saddle. An arc of a loop can be pruned if another path joins its ends without leaving the
/// range of values between them. Loops that have no such arc are pruned only when nothing else can
/// be.
Branches decompose(const Graph& graph, const Array<double>& values, const Regions& regions,
  Measure measure, Monitor& monitor);

/// The same by Persistence.
Branches decompose(const Graph& graph, const Array<double>& values, Monitor& monitor);

}
