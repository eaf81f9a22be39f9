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

/// An edge's turn. Of two equally important edges the one whose ends are nearer in the order goes
/// first, which carries the tie rule of the vertices over to the branches. No other node has a say,
/// so a tree without some of its least branches ranks the rest alike.
struct Turn
{
  double importance;
  Key rise;
  VertexId advance;
  Index edge;

  friend bool operator>(const Turn& a, const Turn& b)
  {
    return std::tie(a.importance, a.rise, a.advance, a.edge) >
      std::tie(b.importance, b.rise, b.advance, b.edge);
  }
};

/// A priority queue for many early entries and few late ones: the early ones are sorted once.
class TurnQueue
{
public:
  /// Precondition: the edges ascend.
  void load(const Array<Turn>& turns)
  {
    Array<Keyed> order = tabulate<Keyed>(countOf(turns), [](Index i) { return Keyed{ 0, i }; });
    const auto sortBy = [&](const auto& keyOfTurn) {
      forEachIndex(
        order.size(), [&](std::size_t i) { order[i].key = keyOfTurn(turns[order[i].index]); });
      sortByKey(order);
    };
    // Without their signs, the advances have few digits.
    const VertexId least = std::accumulate(turns.begin(), turns.end(), VertexId{ 0 },
      [](VertexId advance, const Turn& turn) { return std::min(advance, turn.advance); });
    sortBy([least](const Turn& turn) { return static_cast<Key>(turn.advance) - least; });
    sortBy([](const Turn& turn) { return turn.rise; });
    sortBy([](const Turn& turn) { return keyOf(turn.importance); });
    this->Early = tabulate<Turn>(
      order.size(), [&](std::size_t i) { return turns[order[order.size() - 1 - i].index]; });
  }

  bool empty() const { return this->Early.empty() && this->Late.empty(); }
  void push(const Turn& turn) { this->Late.push(turn); }

  Turn pop()
  {
    if (this->Early.empty() || (!this->Late.empty() && this->Early.back() > this->Late.top()))
    {
      const Turn turn = this->Late.top();
      this->Late.pop();
      return turn;
    }
    const Turn turn = this->Early.back();
    this->Early.pop_back();
    return turn;
  }

private:
  Array<Turn> Early;
  std::priority_queue<Turn, std::vector<Turn>, std::greater<>> Late;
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
    Array<Turn> turns;
    for (Index e = 0; e < this->Full.arcCount(); ++e)
    {
      if (this->isCandidate(e))
      {
        turns.push_back(this->turnOf(e));
      }
    }
    this->Queue.load(turns);
    for (std::int64_t step = 0; !this->Queue.empty() || !this->Tangled.empty(); ++step)
    {
      monitor.pollAt(step);
      const bool tangled = this->Queue.empty();
      this->tryToPrune((tangled ? this->Tangled : this->Queue).pop(), tangled);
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

  Turn turnOf(Index e) const
  {
    const Rank& down = this->Full.nodes[this->Pruned.ends(e).down];
    const Rank& up = this->Full.nodes[this->Pruned.ends(e).up];
    return { this->importanceOf(e), up.key - down.key, up.vertex - down.vertex, e };
  }

  /// Loops that reach beyond each of their edges wait in Tangled until nothing else can go.
  void tryToPrune(const Turn& turn, bool tangled)
  {
    const Index e = turn.edge;
    if (!this->isCandidate(e) || this->turnOf(e) > turn || turn > this->turnOf(e))
    {
      return; // The edge has changed, and was queued again then.
    }
    const Arc range = tangled ? Arc{ 0, this->Full.nodeCount() } : this->Pruned.ends(e);
    if (!this->isLeaf(e) && !this->Loops.hasDetour(e, range))
    {
      if (!tangled)
      {
        this->Tangled.push(turn);
      }
      return;
    }
    const Side side = this->saddleSide(e);
    this->Removed.push_back(turn);
    this->Saddles.push_back(this->Pruned.ends(e).end(side));
    for (const Index changed : this->Pruned.remove(e, side))
    {
      if (changed != None && this->isCandidate(changed))
      {
        this->Queue.push(this->turnOf(changed));
      }
    }
  }

  Branches number()
  {
    Array<Turn> turns;
    for (Index e = 0; e < this->Full.arcCount(); ++e)
    {
      if (this->Pruned.isEdge(e))
      {
        turns.push_back(this->turnOf(e));
      }
    }
    std::sort(turns.begin(), turns.end(), std::greater<>());
    Branches branches;
    branches.trunkCount = countOf(turns);
    turns.insert(turns.end(), this->Removed.rbegin(), this->Removed.rend());
    Array<Index>& branchOfArc = branches.branchOfArc;
    branchOfArc.resize(this->Full.arcs.size());
    forEachIndex(countOf(turns), [&](Index b) { branchOfArc[turns[b].edge] = b; });
    Array<Index> mainArcs(this->Full.nodes.size(), None);
    for (Index a = 0; a < this->Full.arcCount(); ++a)
    {
      branchOfArc[a] = branchOfArc[this->Pruned.edgeOf(a)];
      for (Index* main : { &mainArcs[this->Full.arcs[a].down], &mainArcs[this->Full.arcs[a].up] })
      {
        *main = *main == None || branchOfArc[a] < branchOfArc[*main] ? a : *main;
      }
    }
    branches.list = tabulate<Branch>(countOf(turns), [&](Index b) {
      const Index host =
        b < branches.trunkCount ? None : mainArcs[this->Saddles[turns.size() - 1 - b]];
      return Branch{ this->Pruned.ends(turns[b].edge), host, this->Pruned.heightOf(turns[b].edge),
        turns[b].importance };
    });
    return branches;
  }

  const Graph& Full;
  Measure Criterion;
  PrunedGraph Pruned;
  LoopTest Loops;
  TurnQueue Queue;
  TurnQueue Tangled;
  Array<Turn> Removed;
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
