#pragma once

#include "Graph/Graph.h"

#include <functional>

namespace isotopo
{

/// The subtrees of a rank's graph whose contours touch no seam. They are parts of the whole tree as
/// they stand, so they skip the reduction, and those that simplification is certain to remove are
/// never sent at all.
///
/// A twig is named by its first node, and includes the arc to that node's parent. The nodes with
/// twigs that are still held back are *buds*.
class Twigs
{
public:
  /// The paths between `pinned` nodes, and all loops, are the skeleton. Each piece needs a pin.
  Twigs(const Graph& graph, Array<double> values, const std::vector<bool>& pinned);

  bool isInSkeleton(Index node) const { return this->Forest.parent[node] == None; }
  bool isSent(Index node) const { return this->Sent[node]; }

  /// Each node outside the skeleton comes before its parent.
  const RootedForest& forest() const { return this->Forest; }

  const Array<Index>& buds() const { return this->Buds; }

  /// False for the child that carries its parent's path on.
  bool isBranchStart(Index twig) const { return this->Next[this->Forest.parent[twig]] != twig; }

  /// Another measure than height: that of each twig, and for each bud and side one that the branch
  /// beside its twigs is sure to reach.
  struct Sizes
  {
    Array<double> ofTwigs;
    Array<BySide<double>> rooms;
  };

  /// Holds back all twigs again. Without sizes, they go by their heights.
  void reset(Sizes sizes);

  /// A height that about `count` of the twigs' branches reach, or a size that so many are sure to.
  double measureOfLargest(Index count) const;

  /// Whether pruning removes all twigs at a bud before anything of `bound` or more. That is so if
  /// each is less than the bound and than the branch beside it: it then neither outlasts that
  /// branch nor delays its pruning. `branch` has the values at that branch's ends, and matters only
  /// for heights.
  bool mustGo(Index bud, const BySide<double>& branch, double bound) const;

  /// Sends the twigs at the buds that `chosen` picks, except for their parts that are likely to go.
  /// Returns the nodes whose arcs to their parents are newly sent.
  Array<Index> send(const std::function<bool(Index bud)>& chosen, double bound);

private:
  Side sideOf(Index twig) const { return twig > this->Forest.parent[twig] ? Upper : Lower; }
  double heightOf(Index twig) const
  {
    return heightBetween(
      this->Values[this->Extremes[twig].down], this->Values[this->Extremes[twig].up]);
  }
  bool goesByHeight() const { return this->Given.ofTwigs.empty(); }
  double measureOf(Index twig) const
  {
    return this->goesByHeight() ? this->heightOf(twig) : this->Given.ofTwigs[twig];
  }
  void sendBranch(Index twig, double bound, Array<Index>& waiting, Array<Index>& sent);

  Array<double> Values;
  RootedForest Forest;
  Lists<Index> Children;
  /// The lowest and the highest node of each twig.
  Array<Arc> Extremes;
  /// The child that leads farthest the same way, or None, and where that path ends.
  Array<Index> Next, Tips;
  Sizes Given;
  std::vector<bool> Sent;
  Array<Index> Buds;
};

}
