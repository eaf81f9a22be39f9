#include "Distributed/SeamTree/InteriorForest.h"

#include "Base/Parallel.h"

#include <cassert>

namespace isotopo
{

InteriorForest::InteriorForest(
  const Graph& graph, Array<double> values, const std::vector<bool>& pinned)
  : Values(std::move(values))
  , Forest(rootForest(graph.nodeCount(), graph.arcs, pinned))
  , Children(groupInto<Index>(graph.nodes.size(),
      [this](const auto& emit) {
        for (const Index subtree : this->Forest.order)
        {
          emit(this->Forest.parent[subtree], subtree);
        }
      }))
  , Extremes(tabulate<Arc>(graph.nodeCount(),
      [](Index node) {
        return Arc{ node, node };
      }))
  , Next(graph.nodes.size(), None)
  , Tips(tabulate<Index>(graph.nodeCount(), [](Index node) { return node; }))
{
  for (const Index subtree : this->Forest.order)
  {
    const Index parent = this->Forest.parent[subtree];
    Arc& own = this->Extremes[subtree];
    own = { std::min(own.down, parent), std::max(own.up, parent) };
    Arc& all = this->Extremes[parent];
    all = { std::min(all.down, own.down), std::max(all.up, own.up) };
    if (!this->isInSeamTree(parent) && this->sideOf(subtree) == this->sideOf(parent) &&
      (this->Tips[subtree] > this->Tips[parent]) == (this->sideOf(subtree) == Upper))
    {
      this->Next[parent] = subtree;
      this->Tips[parent] = this->Tips[subtree];
    }
  }
  this->reset({});
}

void InteriorForest::reset(Sizes sizes)
{
  assert(sizes.ofSubtrees.empty() ||
    (sizes.ofSubtrees.size() == this->Values.size() &&
      sizes.siblingSizes.size() == this->Values.size()));
  this->Given = std::move(sizes);
  this->Sent.assign(this->Values.size(), false);
  this->Attachments.clear();
  for (Index node = 0; node < countOf(this->Values); ++node)
  {
    if (this->isInSeamTree(node) && !this->Children[node].empty())
    {
      this->Attachments.push_back(node);
    }
  }
}

bool InteriorForest::goesByHeight() const
{
  return this->Given.ofSubtrees.empty();
}

double InteriorForest::measureOf(Index subtree) const
{
  return this->goesByHeight() ? this->heightOf(subtree) : this->Given.ofSubtrees[subtree];
}

double InteriorForest::measureOfLargest(Index count) const
{
  Array<double> measures;
  for (const Index subtree : this->Forest.order)
  {
    if (this->isBranchStart(subtree) &&
      (this->goesByHeight() ||
        this->measureOf(subtree) <
          this->Given.siblingSizes[this->Forest.parent[subtree]][this->sideOf(subtree)]))
    {
      measures.push_back(this->measureOf(subtree));
    }
  }
  if (count >= countOf(measures))
  {
    return 0;
  }
  std::nth_element(measures.begin(), measures.begin() + count, measures.end(), std::greater<>());
  return measures[count];
}

bool InteriorForest::isSureToBePruned(
  Index attachment, const BySide<double>& reach, double bound) const
{
  const auto isOutdone = [&](Index subtree) {
    if (!this->goesByHeight())
    {
      return this->measureOf(subtree) < this->Given.siblingSizes[attachment][this->sideOf(subtree)];
    }
    const auto [lowest, highest] = this->Extremes[subtree];
    return (lowest == attachment || reach[Lower] < this->Values[lowest]) &&
      (highest == attachment || this->Values[highest] < reach[Upper]);
  };
  return std::all_of(
    this->Children[attachment].begin(), this->Children[attachment].end(), [&](Index subtree) {
      return !this->isBranchStart(subtree) ||
        (this->measureOf(subtree) < bound && isOutdone(subtree));
    });
}

Array<Index> InteriorForest::send(const std::function<bool(Index)>& chosen, double bound)
{
  const auto kept =
    std::partition(this->Attachments.begin(), this->Attachments.end(), std::not_fn(chosen));
  Array<Index> waiting(kept, this->Attachments.end());
  this->Attachments.erase(kept, this->Attachments.end());
  Array<Index> sent;
  while (!waiting.empty())
  {
    const Index attachment = waiting.back();
    waiting.pop_back();
    for (const Index subtree : this->Children[attachment])
    {
      if (this->isBranchStart(subtree))
      {
        this->sendBranch(subtree, bound, waiting, sent);
      }
    }
  }
  return sent;
}

/// Sends the longest monotone path of a subtree, which will most likely be a branch of the whole
/// tree.
void InteriorForest::sendBranch(
  Index subtree, double bound, Array<Index>& waiting, Array<Index>& sent)
{
  BySide<double> ends{};
  ends[this->sideOf(subtree)] = this->Values[this->Tips[subtree]];
  ends[opposite(this->sideOf(subtree))] = this->Values[this->Forest.parent[subtree]];
  for (Index node = subtree; node != None; node = this->Next[node])
  {
    // Each node is sent once, and after its parent, so that the whole tree stays connected.
    assert(!this->Sent[node]);
    assert(this->isInSeamTree(this->Forest.parent[node]) || this->Sent[this->Forest.parent[node]]);
    this->Sent[sent.emplace_back(node)] = true;
    const bool isTip = this->Next[node] == None;
    if (countOf(this->Children[node]) > (isTip ? 0 : 1))
    {
      (!isTip && this->isSureToBePruned(node, ends, bound) ? this->Attachments : waiting)
        .push_back(node);
    }
  }
}

}
