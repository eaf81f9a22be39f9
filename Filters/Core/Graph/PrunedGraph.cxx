#include "Graph/PrunedGraph.h"

#include "Base/Parallel.h"

#include <cmath>

namespace isotopo
{
namespace
{

/// A product in which no volume outweighs an infinite height.
double times(double volume, double height)
{
  return volume == 0 ? 0 : volume * height;
}

/// Infinite values give NaN here, and stand for an infinite hypervolume unless the arc is flat.
BySide<double> hypervolumesOf(const Region& region, double low, double high)
{
  const double whole = times(region.volume, heightBetween(low, high));
  const double aboveLow = region.integral - region.volume * low;
  if (!std::isfinite(whole) || !std::isfinite(aboveLow))
  {
    return { whole, whole };
  }
  const double lower = std::clamp(aboveLow, 0.0, whole);
  return { lower, whole - lower };
}

}

PrunedGraph::PrunedGraph(
  const Graph& graph, const Array<double>& values, const Regions& regions, bool weigh)
  : Values(values)
  , States(graph.arcs.size(), Alive)
  , Nodes(graph.nodes.size(), Node{})
  , Loads(graph.nodes.size(), Load{})
{
  this->Edges = tabulate<Edge>(graph.arcCount(), [&](Index a) {
    const Arc& arc = graph.arcs[a];
    const Region region = regions.total(a);
    return Edge{ arc, region.volume,
      weigh ? hypervolumesOf(region, values[arc.down], values[arc.up]) : BySide<double>{} };
  });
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
  Node& node = this->Nodes[this->Edges[e].ends.end(side)];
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

/// Adds to an edge a load that lies at its end on `side`.
void PrunedGraph::absorb(Index e, Side side, const Load& load)
{
  Edge& edge = this->Edges[e];
  edge.volume += load.volume;
  edge.hypervolume[side] += load.hypervolume;
  edge.hypervolume[opposite(side)] += load.hypervolume + times(load.volume, this->heightOf(e));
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
  this->absorb(e, degree[Lower] == 1 ? Upper : Lower, std::exchange(this->Loads[node], Load{}));
  if (degree == Degree{ 1, 1 })
  {
    Edge& lower = this->Edges[below];
    const Edge& upper = this->Edges[above];
    lower.hypervolume[Upper] +=
      upper.hypervolume[Upper] + times(lower.volume, this->heightOf(above));
    lower.hypervolume[Lower] +=
      upper.hypervolume[Lower] + times(upper.volume, this->heightOf(below));
    lower.volume += upper.volume;
    lower.ends.up = upper.ends.up;
    this->Nodes[upper.ends.up].edges[Lower] ^= above ^ below;
    this->States[above] = below;
  }
  return e;
}

BySide<Index> PrunedGraph::remove(Index e, Side side)
{
  const Edge& edge = this->Edges[e];
  Load& load = this->Loads[edge.ends.end(side)];
  load = { load.volume + edge.volume, load.hypervolume + edge.hypervolume[side] };
  this->States[e] = Removed;
  const BySide<bool> attached = { this->siblingsAt(e, Lower) > 0, this->siblingsAt(e, Upper) > 0 };
  this->toggle(e, Lower, -1);
  this->toggle(e, Upper, -1);
  return { attached[Lower] ? this->settle(edge.ends.down) : None,
    attached[Upper] ? this->settle(edge.ends.up) : None };
}

}
