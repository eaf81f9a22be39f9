// Phase 3 of GlobalTree: which subtrees each rank sends, round by round.
#include "Distributed/GlobalTree.h"

#include <cassert>
#include <cmath>
#include <numeric>

namespace isotopo
{
namespace
{

/// A height such that `pruning` removes every branch that is pruned before one of that height.
double boundOf(const Branches& branches, const Pruning& pruning)
{
  const Index kept = branches.countKept(pruning.threshold, pruning.limit);
  if (pruning.limit == 0 || kept < pruning.limit)
  {
    return pruning.threshold;
  }
  return kept == branches.trunkCount
    ? INFINITY
    : std::accumulate(branches.list.begin() + kept - 1, branches.list.end(), pruning.threshold,
        [](double most, const Branch& branch) { return std::max(most, branch.importance); });
}

}

/// For each attachment point of this rank, the arc of the whole tree on which it lies. None for one
/// that is a node of that tree, and for all other local nodes.
Array<Index> GlobalTree::locateAttachments() const
{
  Array<Index> arcs(this->Local.nodes.size(), None);
  ArcLocator::Cursor cursor = this->Whole->map.cursor();
  for (const Index attachment : this->Local.interior.attachments())
  {
    if (const SortKey& sortKey = this->Local.nodes[attachment];
        findSortKey(this->Whole->tree.nodes, sortKey) == None)
    {
      arcs[attachment] = this->Whole->map.find(cursor, { attachment, attachment }, sortKey);
    }
  }
  return arcs;
}

/// Holds back all subtrees again. Returns their sums, unless the measure is persistence.
Array<SubtreeSum> GlobalTree::resetSubtrees(Measure measure, Monitor& monitor)
{
  if (measure == Measure::Persistence)
  {
    this->Local.interior.reset({});
    return {};
  }
  const SegmentedGraph& own = this->Local.segmented;
  const Array<double> values = valuesOfNodes(own.graph.nodes, this->Piece.field);
  const Regions regions(
    own.graph, own.arcOfVertex, values, this->Piece.field, this->Piece.geometry, monitor);
  Array<SubtreeSum> sums = sumSubtrees(this->Local, values, regions);
  this->Local.interior.reset(sizeSubtrees(this->Local, this->Piece, sums, regions, measure));
  return sums;
}

// By persistence, whether a subtree is pruned depends on the branch on which it hangs, and other
// subtrees may change that branch. So the ranks guess, and send more until all that they hold back
// is proven to be pruned. By any measure, a subtree that is attached at a node of the whole tree is
// sent, since no single arc is known to take over its region.
void GlobalTree::graft(const Pruning& pruning, Monitor& monitor)
{
  constexpr int MostRounds = 12;
  const bool byHeight = pruning.measure == Measure::Persistence;
  InteriorForest& interior = this->Local.interior;
  Grafting grafting(this->Local, this->Type);
  double bound =
    std::max(pruning.threshold, pruning.limit > 0 ? interior.measureOfLargest(pruning.limit) : 0);
  grafting.add(this->Piece.team(),
    interior.send(
      [&](Index attachment) {
        return !interior.isSureToBePruned(attachment, { -HUGE_VAL, HUGE_VAL }, bound);
      },
      bound));
  for (int round = 1;; ++round)
  {
    assert(round <= MostRounds + 1 && "A bound of 0 has sent all that was left.");
    this->Whole.reset();
    const Graph& tree = this->Whole.emplace(grafting.assemble()).tree;
    if (!this->Piece.team().any(!interior.attachments().empty()))
    {
      return;
    }
    const Array<double> values = valuesOfNodes(tree.nodes, this->Piece.field);
    const Branches branches =
      byHeight ? decompose(tree, values, Regions(), Measure::Persistence, monitor) : Branches();
    const Array<Index> arcOfAttachment = this->locateAttachments();
    bound = round >= MostRounds ? 0 : byHeight ? boundOf(branches, pruning) : bound;
    const auto mayStay = [&](Index attachment) {
      const Index arc = arcOfAttachment[attachment];
      const Arc ends =
        byHeight && arc != None ? branches.list[branches.branchOfArc[arc]].ends : Arc{ 0, 0 };
      return arc == None ||
        !interior.isSureToBePruned(attachment, { values[ends.down], values[ends.up] }, bound);
    };
    if (!grafting.add(this->Piece.team(), interior.send(mayStay, bound)))
    {
      return;
    }
  }
}

}
