#include "Graph/Graph.h"

namespace isotopo
{
namespace
{

/// Removes leaves. A node keeps the XOR of its arcs, which is its last arc once it is a leaf.
class LeafPeeler
{
public:
  LeafPeeler(Index nodeCount, const Array<Arc>& arcs, const std::vector<bool>& pinned)
    : Nodes(nodeCount, Remaining{ 0, 0, 0 })
    , Forest{ {}, Array<Index>(nodeCount, None), Array<Index>(nodeCount, None) }
  {
    for (Index a = 0; a < countOf(arcs); ++a)
    {
      fetchSoon(&this->Nodes[std::max(arcs[ahead(a, 24, arcs)].up, 0)]);
      if (arcs[a].exists())
      {
        this->toggle(arcs[a].down, a, arcs[a].up, 1);
        this->toggle(arcs[a].up, a, arcs[a].down, 1);
      }
    }
    for (Index node = 0; node < countOf(pinned); ++node)
    {
      this->Nodes[node].degree += pinned[node] ? 2 : 0; // It never becomes a leaf.
    }
    this->Forest.order.reserve(nodeCount);
  }

  /// Takes the leaves whose arc leads down, and those that this makes.
  void peelDownward()
  {
    for (Index node = countOf(this->Nodes) - 1; node >= 0; --node)
    {
      this->prefetchParent(std::max(node - 24, 0));
      if ((this->Nodes[node].degree == 1) & (this->Nodes[node].neighbors < node))
      {
        this->remove(node);
      }
    }
  }

  RootedForest peelAll()
  {
    for (Index start = 0; start < countOf(this->Nodes); ++start)
    {
      this->prefetchParent(static_cast<Index>(ahead(start, 24, this->Nodes)));
      for (Index node = start; node <= start && this->Nodes[node].degree == 1;)
      {
        node = this->remove(node);
      }
    }
    return std::move(this->Forest);
  }

private:
  struct Remaining
  {
    Index degree, arcs, neighbors;
  };

  void toggle(Index node, Index arc, Index neighbor, Index change)
  {
    this->Nodes[node].degree += change;
    this->Nodes[node].arcs ^= arc;
    this->Nodes[node].neighbors ^= neighbor;
  }

  void prefetchParent(Index node) const
  {
    const Remaining& own = this->Nodes[node];
    fetchSoon(&this->Nodes[own.neighbors & -static_cast<Index>(own.degree == 1)]);
  }

  /// Returns the leaf's parent.
  Index remove(Index leaf)
  {
    const auto [degree, arc, parent] = this->Nodes[leaf];
    this->Forest.order.push_back(leaf);
    this->Forest.parentArc[leaf] = arc;
    this->Forest.parent[leaf] = parent;
    this->Nodes[leaf].degree = 0;
    this->toggle(parent, arc, leaf, -1);
    return parent;
  }

  Array<Remaining> Nodes;
  RootedForest Forest;
};

}

RootedForest rootForest(Index nodeCount, const Array<Arc>& arcs, const std::vector<bool>& pinned)
{
  return LeafPeeler(nodeCount, arcs, pinned).peelAll();
}

RootedForest rootForestInSweeps(
  Index nodeCount, const Array<Arc>& arcs, const std::vector<bool>& pinned)
{
  LeafPeeler peeler(nodeCount, arcs, pinned);
  peeler.peelDownward();
  return peeler.peelAll();
}

}
