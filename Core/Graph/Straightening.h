// Simplifies a graph by persistence, after Bauer, Ge and Wang, "Measuring distance between Reeb
// graphs".
//
// 1. What hangs on the paths between the persistent extrema is trimmed off.
// 2. Where the graph zigzagged, that leaves *folds*: extrema with several arcs. The two paths that
//    lead from a fold's saddle to its level are zipped into one, which has the nodes of both.
// 3. The two sides of a small loop are zipped likewise.
//
// The other pairs stay as they are. Only a loop whose sides zigzag moves the saddles on them, by
// less than its own persistence.
#pragma once

#include "Graph/Persistence.h"
#include "Graph/Reduction.h"

namespace isotopo
{

/// Step 1: the trees that hang on the paths between the ends of some branches.
RootedForest hangingTrees(const Graph& graph, Span<const Branch> kept);

/// `arcs`, with holes for those of a forest.
Array<Arc> withoutForest(Array<Arc> arcs, const RootedForest& forest);

using Models = std::vector<Index>;

/// The given arcs keep their places, and new ones follow them.
struct Straightened
{
  /// Each that is gone leaves a hole.
  Array<Arc> arcs;
  /// For each arc, the given ones that have its contours, by ascending lower ends. The model of a
  /// level is the last that starts below it. Unless a node is dropped, there is just one.
  std::vector<Models> models;
  /// For each given arc, the one that now has its region.
  Array<Index> heirs;
};

/// Steps 2 and 3, for the pairs after the first `branchCount`. `arcs` may have holes. A node that
/// becomes regular is dropped unless `keep` holds, which is asked about the models of its arcs.
/// If there are no such pairs, only the result's `arcs` are set.
Straightened straighten(const Array<SortKey>& nodes, const Array<double>& values,
  const Array<Arc>& arcs, Index branchCount, const KeepRegular& keep);

}
