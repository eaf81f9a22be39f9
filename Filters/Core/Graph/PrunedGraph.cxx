#include "Graph/PrunedGraph.h"

#include "Base/Parallel.h"

namespace isotopo
{

PrunedGraph::PrunedGraph(const Graph& graph, const Array<double>& values, const Regions* regions)
  : Values(values)
  , Ends(graph.arcs)
  , States(graph.arcs.size(), Alive)
  , Nodes(graph.nodes.size(), Node{})
{
  if (regions)
  {
    this->PrunedAtNodes.assign(graph.nodes.size(), PrunedWeight{});
    this->Weights = tabulate<Weight>(graph.arcCount(), [&](Index a) {
      const Region region = regions->total(a);
      const auto [lower, upper] =
        hypervolumesOf(region, values[graph.arcs[a].down], values[graph.arcs[a].up]);
      return Weight{ region.volume,
        { lower + regions->flattened(a), upper + regions->flattened(a) } };
    });
  }
  for (Index e = 0; e < graph.arcCount(); ++e)
  {
    this->toggle(e, Lower, 1);
    this->toggle(e, Upper, 1);
  }
  for (Index node = 0; node < graph.nodeCount(); ++node)
  {
    if (this->Nodes[node].degree == Degree{ 1, 1 })
    {
      this->settle(node);
    }
  }
}

void PrunedGraph::toggle(Index e, Side side, Index change)
{
  Node& node = this->Nodes[this->Ends[e].end(side)];
  node.degree[opposite(side)] += change;
  node.edges[opposite(side)] ^= e;
}

Index PrunedGraph::edgeOf(Index arc)
{
  Index e = arc;
  while (this->States[e] >= 0)
  {
    e = this->States[e];
  }
  while (arc != e)
  {
    arc = std::exchange(this->States[arc], e);
  }
  return e;
}

/// Adds to an edge the weight of what was pruned at its end on `side`.
void PrunedGraph::absorb(Index e, Side side)
{
  const PrunedWeight pruned =
    std::exchange(this->PrunedAtNodes[this->Ends[e].end(side)], PrunedWeight{});
  Weight& weight = this->Weights[e];
  weight.volume += pruned.volume;
  weight.hypervolume[side] += pruned.hypervolume;
  weight.hypervolume[opposite(side)] +=
    pruned.hypervolume + times(pruned.volume, this->heightOf(e));
}

void PrunedGraph::joinWeights(Index below, Index above)
{
  Weight& lower = this->Weights[below];
  const Weight& upper = this->Weights[above];
  lower.hypervolume[Upper] += upper.hypervolume[Upper] + times(lower.volume, this->heightOf(above));
  lower.hypervolume[Lower] += upper.hypervolume[Lower] + times(upper.volume, this->heightOf(below));
  lower.volume += upper.volume;
}

/// If a node has become a leaf or regular, makes it part of an edge, and returns that edge.
Index PrunedGraph::settle(Index node)
{
  const auto [below, above] = this->Nodes[node].edges;
  const Degree degree = this->Nodes[node].degree;
  if (degree[Lower] > 1 || degree[Upper] > 1)
  {
    return None;
  }
  const Index e = degree[Lower] == 1 ? below : above;
  const bool regular = degree[Lower] == degree[Upper];
  if (!this->Weights.empty())
  {
    this->absorb(e, degree[Lower] == 1 ? Upper : Lower);
    if (regular)
    {
      this->joinWeights(below, above);
    }
  }
  if (regular)
  {
    this->Ends[below].up = this->Ends[above].up;
    this->Nodes[this->Ends[above].up].edges[Lower] ^= above ^ below;
    this->States[above] = below;
  }
  return e;
}

BySide<Index> PrunedGraph::remove(Index e, Side side)
{
  const Arc ends = this->Ends[e];
  if (!this->Weights.empty())
  {
    PrunedWeight& pruned = this->PrunedAtNodes[ends.end(side)];
    pruned = { pruned.volume + this->Weights[e].volume,
      pruned.hypervolume + this->Weights[e].hypervolume[side] };
  }
  this->States[e] = Removed;
  const BySide<bool> attached = { this->siblingsAt(e, Lower) > 0, this->siblingsAt(e, Upper) > 0 };
  this->toggle(e, Lower, -1);
  this->toggle(e, Upper, -1);
  return { attached[Lower] ? this->settle(ends.down) : None,
    attached[Upper] ? this->settle(ends.up) : None };
}

}
