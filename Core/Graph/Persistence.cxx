#include "Graph/Persistence.h"

#include "Base/DisjointSets.h"
#include "Base/Parallel.h"
#include "Graph/Candidates.h"
#include "Graph/MaximumForest.h"

namespace isotopo
{
namespace
{

/// For each node, its arcs that lead toward `side`.
Lists<Index> arcsToward(Index nodeCount, const Array<Arc>& arcs, Side side)
{
  return groupInto<Index>(nodeCount, [&](const auto& emit) {
    for (Index a = 0; a < countOf(arcs); ++a)
    {
      if (arcs[a].exists())
      {
        emit(arcs[a].end(opposite(side)), a);
      }
    }
  });
}

/// Gives each loop one of its sides, from the least persistent loop on.
class LoopSides
{
public:
  LoopSides(const Graph& graph, const std::vector<bool>& onLoop, Branches& branches)
    : Arcs(graph.arcs)
    , ArcsAt(arcsAtNodes(graph.nodeCount(), graph.arcs))
    , OnLoop(onLoop)
    , BranchOfArc(branches.branchOfArc)
    , ArcCounts(branches.list.size(), 0)
  {
    for (const Index branch : this->BranchOfArc)
    {
      ++this->ArcCounts[branch];
    }
  }

  /// Walks down all sides in step, and takes the first that reaches the bottom. If more persistent
  /// branches hang on all of them, it takes the longest walk.
  void claim(const Arc& loop, Index branch)
  {
    std::vector<std::vector<Index>> walks;
    for (const Index a : this->ArcsAt[loop.up])
    {
      if (this->Arcs[a].up == loop.up && this->OnLoop[a] && this->BranchOfArc[a] < branch &&
        this->canSpare(a))
      {
        walks.push_back({ a });
      }
    }
    for (std::size_t w = 0; !walks.empty(); w = (w + 1) % walks.size())
    {
      const Index node = this->Arcs[walks[w].back()].down;
      const Index next = node > loop.down ? this->onlyArcBelow(node, branch) : None;
      if (next != None)
      {
        walks[w].push_back(next);
      }
      else if (node != loop.down && walks.size() > 1)
      {
        walks.erase(walks.begin() + w);
      }
      else
      {
        this->take(walks[w], branch);
        return;
      }
    }
    // Where many loops share their nodes, the less persistent branches may have all those arcs.
    for (const Index end : { loop.up, loop.down })
    {
      for (const Index a : this->ArcsAt[end])
      {
        if (this->ArcCounts[branch] == 0 && this->OnLoop[a])
        {
          this->take({ a }, branch);
        }
      }
    }
  }

private:
  /// A branch without an arc could not be shown.
  bool canSpare(Index arc) const { return this->ArcCounts[this->BranchOfArc[arc]] > 1; }

  void take(const std::vector<Index>& arcs, Index branch)
  {
    for (const Index a : arcs)
    {
      if (this->canSpare(a))
      {
        --this->ArcCounts[std::exchange(this->BranchOfArc[a], branch)];
        ++this->ArcCounts[branch];
      }
    }
  }

  /// None unless the node is regular without the branches from `branch` on.
  Index onlyArcBelow(Index node, Index branch) const
  {
    Index below = None;
    Index count = 0;
    for (const Index a : this->ArcsAt[node])
    {
      if (this->BranchOfArc[a] < branch)
      {
        below = this->Arcs[a].up == node ? a : below;
        ++count;
      }
    }
    return count == 2 ? below : None;
  }

  const Array<Arc>& Arcs;
  Lists<Index> ArcsAt;
  const std::vector<bool>& OnLoop;
  Array<Index>& BranchOfArc;
  Array<Index> ArcCounts;
};

}

ElderSweep sweepForElders(Index nodeCount, const Array<Arc>& arcs, Side side)
{
  const Lists<Index> beyond = arcsToward(nodeCount, arcs, side);
  ElderSweep sweep{ Array<Index>(nodeCount, None), Array<Index>(arcs.size()),
    Array<Index>(nodeCount) };
  DisjointSets components(nodeCount);
  Array<Index>& elders = sweep.eldersOfNodes; // Until the end, only those of the sets' roots count.
  for (Index i = 0; i < nodeCount; ++i)
  {
    const Index node = side == Lower ? i : nodeCount - 1 - i;
    for (const Index a : beyond[node])
    {
      sweep.eldersOfArcs[a] = elders[components.find(arcs[a].end(side))];
    }
    Index own = elders[node] = node;
    for (const Index a : beyond[node])
    {
      if (const Index other = components.find(arcs[a].end(side)); other != own)
      {
        const BySide<Index> two = { std::min(elders[own], elders[other]),
          std::max(elders[own], elders[other]) };
        const Index younger = two[opposite(side)];
        sweep.saddles[younger] = younger == node ? None : node;
        own = components.link(own, other);
        elders[own] = two[side];
      }
    }
  }
  for (Index node = 0; node < nodeCount; ++node)
  {
    elders[node] = elders[components.find(node)];
  }
  return sweep;
}

Persistence::Persistence(const Graph& graph, const Array<double>& values)
  : Whole(graph)
  , Values(values)
{
  const auto sweep = [&](Side side) {
    this->Sweeps[side] = sweepForElders(graph.nodeCount(), graph.arcs, side);
  };
  inParallel([&] { sweep(Lower); }, [&] { sweep(Upper); });
  for (Index node = 0; node < graph.nodeCount(); ++node)
  {
    this->TrunkCount += this->Sweeps[Lower].eldersOfNodes[node] == node ? 1 : 0;
  }
  if (graph.arcCount() > graph.nodeCount() - this->TrunkCount)
  {
    this->OnLoop = arcsOnLoops(graph);
  }
  this->sortPairs(this->listPairs());
}

/// By their lower ends, which break the last ties.
Array<PersistencePair> Persistence::listPairs() const
{
  const auto& [below, above] = this->Sweeps;
  const Index count = this->Whole.nodeCount();
  const Array<PersistencePair> loops = this->listLoops();
  const auto emitAll = [&, &below = below, &above = above](const auto& emit) {
    for (Index node = 0; node < count; ++node)
    {
      const Index top = below.saddles[node];
      const Index bottom = above.saddles[node];
      if (below.eldersOfNodes[node] == node)
      {
        emit(node, PersistencePair{ { node, above.eldersOfNodes[node] }, { true, true } });
      }
      else if (top != None)
      {
        emit(node, PersistencePair{ { node, top }, { true, above.saddles[top] == node } });
      }
      else if (bottom != None && below.saddles[bottom] != node)
      {
        emit(bottom, PersistencePair{ { bottom, node }, { false, true } });
      }
    }
    for (const PersistencePair& loop : loops)
    {
      emit(loop.ends.down, loop);
    }
  };
  return groupInto<PersistencePair>(count, emitAll).items;
}

// Of the arcs so far, the forest keeps those whose lower ends are highest.
Array<PersistencePair> Persistence::listLoops() const
{
  Array<PersistencePair> loops;
  if (this->OnLoop.empty())
  {
    return loops;
  }
  const Array<Arc>& arcs = this->Whole.arcs;
  MaximumForest forest;
  Array<Index> vertices(this->Whole.nodes.size(), None);
  const auto vertexOf = [&](Index node) {
    return vertices[node] = vertices[node] == None ? forest.addVertex() : vertices[node];
  };
  const Lists<Index> byTop = arcsToward(this->Whole.nodeCount(), arcs, Lower);
  for (const Index a : byTop.items)
  {
    if (const auto [down, up] = arcs[a]; this->OnLoop[a])
    {
      const Index top = vertexOf(up);
      if (const Index bottom = forest.link(top, vertexOf(down), down); bottom != None)
      {
        loops.push_back({ { bottom, up }, { false, false } });
      }
    }
  }
  return loops;
}

void Persistence::sortPairs(const Array<PersistencePair>& pairs)
{
  const Array<Index> order = descendingOrder(tabulate<Candidate>(countOf(pairs), [&](Index p) {
    return Candidate::of(this->Whole, pairs[p].ends, p, this->persistenceOf(pairs[p]));
  }));
  this->Pairs =
    tabulate<PersistencePair>(order.size(), [&](std::size_t i) { return pairs[order[i]]; });
  const auto isTrunk = [this](const PersistencePair& pair) {
    return pair.isExtremum[Lower] && this->Sweeps[Lower].saddles[pair.ends.down] == None;
  };
  if (!std::all_of(this->Pairs.begin(), this->Pairs.begin() + this->TrunkCount, isTrunk))
  {
    std::stable_partition(this->Pairs.begin(), this->Pairs.end(), isTrunk);
  }
}

Branches Persistence::branches() const
{
  Branches branches{ Array<Branch>(this->Pairs.size()), {}, this->TrunkCount };
  Array<Index> ofExtremum(this->Whole.nodes.size());
  forEachIndex(countOf(this->Pairs), [&](Index b) {
    const PersistencePair& pair = this->Pairs[b];
    const double persistence = this->persistenceOf(pair);
    branches.list[b] = { pair.ends, persistence, persistence };
    pair.forEachExtremum([&](Side side) { ofExtremum[pair.ends.end(side)] = b; });
  });
  branches.branchOfArc = tabulate<Index>(this->Whole.arcCount(), [&](Index a) {
    return std::max(ofExtremum[this->Sweeps[Lower].eldersOfArcs[a]],
      ofExtremum[this->Sweeps[Upper].eldersOfArcs[a]]);
  });
  if (!this->OnLoop.empty())
  {
    LoopSides sides(this->Whole, this->OnLoop, branches);
    for (Index b = countOf(this->Pairs) - 1; b >= 0; --b)
    {
      if (this->Pairs[b].isLoop())
      {
        sides.claim(this->Pairs[b].ends, b);
      }
    }
  }
  return branches;
}

}
