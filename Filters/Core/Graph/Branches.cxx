#include "Graph/Branches.h"

#include "Base/Parallel.h"
#include "Base/RadixSort.h"
#include "Graph/LoopTest.h"

#include <numeric>
#include <queue>
#include <tuple>

namespace isotopo
{
namespace
{

/// An edge that waits to be pruned. Of two equally important edges, the one whose ends are nearer
/// in the order of vertices goes first, which carries the tie rule over to the branches. The order
/// depends on no other node. So a tree that lacks some of its least important branches orders the
/// rest in the same way, which the distributed tree relies on.
struct Candidate
{
  double importance;
  Key keyDifference;
  VertexId idDifference;
  Index edge;

  friend bool operator>(const Candidate& a, const Candidate& b)
  {
    return std::tie(a.importance, a.keyDifference, a.idDifference, a.edge) >
      std::tie(b.importance, b.keyDifference, b.idDifference, b.edge);
  }
};

/// A priority queue for many early entries and few late ones: the early ones are sorted once.
class CandidateQueue
{
public:
  /// Precondition: the edges ascend.
  void load(const Array<Candidate>& candidates)
  {
    Array<Keyed> order = tabulate<Keyed>(countOf(candidates), [](Index i) {
      return Keyed{ 0, i };
    });
    const auto sortBy = [&](const auto& keyOfCandidate) {
      forEachIndex(order.size(),
        [&](std::size_t i) { order[i].key = keyOfCandidate(candidates[order[i].index]); });
      sortByKey(order);
    };
    // Shifted to be non-negative, the differences have few digits to sort by.
    const VertexId least = std::accumulate(candidates.begin(), candidates.end(), VertexId{ 0 },
      [](VertexId idDifference, const Candidate& candidate) {
        return std::min(idDifference, candidate.idDifference);
      });
    sortBy([least](const Candidate& candidate) {
      return static_cast<Key>(candidate.idDifference) - least;
    });
    sortBy([](const Candidate& candidate) { return candidate.keyDifference; });
    sortBy([](const Candidate& candidate) { return keyOf(candidate.importance); });
    this->Early = tabulate<Candidate>(
      order.size(), [&](std::size_t i) { return candidates[order[order.size() - 1 - i].index]; });
  }

  bool empty() const { return this->Early.empty() && this->Late.empty(); }
  void push(const Candidate& candidate) { this->Late.push(candidate); }

  Candidate pop()
  {
    if (this->Early.empty() || (!this->Late.empty() && this->Early.back() > this->Late.top()))
    {
      const Candidate candidate = this->Late.top();
      this->Late.pop();
      return candidate;
    }
    const Candidate candidate = this->Early.back();
    this->Early.pop_back();
    return candidate;
  }

private:
  Array<Candidate> Early;
  std::priority_queue<Candidate, std::vector<Candidate>, std::greater<>> Late;
};

class Pruner
{
public:
  Pruner(const Graph& graph, const Array<double>& values, const Regions& regions, Measure measure)
    : Full(graph)
    , Criterion(measure)
    , Pruned(graph, values, measure == Measure::Persistence ? nullptr : &regions)
    , Loops(graph, this->Pruned)
  {
  }

  Branches run(Monitor& monitor)
  {
    Array<Candidate> candidates;
    for (Index e = 0; e < this->Full.arcCount(); ++e)
    {
      if (this->isCandidate(e))
      {
        candidates.push_back(this->candidateOf(e));
      }
    }
    this->Queue.load(candidates);
    for (std::int64_t step = 0; !this->Queue.empty() || !this->Deferred.empty(); ++step)
    {
      monitor.pollAt(step);
      const bool wasDeferred = this->Queue.empty();
      this->tryToPrune((wasDeferred ? this->Deferred : this->Queue).pop(), wasDeferred);
    }
    return this->number();
  }

private:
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
    if (this->Criterion != Measure::Hypervolume)
    {
      return this->Criterion == Measure::Persistence ? this->Pruned.heightOf(e)
                                                     : this->Pruned.weight(e).volume;
    }
    const BySide<double>& toEnd = this->Pruned.weight(e).hypervolume;
    const bool isTrunk = this->isLeafOn(e, Lower) && this->isLeafOn(e, Upper);
    return isTrunk ? std::min(toEnd[Lower], toEnd[Upper]) : toEnd[this->saddleSide(e)];
  }

  Candidate candidateOf(Index e) const
  {
    const SortKey& down = this->Full.nodes[this->Pruned.ends(e).down];
    const SortKey& up = this->Full.nodes[this->Pruned.ends(e).up];
    return { this->importanceOf(e), up.key - down.key, up.vertex - down.vertex, e };
  }

  /// An edge of a loop is pruned if another path joins its ends within its own range of values. If
  /// there is none, it waits in Deferred until nothing else can be pruned; any path then counts.
  void tryToPrune(const Candidate& candidate, bool wasDeferred)
  {
    const Index e = candidate.edge;
    if (!this->isCandidate(e) || this->candidateOf(e) > candidate ||
      candidate > this->candidateOf(e))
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
    this->Removed.push_back(candidate);
    this->Saddles.push_back(this->Pruned.ends(e).end(side));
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
    Array<Candidate> candidates;
    for (Index e = 0; e < this->Full.arcCount(); ++e)
    {
      if (this->Pruned.isEdge(e))
      {
        candidates.push_back(this->candidateOf(e));
      }
    }
    std::sort(candidates.begin(), candidates.end(), std::greater<>());
    Branches branches;
    branches.trunkCount = countOf(candidates);
    candidates.insert(candidates.end(), this->Removed.rbegin(), this->Removed.rend());
    Array<Index>& branchOfArc = branches.branchOfArc;
    branchOfArc.resize(this->Full.arcs.size());
    forEachIndex(countOf(candidates), [&](Index b) { branchOfArc[candidates[b].edge] = b; });
    Array<Index> mainArcs(this->Full.nodes.size(), None);
    for (Index a = 0; a < this->Full.arcCount(); ++a)
    {
      branchOfArc[a] = branchOfArc[this->Pruned.edgeOf(a)];
      for (Index* main : { &mainArcs[this->Full.arcs[a].down], &mainArcs[this->Full.arcs[a].up] })
      {
        *main = *main == None || branchOfArc[a] < branchOfArc[*main] ? a : *main;
      }
    }
    branches.list = tabulate<Branch>(countOf(candidates), [&](Index b) {
      const Index host =
        b < branches.trunkCount ? None : mainArcs[this->Saddles[candidates.size() - 1 - b]];
      return Branch{ this->Pruned.ends(candidates[b].edge), host,
        this->Pruned.heightOf(candidates[b].edge), candidates[b].importance };
    });
    return branches;
  }

  const Graph& Full;
  Measure Criterion;
  PrunedGraph Pruned;
  LoopTest Loops;
  CandidateQueue Queue;
  CandidateQueue Deferred;
  Array<Candidate> Removed;
  Array<Index> Saddles;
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
  return Pruner(graph, values, regions, measure).run(monitor);
}

}
