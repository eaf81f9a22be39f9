#pragma once

#include "Graph/Regions.h"

namespace isotopo
{

/// What makes a branch important. Volume and hypervolume include the branches that hang on it.
enum class Measure
{
  /// The branch's height.
  Persistence,
  Volume,
  /// The integral of the change that would flatten the branch to the level of its saddle.
  Hypervolume
};

/// A monotone path of arcs.
struct Branch
{
  Arc ends;
  /// An arc of a more important branch that takes over the region when this one is pruned. None for
  /// the trunk of a piece, which is never pruned.
  Index host;
  double persistence;
  /// The measure by which the branch was ranked.
  double importance;
};

/// The trunks come first, and then the other branches in the reverse order of their pruning. So
/// every simplification keeps a leading part of the list, and a branch keeps its number.
struct Branches
{
  Array<Branch> list;
  Array<Index> branchOfArc;
  Index trunkCount = 0;

  /// The number of branches left when pruning stops at the first one that reaches `threshold`.
  /// `limit`, unless it is 0, prunes further.
  Index countKept(double threshold, Index limit) const;
};

/// Prunes the least important leaf or loop, again and again (Carr, Snoeyink and van de Panne). A
/// leaf can go unless it is the last arc on its side of its saddle; a loop can go if its ends are
/// joined some other way within its range. On a merge tree this is the elder rule.
/// Persistence does not read the regions.
Branches decompose(const Graph& graph, const Array<double>& values, const Regions& regions,
  Measure measure, Monitor& monitor);

}
