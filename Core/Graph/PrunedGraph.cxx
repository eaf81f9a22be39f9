#include "Graph/PrunedGraph.h"

#include "Base/Parallel.h"

namespace isotopo
{

PrunedGraph::PrunedGraph(const Graph& graph, const Array<double>& values, const Regions& regions)
  : Keys(graph.nodes)
  , Values(values)
  , Edges(tabulate<Edge>(graph.arcCount(),
      [&](Index a) {
        return Edge{ graph.arcs[a], Alive };
      }))
  , Nodes(graph.nodes.size(), Node{})
{
  this->PrunedAtNodes.assign(graph.nodes.size(), PrunedWeight{});
  this->Weights = tabulate<Weight>(graph.arcCount(), [&](Index a) {
    const Region region = regions.total(a);
    const auto [lower, upper] =
      hypervolumesOf(region, values[graph.arcs[a].down], values[graph.arcs[a].up]);
    return Weight{ region.volume, { lower + regions.flattened(a), upper + regions.flattened(a) } };
  });
  for (Index e = 0; e < graph.arcCount(); ++e)
  {
    this->prefetch(static_cast<Index>(ahead(e, 16, this->Edges)), 1);
    this->toggle(e, Lower, 1);
    this->toggle(e, Upper, 1);
  }
  for (Index node = 0; node < graph.nodeCount(); ++node)
  {
    if (const auto [below, above] = this->Nodes[node].degree; below == 1 && above == 1)
    {
      this->settle(node);
    }
  }
}

void PrunedGraph::toggle(Index e, Side side, Index change)
{
  Node& node = this->Nodes[this->Edges[e].ends.end(side)];
  node.degree[opposite(side)] += change;
  node.edges[opposite(side)] ^= e;
}

void PrunedGraph::prefetch(Index e, int stage) const
{
  if (stage == 1)
  {
    fetchSoon(&this->Nodes[this->ends(e).down]);
    fetchSoon(&this->Nodes[this->ends(e).up]);
    return;
  }
  // The guesses are right if the edge is a leaf at a simple saddle.
  const Side side = this->siblingsAt(e, Lower) > 0 ? Lower : Upper;
  const BySide<Index>& edges = this->Nodes[this->ends(e).end(side)].edges;
  for (const Side toward : { Lower, Upper })
  {
    const Index other =
      std::min(edges[toward] ^ (toward == side ? 0 : e), countOf(this->Edges) - 1);
    if (stage == 2)
    {
      fetchSoon(&this->Edges[other]);
      continue;
    }
    const Index far = this->ends(other).end(toward);
    fetchSoon(&this->Nodes[far]);
    fetchSoon(&this->Values[far]);
    fetchSoon(&this->Keys[far]);
  }
}

Index PrunedGraph::edgeOf(Index arc)
{
  Index e = arc;
  while (this->Edges[e].state >= 0)
  {
    e = this->Edges[e].state;
  }
  while (arc != e)
  {
    arc = std::exchange(this->Edges[arc].state, e);
  }
  return e;
}

/// Adds to an edge the weight of what was pruned at its end on `side`.
void PrunedGraph::absorb(Index e, Side side)
{
  const PrunedWeight pruned =
    std::exchange(this->PrunedAtNodes[this->Edges[e].ends.end(side)], PrunedWeight{});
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
  this->absorb(e, degree[Lower] == 1 ? Upper : Lower);
  if (regular)
  {
    this->joinWeights(below, above);
  }
  if (regular)
  {
    this->Edges[below].ends.up = this->Edges[above].ends.up;
    this->Nodes[this->Edges[above].ends.up].edges[Lower] ^= above ^ below;
    this->Edges[above].state = below;
  }
  return e;
}

BySide<Index> PrunedGraph::remove(Index e, Side side)
{
  const Arc ends = this->Edges[e].ends;
  PrunedWeight& pruned = this->PrunedAtNodes[ends.end(side)];
  pruned = { pruned.volume + this->Weights[e].volume,
    pruned.hypervolume + this->Weights[e].hypervolume[side] };
  this->Edges[e].state = Removed;
  const BySide<bool> attached = { this->siblingsAt(e, Lower) > 0, this->siblingsAt(e, Upper) > 0 };
  this->toggle(e, Lower, -1);
  this->toggle(e, Upper, -1);
  return { attached[Lower] ? this->settle(ends.down) : None,
    attached[Upper] ? this->settle(ends.up) : None };
}

}
