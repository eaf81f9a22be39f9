#include "Distributed/Twigs.h"

#include "Base/Parallel.h"

namespace isotopo
{

Twigs::Twigs(const Graph& graph, Array<double> values, const std::vector<bool>& pinned)
  : Values(std::move(values))
  , Forest(rootForest(graph.nodeCount(), graph.arcs, pinned))
  , Children(groupInto<Index>(graph.nodes.size(),
      [this](const auto& emit) {
        for (const Index twig : this->Forest.order)
        {
          emit(this->Forest.parent[twig], twig);
        }
      }))
  , Extremes(tabulate<Arc>(graph.nodeCount(),
      [](Index node) {
        return Arc{ node, node };
      }))
  , Next(graph.nodes.size(), None)
  , Tips(tabulate<Index>(graph.nodeCount(), [](Index node) { return node; }))
{
  for (const Index twig : this->Forest.order)
  {
    const Index parent = this->Forest.parent[twig];
    Arc& own = this->Extremes[twig];
    own = { std::min(own.down, parent), std::max(own.up, parent) };
    Arc& all = this->Extremes[parent];
    all = { std::min(all.down, own.down), std::max(all.up, own.up) };
    if (!this->isInSkeleton(parent) && this->sideOf(twig) == this->sideOf(parent) &&
      (this->Tips[twig] > this->Tips[parent]) == (this->sideOf(twig) == Upper))
    {
      this->Next[parent] = twig;
      this->Tips[parent] = this->Tips[twig];
    }
  }
  this->reset({});
}

void Twigs::reset(Sizes sizes)
{
  this->Given = std::move(sizes);
  this->Sent.assign(this->Values.size(), false);
  this->Buds.clear();
  for (Index node = 0; node < countOf(this->Values); ++node)
  {
    if (this->isInSkeleton(node) && !this->Children[node].empty())
    {
      this->Buds.push_back(node);
    }
  }
}

double Twigs::measureOfLargest(Index count) const
{
  Array<double> measures;
  for (const Index twig : this->Forest.order)
  {
    if (this->isBranchStart(twig) &&
      (this->goesByHeight() ||
        this->measureOf(twig) < this->Given.rooms[this->Forest.parent[twig]][this->sideOf(twig)]))
    {
      measures.push_back(this->measureOf(twig));
    }
  }
  if (count >= countOf(measures))
  {
    return 0;
  }
  std::nth_element(measures.begin(), measures.begin() + count, measures.end(), std::greater<>());
  return measures[count];
}

bool Twigs::mustGo(Index bud, const BySide<double>& branch, double bound) const
{
  const BySide<double> room = !this->goesByHeight()
    ? this->Given.rooms[bud]
    : BySide<double>{ heightBetween(branch[Lower], this->Values[bud]),
        heightBetween(this->Values[bud], branch[Upper]) };
  return std::all_of(this->Children[bud].begin(), this->Children[bud].end(), [&](Index twig) {
    return !this->isBranchStart(twig) ||
      this->measureOf(twig) < std::min(bound, room[this->sideOf(twig)]);
  });
}

Array<Index> Twigs::send(const std::function<bool(Index)>& chosen, double bound)
{
  const auto kept = std::partition(this->Buds.begin(), this->Buds.end(), std::not_fn(chosen));
  Array<Index> waiting(kept, this->Buds.end());
  this->Buds.erase(kept, this->Buds.end());
  Array<Index> sent;
  while (!waiting.empty())
  {
    const Index bud = waiting.back();
    waiting.pop_back();
    for (const Index twig : this->Children[bud])
    {
      if (this->isBranchStart(twig))
      {
        this->sendBranch(twig, bound, waiting, sent);
      }
    }
  }
  return sent;
}

/// The path to the twig's tip will most likely be a branch of the whole tree.
void Twigs::sendBranch(Index twig, double bound, Array<Index>& waiting, Array<Index>& sent)
{
  BySide<double> ends{};
  ends[this->sideOf(twig)] = this->Values[this->Tips[twig]];
  ends[opposite(this->sideOf(twig))] = this->Values[this->Forest.parent[twig]];
  for (Index node = twig; node != None; node = this->Next[node])
  {
    this->Sent[sent.emplace_back(node)] = true;
    const bool isTip = this->Next[node] == None;
    if (countOf(this->Children[node]) > (isTip ? 0 : 1))
    {
      (!isTip && this->mustGo(node, ends, bound) ? this->Buds : waiting).push_back(node);
    }
  }
}

}
