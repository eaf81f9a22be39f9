#include "Graph/Branches.h"

#include "Base/Parallel.h"
#include "Graph/CandidateQueue.h"
#include "Graph/ElderRule.h"
#include "Graph/LoopTest.h"
#include "Graph/Persistence.h"

namespace isotopo
{
namespace
{

class Pruner
{
public:
  Pruner(const Graph& graph, const Array<double>& values, const Regions& regions, Measure measure)
    : Full(graph)
    , Criterion(measure)
    , Pruned(graph, values, regions)
    , Loops(graph, this->Pruned)
  {
  }

  Branches run(Monitor& monitor)
  {
    this->Queue.load(this->listEdges([this](Index e) { return this->isCandidate(e); }));
    const auto isOutdated = [this](const Candidate& candidate) {
      return !this->Pruned.isEdge(candidate.edge) |
        (this->Pruned.ends(candidate.edge).up != candidate.up);
    };
    for (std::int64_t step = 0;; ++step)
    {
      monitor.pollAt(step);
      const bool wasDeferred = !this->Queue.advance(isOutdated);
      if (wasDeferred && !this->Deferred.advance(isOutdated))
      {
        break;
      }
      this->prefetch();
      this->tryToPrune((wasDeferred ? this->Deferred : this->Queue).pop(), wasDeferred);
    }
    discard(this->Queue);
    return this->number();
  }

private:
  void prefetch() const
  {
    for (int stage = 1; stage < 4; ++stage)
    {
      if (const Index e = this->Queue.soon(16 - 4 * stage); e != None)
      {
        this->Pruned.prefetch(e, stage);
      }
    }
  }

  bool isLeafOn(Index e, Side side) const
  {
    return this->Pruned.siblingsAt(e, side) == 0 && this->Pruned.beyond(e, side) == 0;
  }
  bool isLeaf(Index e) const { return this->isLeafOn(e, Lower) || this->isLeafOn(e, Upper); }

  /// The end at which the edge hangs on the rest of the graph. A loop hangs by its lower end.
  Side saddleSide(Index e) const { return this->isLeafOn(e, Lower) ? Upper : Lower; }

  /// Whether the edge can go without leaving a new extremum behind.
  bool isCandidate(Index e) const
  {
    if (!this->Pruned.isEdge(e) || this->Pruned.siblingsAt(e, this->saddleSide(e)) == 0)
    {
      return false;
    }
    return this->isLeaf(e) || (this->Loops.mayBeOnLoop(e) && this->Pruned.siblingsAt(e, Upper) > 0);
  }

  double importanceOf(Index e) const
  {
    if (this->Criterion == Measure::Volume)
    {
      return this->Pruned.weight(e).volume;
    }
    const BySide<double>& toEnd = this->Pruned.weight(e).hypervolume;
    const bool isTrunk = this->isLeafOn(e, Lower) && this->isLeafOn(e, Upper);
    return isTrunk ? std::min(toEnd[Lower], toEnd[Upper]) : toEnd[this->saddleSide(e)];
  }

  Candidate candidateOf(Index e) const
  {
    return Candidate::of(this->Full, this->Pruned.ends(e), e, this->importanceOf(e));
  }

  /// The edges are chosen first, so that the scattered reads for their candidates overlap.
  template <typename Test>
  Array<Candidate> listEdges(const Test& isListed) const
  {
    Array<Index> edges(this->Full.arcs.size());
    std::size_t count = 0;
    for (Index e = 0; e < this->Full.arcCount(); ++e)
    {
      this->Pruned.prefetch(static_cast<Index>(ahead(e, 16, edges)), 1);
      edges[count] = e;
      count += isListed(e) ? 1 : 0;
    }
    return tabulate<Candidate>(count, [&](std::size_t i) { return this->candidateOf(edges[i]); });
  }

  bool isCurrent(const Candidate& candidate) const
  {
    return this->Pruned.ends(candidate.edge).up == candidate.up &&
      this->isCandidate(candidate.edge) &&
      this->importanceOf(candidate.edge) == candidate.importance;
  }

  /// Lists an edge as the next branch from the end. For now, its host is the node at which it
  /// hangs.
  void addBranch(const Candidate& candidate, Index saddle)
  {
    const Index e = candidate.edge;
    this->Result.list.push_back(
      { this->Pruned.ends(e), this->Pruned.heightOf(e), candidate.importance });
    this->Result.hosts.push_back(saddle);
    this->EdgeOfBranch.push_back(e);
  }

  /// An edge of a loop is pruned if another path joins its ends within its own range of values. If
  /// there is none, it waits in Deferred until nothing else can be pruned; any path then counts.
  void tryToPrune(const Candidate& candidate, bool wasDeferred)
  {
    const Index e = candidate.edge;
    if (!this->isCurrent(candidate))
    {
      return; // The edge has changed, and was queued again then.
    }
    const Arc range = wasDeferred ? Arc{ 0, this->Full.nodeCount() } : this->Pruned.ends(e);
    if (!this->isLeaf(e) && !this->Loops.hasDetour(e, range))
    {
      if (!wasDeferred)
      {
        this->Deferred.push(candidate);
      }
      return;
    }
    const Side side = this->saddleSide(e);
    this->addBranch(candidate, this->Pruned.ends(e).end(side));
    for (const Index changed : this->Pruned.remove(e, side))
    {
      if (changed != None && this->isCandidate(changed))
      {
        this->Queue.push(this->candidateOf(changed));
      }
    }
  }

  Branches number()
  {
    Array<Candidate> trunks = this->listEdges([this](Index e) { return this->Pruned.isEdge(e); });
    std::sort(trunks.rbegin(), trunks.rend(), std::greater<>());
    for (const Candidate& trunk : trunks)
    {
      this->addBranch(trunk, None);
    }
    auto& [list, branchOfArc, trunkCount, hosts] = this->Result;
    trunkCount = countOf(trunks);
    list = Array<Branch>(list.rbegin(), list.rend()); // The copy has no spare capacity.
    std::reverse(hosts.begin(), hosts.end());
    branchOfArc.resize(this->Full.arcs.size());
    for (Index b = 0; b < countOf(list); ++b)
    {
      branchOfArc[this->EdgeOfBranch[list.size() - 1 - b]] = b;
    }
    this->findHosts();
    return std::move(this->Result);
  }

  /// Gives each arc its edge's branch. A host is the arc of the first branch at the saddle.
  void findHosts()
  {
    Branches& branches = this->Result;
    Array<Index>& branchOfArc = branches.branchOfArc;
    constexpr std::uint64_t NoArcYet = std::numeric_limits<std::uint64_t>::max();
    Array<std::uint64_t> firstAtNode(this->Full.nodes.size(), NoArcYet);
    for (Index a = 0; a < this->Full.arcCount(); ++a)
    {
      branchOfArc[a] = branchOfArc[this->Pruned.joinedTo(a)];
      const std::uint64_t branchAndArc = static_cast<std::uint64_t>(branchOfArc[a]) << 32 | a;
      for (const Index node : { this->Full.arcs[a].down, this->Full.arcs[a].up })
      {
        firstAtNode[node] = std::min(firstAtNode[node], branchAndArc);
      }
    }
    forEachIndex(branches.list.size(), [&](std::size_t b) {
      Index& host = branches.hosts[b];
      host = host == None ? None : static_cast<Index>(firstAtNode[host] & 0xffffffff);
    });
  }

  const Graph& Full;
  Measure Criterion;
  PrunedGraph Pruned;
  LoopTest Loops;
  CandidateQueue Queue;
  CandidateQueue Deferred;
  Branches Result;
  Array<Index> EdgeOfBranch;
};

}

Index Branches::countKept(double threshold, Index limit) const
{
  Index count = countOf(this->list);
  while (count > this->trunkCount && this->list[count - 1].importance < threshold)
  {
    --count;
  }
  return limit > 0 ? std::clamp(limit, this->trunkCount, count) : count;
}

Branches decompose(const Graph& graph, const Array<double>& values, const Regions& regions,
  Measure measure, Monitor& monitor)
{
  return measure == Measure::Persistence ? decompose(graph, values, monitor)
                                         : Pruner(graph, values, regions, measure).run(monitor);
}

Branches decompose(const Graph& graph, const Array<double>& values, Monitor& monitor)
{
  monitor.poll();
  const std::optional<Side> side = sideOfLeaves(graph);
  return side ? decomposeByElderRule(graph, *side, values, monitor)
              : Persistence(graph, values).branches();
}

}
