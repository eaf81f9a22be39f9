#include "Graph/Straightening.h"

#include "Base/IndexMap.h"
#include "Base/Parallel.h"

#include <boost/container/small_vector.hpp>

namespace isotopo
{
namespace
{

/// As Persistence::pairs(), for arcs that may have holes, and nodes that may have no arc.
Array<PersistencePair> pairsOf(
  const Array<SortKey>& nodes, const Array<double>& values, const Array<Arc>& arcs)
{
  const Reduction reduced = reduce(nodes, arcs);
  const Array<Index> oldNodes = invert(reduced.nodeMap, reduced.graph.nodeCount());
  const Array<double> ownValues = pick(values, oldNodes);
  Array<PersistencePair> pairs = Persistence(reduced.graph, ownValues).pairs();
  for (PersistencePair& pair : pairs)
  {
    pair.ends = { oldNodes[pair.ends.down], oldNodes[pair.ends.up] };
  }
  return pairs;
}

class Zipper
{
public:
  Zipper(const Array<double>& values, const Array<Arc>& arcs, const KeepRegular& keep)
    : Values(values)
    , Keep(keep)
    , Given(arcs)
    , At(values.size())
  {
    for (Index a = 0; a < countOf(this->Given); ++a)
    {
      this->add(arcs[a], { a });
    }
  }

  const Array<Arc>& arcs() const { return this->Result.arcs; }

  /// Precondition: the less persistent extrema are gone. Each path from the saddle then either ends
  /// at this extremum, or passes its level.
  void cancelExtremum(const Arc& ends, Side side)
  {
    const Index extremum = ends.end(side);
    Path own;
    Path elder;
    for (const Index first : this->At[ends.end(opposite(side))][side])
    {
      Path path = this->walkTo(extremum, first, side);
      (this->arcs()[path.back()].end(side) == extremum ? own : elder) = std::move(path);
      if (!own.empty() && !elder.empty())
      {
        break;
      }
    }
    own.insert(own.end(), elder.begin(), elder.end());
    this->zip(own);
  }

  /// Takes loops from the least persistent on, and returns how many are left. Zipping one that
  /// zigzags can change the other pairs, so those wait until the others are gone.
  Index cancelLoops(const Array<Arc>& loops)
  {
    Array<Arc> waiting;
    IndexSet waitingTops;
    for (const Arc& loop : loops)
    {
      if (waitingTops.count(loop.up) > 0 || !this->cancelPlainLoop(loop))
      {
        waiting.push_back(loop);
        waitingTops.insert(loop.up);
      }
    }
    return static_cast<Index>(
      std::count_if(waiting.begin(), waiting.end(), [this](const Arc& loop) {
        const Path cycle = this->findCycle(loop);
        this->zip(cycle);
        return cycle.empty();
      }));
  }

  Straightened finish()
  {
    Array<Index>& heirs = this->Result.heirs;
    for (Index a = 0; a < countOf(this->Given); ++a)
    {
      Index last = a;
      while (heirs[last] != last)
      {
        last = heirs[last] = heirs[heirs[last]];
      }
      heirs[a] = last;
    }
    heirs.resize(countOf(this->Given));
    return std::move(this->Result);
  }

private:
  using Path = std::vector<Index>;
  using Incident = boost::container::small_vector<Index, 2>;

  Index add(const Arc& ends, Models models)
  {
    const Index a = countOf(this->arcs());
    this->Result.arcs.push_back(ends);
    this->Result.models.push_back(std::move(models));
    this->Result.heirs.push_back(a);
    if (ends.exists())
    {
      this->At[ends.down][Upper].push_back(a);
      this->At[ends.up][Lower].push_back(a);
    }
    return a;
  }

  void remove(Index a, Index heir)
  {
    const Arc ends = std::exchange(this->Result.arcs[a], NoArc);
    for (const Side side : { Lower, Upper })
    {
      Incident& incident = this->At[ends.end(side)][opposite(side)];
      incident.erase(std::find(incident.begin(), incident.end(), a));
    }
    this->Result.heirs[a] = heir;
  }

  Models joinModels(Models lower, const Models& upper) const
  {
    while (!lower.empty() && this->Given[lower.back()].down >= this->Given[upper.front()].down)
    {
      lower.pop_back();
    }
    lower.insert(lower.end(), upper.begin(), upper.end());
    return lower;
  }

  Models modelsWithin(const Models& models, const Arc& range) const
  {
    const auto firstAbove = [&](Index node) {
      return std::partition_point(
        models.begin(), models.end(), [&](Index model) { return this->Given[model].down <= node; });
    };
    return { firstAbove(range.down) - 1, firstAbove(range.up - 1) };
  }

  void dropIfRegular(Index node)
  {
    if (this->At[node][Lower].size() != 1 || this->At[node][Upper].size() != 1)
    {
      return;
    }
    const Index below = this->At[node][Lower][0];
    const Index above = this->At[node][Upper][0];
    std::vector<Models>& models = this->Result.models;
    if (!this->Keep || !this->Keep(node, models[below].back(), models[above].front()))
    {
      const Index joined = this->add({ this->arcs()[below].down, this->arcs()[above].up },
        this->joinModels(std::move(models[below]), models[above]));
      this->remove(below, joined);
      this->remove(above, joined);
    }
  }

  /// A monotone path that starts with an arc, and ends at the level of a node or beyond it.
  Path walkTo(Index goal, Index first, Side side) const
  {
    Path path{ first };
    for (Index node = this->arcs()[first].end(side); side == Lower ? node > goal : node < goal;
         node = this->arcs()[path.back()].end(side))
    {
      path.push_back(this->At[node][side].front());
    }
    return path;
  }

  /// Returns false if the loop's sides zigzag.
  bool cancelPlainLoop(const Arc& loop)
  {
    for (const Index a : this->At[loop.up][Lower])
    {
      // Most loops have a side that is one arc, and need no search.
      if (const Incident& sides = this->At[loop.down][Upper]; this->arcs()[a] == loop)
      {
        this->remove(a, sides[sides[0] == a ? 1 : 0]);
        this->dropIfRegular(loop.down);
        this->dropIfRegular(loop.up);
        return true;
      }
    }
    const Path cycle = this->findCycle(loop);
    IndexSet bottoms;
    std::for_each(
      cycle.begin(), cycle.end(), [&](Index a) { bottoms.insert(this->arcs()[a].down); });
    const bool isPlain = bottoms.size() + 1 == cycle.size();
    if (isPlain)
    {
      this->zip(cycle);
    }
    return isPlain;
  }

  /// A cycle through the loop's top and within its range, or nothing. The search spreads from all
  /// lower arcs of the top, until those from two of them meet.
  Path findCycle(const Arc& loop) const
  {
    struct Visit
    {
      Index arc, firstArc;
    };
    IndexMap<Visit> visits{ { loop.up, { None, None } } };
    std::vector<Index> queue{ loop.up };
    for (std::size_t next = 0; next < queue.size(); ++next)
    {
      const Index node = queue[next];
      const Visit own = visits.at(node);
      for (const Side side : { Lower, Upper })
      {
        for (const Index a : this->At[node][side])
        {
          const Index other = this->arcs()[a].end(side);
          if (other < loop.down || other >= loop.up)
          {
            continue;
          }
          const Index firstArc = node == loop.up ? a : own.firstArc;
          if (const auto [known, isNew] = visits.emplace(other, Visit{ a, firstArc }); isNew)
          {
            queue.push_back(other);
          }
          else if (known->second.firstArc != firstArc)
          {
            return this->cycleThrough(a, [&](Index at) { return visits.at(at).arc; });
          }
        }
      }
    }
    return {};
  }

  Path cycleThrough(Index a, const std::function<Index(Index)>& arcToTop) const
  {
    Path cycle{ a };
    for (Index node : { this->arcs()[a].down, this->arcs()[a].up })
    {
      for (Index back = arcToTop(node); back != None; back = arcToTop(node))
      {
        cycle.push_back(back);
        node = this->arcs()[back].otherEnd(node);
      }
    }
    return cycle;
  }

  /// Replaces a path or a cycle by one monotone chain through all its nodes. Where several of its
  /// arcs span a link of the chain, the last is the model.
  void zip(const Path& path)
  {
    std::vector<Index> nodes;
    for (const Index a : path)
    {
      nodes.insert(nodes.end(), { this->arcs()[a].down, this->arcs()[a].up });
    }
    sortUnique(nodes);
    const auto placeOf = [&](Index a, Side side) {
      return std::lower_bound(nodes.begin(), nodes.end(), this->arcs()[a].end(side)) -
        nodes.begin();
    };
    Path chain(nodes.empty() ? 0 : nodes.size() - 1);
    for (const Index a : path)
    {
      std::fill(chain.begin() + placeOf(a, Lower), chain.begin() + placeOf(a, Upper), a);
    }
    for (std::size_t i = 0; i < chain.size(); ++i)
    {
      if (const Arc link{ nodes[i], nodes[i + 1] }; !(this->arcs()[chain[i]] == link))
      {
        chain[i] = this->add(link, this->modelsWithin(this->Result.models[chain[i]], link));
      }
    }
    for (const Index a : path)
    {
      if (const auto first = chain.begin() + placeOf(a, Lower); *first != a)
      {
        const double middle =
          this->Values[this->arcs()[a].down] / 2 + this->Values[this->arcs()[a].up] / 2;
        const auto endsBelow = [&](Index link) {
          return this->Values[this->arcs()[link].up] < middle;
        };
        this->remove(
          a, *std::partition_point(first, chain.begin() + placeOf(a, Upper) - 1, endsBelow));
      }
    }
    std::for_each(nodes.begin(), nodes.end(), [this](Index node) { this->dropIfRegular(node); });
  }

  const Array<double>& Values;
  const KeepRegular& Keep;
  const Array<Arc>& Given;
  /// For each node, its arcs toward each side.
  std::vector<BySide<Incident>> At;
  /// Until finish(), an arc's heir may have an heir too.
  Straightened Result;
};

/// The last `count` loops, from the least persistent on.
Array<Arc> leastLoops(const Array<PersistencePair>& pairs, Index count)
{
  Array<Arc> loops;
  for (auto pair = pairs.rbegin(); countOf(loops) < count; ++pair)
  {
    if (pair->isLoop())
    {
      loops.push_back(pair->ends);
    }
  }
  return loops;
}

}

RootedForest hangingTrees(const Graph& graph, Span<const Branch> kept)
{
  std::vector<bool> pinned(graph.nodes.size());
  for (const Branch& branch : kept)
  {
    pinned[branch.ends.down] = pinned[branch.ends.up] = true;
  }
  return rootForestInSweeps(graph.nodeCount(), graph.arcs, pinned);
}

Array<Arc> withoutForest(Array<Arc> arcs, const RootedForest& forest)
{
  for (const Index node : forest.order)
  {
    arcs[forest.parentArc[node]] = NoArc;
  }
  return arcs;
}

Straightened straighten(const Array<SortKey>& nodes, const Array<double>& values,
  const Array<Arc>& arcs, Index branchCount, const KeepRegular& keep)
{
  const Array<PersistencePair> pairs = pairsOf(nodes, values, arcs);
  if (countOf(pairs) <= branchCount)
  {
    return { arcs, {}, {} };
  }
  Zipper zipper(values, arcs, keep);
  Index loopCount = 0;
  for (Index p = countOf(pairs) - 1; p >= branchCount; --p)
  {
    loopCount += pairs[p].isLoop() ? 1 : 0;
    pairs[p].forEachExtremum([&](Side side) { zipper.cancelExtremum(pairs[p].ends, side); });
  }
  loopCount = zipper.cancelLoops(leastLoops(pairs, loopCount));
  while (loopCount > 0)
  {
    loopCount = zipper.cancelLoops(leastLoops(pairsOf(nodes, values, zipper.arcs()), loopCount));
  }
  return zipper.finish();
}

}
