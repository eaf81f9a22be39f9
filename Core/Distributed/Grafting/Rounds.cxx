// Phase 3 of GlobalTree: which subtrees each rank sends, round by round.
#include "Distributed/GlobalTree.h"

#include <cassert>
#include <cmath>
#include <numeric>

namespace isotopo
{
namespace
{

/// A persistence such that `pruning` removes every branch below it.
double boundOf(const Branches& branches, const Pruning& pruning)
{
  const Index kept = branches.countKept(pruning.threshold, pruning.limit);
  if (pruning.limit == 0 || kept < pruning.limit)
  {
    return pruning.threshold;
  }
  return kept == branches.trunkCount ? INFINITY : branches.list[kept - 1].importance;
}

/// For each node, the lowest and the highest value that a monotone path from it reaches.
Array<BySide<double>> reachOf(const Graph& tree, const Array<double>& values)
{
  Array<BySide<double>> reach = tabulate<BySide<double>>(values.size(), [&](std::size_t node) {
    return BySide<double>{ values[node], values[node] };
  });
  for (const Arc& arc : tree.arcs)
  {
    reach[arc.up][Lower] = std::min(reach[arc.up][Lower], reach[arc.down][Lower]);
  }
  std::for_each(tree.arcs.rbegin(), tree.arcs.rend(), [&](const Arc& arc) {
    reach[arc.down][Upper] = std::max(reach[arc.down][Upper], reach[arc.up][Upper]);
  });
  return reach;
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
      arcs[attachment] = this->Whole->map.findNode(cursor, attachment, sortKey);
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
  OwnGraph& own = this->Local.own;
  const Array<double> values = valuesOfNodes(own.graph().nodes, this->Piece.field);
  const Regions regions(own.graph(), own.labels(this->Piece.field, monitor), values,
    this->Piece.field, this->Piece.geometry, monitor);
  Array<SubtreeSum> sums = sumSubtrees(this->Local, values, regions);
  this->Local.interior.reset(sizeSubtrees(this->Local, this->Piece, sums, regions, measure));
  return sums;
}

// By persistence, a subtree is pruned only if the rest of the tree reaches beyond it, which other
// ranks' subtrees may decide. So the ranks guess, and send more until all that they hold back is
// proven to be pruned. By any measure, a subtree that is attached at a node of the whole tree is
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
    const Array<BySide<double>> reach = reachOf(tree, values);
    const Array<Index> arcOfAttachment = this->locateAttachments();
    bound = round >= MostRounds ? 0
      : byHeight                ? boundOf(decompose(tree, values, monitor), pruning)
                                : bound;
    const auto mayStay = [&](Index attachment) {
      const Index arc = arcOfAttachment[attachment];
      return arc == None ||
        !interior.isSureToBePruned(attachment,
          { reach[tree.arcs[arc].down][Lower], reach[tree.arcs[arc].up][Upper] }, bound);
    };
    if (!grafting.add(this->Piece.team(), interior.send(mayStay, bound)))
    {
      return;
    }
  }
}

}
