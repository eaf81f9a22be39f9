#pragma once

#include "Graph/Graph.h"

#include <functional>

namespace isotopo
{

/// The subtrees of a rank's graph whose contours touch no seam. They appear unchanged in the whole
/// tree, so they take no part in the reduction. Those that simplification is sure to remove are
/// never sent at all.
///
/// A subtree is identified by its root node, and includes the arc to that node's parent. An
/// *attachment point* is a node whose subtrees are still held back.
class InteriorForest
{
public:
  /// The paths between `pinned` nodes, and all loops, go into the seam tree; the rest is the
  /// forest. Each component of the graph needs a pinned node.
  InteriorForest(const Graph& graph, Array<double> values, const std::vector<bool>& pinned);

  bool isInSeamTree(Index node) const { return this->Forest.parent[node] == None; }
  bool isSent(Index node) const { return this->Sent[node]; }

  /// Its roots are the nodes that go into the seam tree.
  const RootedForest& forest() const { return this->Forest; }

  const Array<Index>& attachments() const { return this->Attachments; }

  /// Whether the subtree starts a side branch, rather than continuing its parent's monotone path.
  bool isBranchStart(Index subtree) const
  {
    return this->Next[this->Forest.parent[subtree]] != subtree;
  }

  /// Volumes or hypervolumes, for pruning by these measures. `ofSubtrees` has that of each subtree.
  /// `siblingSizes` has, for each node and side, a lower bound on the size of the branch with which
  /// the node's subtrees on that side compete.
  struct Sizes
  {
    Array<double> ofSubtrees;
    Array<BySide<double>> siblingSizes;
  };

  /// Holds back all subtrees again. If `sizes` is empty, subtrees are measured by their heights.
  void reset(Sizes sizes);

  /// The measure of about the `count`-th largest side branch, or 0 if there are fewer. For heights
  /// this is an estimate. For sizes, at least `count` branches of the whole tree are sure to reach
  /// it.
  double measureOfLargest(Index count) const;

  /// Whether pruning removes all subtrees at an attachment point before any branch of measure
  /// `bound` or more. That holds if each is smaller than the bound, and is outdone. By size, it
  /// must be smaller than the branch with which it competes. By height, it must lie within `reach`:
  /// the values that monotone paths from the attachment point get to.
  bool isSureToBePruned(Index attachment, const BySide<double>& reach, double bound) const;

  /// Marks as sent the subtrees at the attachment points that `chosen` picks, except for their side
  /// branches that are likely to be pruned. Returns the nodes whose arcs to their parents are newly
  /// marked.
  Array<Index> send(const std::function<bool(Index attachment)>& chosen, double bound);

private:
  Side sideOf(Index subtree) const
  {
    return subtree > this->Forest.parent[subtree] ? Upper : Lower;
  }
  double heightOf(Index subtree) const
  {
    return heightBetween(
      this->Values[this->Extremes[subtree].down], this->Values[this->Extremes[subtree].up]);
  }
  bool goesByHeight() const;
  double measureOf(Index subtree) const;
  void sendBranch(Index subtree, double bound, Array<Index>& waiting, Array<Index>& sent);

  Array<double> Values;
  RootedForest Forest;
  Lists<Index> Children;
  /// The lowest and the highest node of each subtree.
  Array<Arc> Extremes;
  /// For each node, the child that continues its monotone path the farthest, or None; and the node
  /// at which that path ends.
  Array<Index> Next, Tips;
  Sizes Given;
  std::vector<bool> Sent;
  Array<Index> Attachments;
};

}
