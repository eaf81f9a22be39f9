#pragma once

#include "Graph/Regions.h"

namespace isotopo
{

/// A monotone path of arcs.
struct Branch
{
  Arc ends;
  /// The arc, of a more important branch, that takes over this branch's region when it is pruned.
  /// None for a trunk: the one branch of each component of the graph that is never pruned.
  Index host;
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
  Index trunkCount = 0;

  /// The number of branches that are left if pruning stops at the first branch whose importance
  /// reaches `threshold`. Unless `limit` is 0, it is at most `limit`, but the trunks always stay.
  Index countKept(double threshold, Index limit) const;
};

/// Splits a graph into branches by pruning the least important leaf or loop until only the trunks
/// are left (Carr, Snoeyink and van de Panne).
///
/// A leaf can be pruned unless it is the last arc on its side of its saddle. An arc of a loop can
/// be pruned if another path joins its ends without leaving the range of values between them. Loops
/// that have no such arc are pruned only when nothing else can be. On a merge tree, all this
/// amounts to the elder rule. `regions` is not read for Persistence.
Branches decompose(const Graph& graph, const Array<double>& values, const Regions& regions,
  Measure measure, Monitor& monitor);

/// The same by Persistence, for a graph that is known to have no loop.
Branches decomposeForest(const Graph& forest, const Array<double>& values, Monitor& monitor);

}
