#include "ContourTree/Labeling.h"

#include "Base/Streaks.h"
#include "ContourTree/LinkScan.h"
#include "Graph/NodeLevels.h"

namespace isotopo
{
namespace
{

/// For each extremum that labels vertices, where their tree path ends on one side.
struct PathEnds
{
  const Chains::Place* places;
  /// Zero if all paths have the same end.
  Index mask;

  const Chains::Place& operator[](Index critical) const
  {
    return this->places[critical & this->mask];
  }
};

/// `roots` is empty if the paths end at the extrema themselves.
Array<Chains::Place> findPathEnds(
  const Array<Index>& nodeMap, const Chains& chains, const Array<Index>& roots)
{
  return tabulate<Chains::Place>(nodeMap.size(), [&](std::size_t critical) {
    const Index node = std::max(nodeMap[critical], 0); // An extremum is always a node.
    return chains.placeOf(roots.empty() ? node : roots[node]);
  });
}

/// Labels batches of consecutive vertices. Each stage is a loop of its own, without branches if it
/// can be, so that the scattered reads of many vertices overlap.
class BatchLabeler
{
public:
  static constexpr Index BatchSize = NodeLevels::BatchSize;

  BatchLabeler(
    const NodeLevels& order, const Chains& chains, const BySide<PathEnds>& ends, const Grid* grid)
    : Order(order)
    , Tree(chains)
    , Ends(ends)
    , Rows(grid)
  {
  }

  /// `lows` and `highs` have the extrema from vertex `first` on. The arcs replace `lows`.
  void label(VertexId first, Span<Index> lows, const Index* highs)
  {
    this->Order.find(first, Span<Index>(this->Levels.data(), lows.size()), this->Hints);
    this->listAsking(first, countOf(lows));
    for (const auto& [from, to] : this->Asking)
    {
      this->prefetch(from, to, lows.data(), highs);
    }
    Index* waiting = this->Waiting.data();
    for (const auto& [from, to] : this->Asking)
    {
      waiting = this->labelOnSpine(from, to, lows.data(), highs, waiting);
    }
    this->labelOffSpine(waiting - this->Waiting.data(), lows.data(), highs);
    for (std::size_t i = 0; i < this->Asking.size(); ++i)
    {
      const Index from = this->Asking[i].second;
      const Index to = i + 1 < this->Asking.size() ? this->Asking[i + 1].first : countOf(lows);
      std::fill(lows.begin() + from, lows.begin() + to, lows[from - 1]);
    }
  }

private:
  void listAsking(VertexId first, Index count)
  {
    this->Asking.assign(1, { 0, this->Rows ? 0 : count });
    if (this->Rows)
    {
      forEachStreak(
        this->Levels.data(), 0, count,
        [&](Index from, Index to) { this->askOnce(first, from, to); },
        [&](Index from, Index to) { this->askEach(from, to); });
    }
  }

  void askEach(Index from, Index to)
  {
    if (this->Asking.back().second < from)
    {
      this->Asking.emplace_back(from, to);
    }
    this->Asking.back().second = to;
  }

  /// Neighbours with no node at or between their levels are on one arc, as on most of a plateau. So
  /// of the vertices with one level that edges join, only the first asks.
  void askOnce(VertexId first, Index from, Index to)
  {
    const VertexId node = this->Order.vertexOf(this->Levels[from]) - first;
    while (from < to)
    {
      this->askEach(from, from + 1);
      const VertexId stop = node < from || node >= to ? to : std::max<VertexId>(node, from + 1);
      from = static_cast<Index>(this->Rows->endOfPath(first + from, first + stop) - first);
    }
  }

  void prefetch(Index first, Index last, const Index* lows, const Index* highs) const
  {
    for (Index i = first; !this->Order.fitsCache() && i < last; ++i)
    {
      __builtin_prefetch(&this->Ends[Lower][std::max(lows[i], 0)]);
      __builtin_prefetch(&this->Ends[Upper][std::max(highs[i], 0)]);
      __builtin_prefetch(&this->Tree.spineArcAbove(this->Levels[i]));
    }
    __asm__ volatile(""); // GCC drops the calls of a function that does nothing but prefetch.
  }

  /// Appends the other vertices to `waiting`, and returns its new end.
  Index* labelOnSpine(
    Index first, Index last, Index* lows, const Index* highs, Index* waiting) const
  {
    const PathEnds lowEnds = this->Ends[Lower];
    const PathEnds highEnds = this->Ends[Upper];
    for (Index i = first; i < last; ++i)
    {
      const Index low = lows[i];
      if (low == LinkScan::Gap)
      {
        lows[i] = None;
        continue;
      }
      const Index level = this->Levels[i];
      const Index isOn = static_cast<Index>(level >= lowEnds[low].foot) &
        static_cast<Index>(level < highEnds[highs[i]].foot);
      lows[i] = low ^ ((low ^ this->Tree.spineArcAbove(level)) & -isOn);
      *waiting = i;
      waiting += 1 - isOn;
    }
    return waiting;
  }

  /// Only the vertices that are not on the arc of a leaf need a search.
  void labelOffSpine(std::size_t count, Index* lows, const Index* highs)
  {
    const auto unless = [](bool fails, Index arc) { return arc | -static_cast<Index>(fails); };
    const PathEnds lowEnds = this->Ends[Lower];
    const PathEnds highEnds = this->Ends[Upper];
    std::size_t left = 0;
    for (std::size_t k = 0; k < count; ++k)
    {
      const Index i = this->Waiting[k];
      const Index level = this->Levels[i];
      const Chains::Place& low = lowEnds[lows[i]];
      const Chains::Place& high = highEnds[highs[i]];
      const Index arc = lows[i] = std::max(
        unless(level >= low.leafEnd, low.leafArc), unless(level < high.leafEnd, high.leafArc));
      this->Waiting[left] = i;
      this->Queries[left] = { level, low.chain, high.chain };
      left += arc == None ? 1 : 0;
    }
    this->Tree.answer({ this->Queries.data(), left });
    for (std::size_t k = 0; k < left; ++k)
    {
      lows[this->Waiting[k]] = this->Queries[k].arc;
    }
  }

  const NodeLevels& Order;
  const Chains& Tree;
  BySide<PathEnds> Ends;
  /// Null unless the domain is a grid.
  const Grid* Rows;
  NodeLevels::Hints Hints;
  std::array<Index, BatchSize> Levels{}, Waiting{};
  /// The ranges of vertices whose arcs are looked up. Any other has the arc of the one before it.
  std::vector<std::pair<Index, Index>> Asking;
  std::array<Chains::Query, BatchSize> Queries{};
};

}

Array<Index> labelVertices(const Domain& domain, const Field& field, BySide<Array<Index>> extrema,
  const Array<Index>& nodeMap, const Graph& tree, const Chains& chains, TreeType type,
  Monitor& monitor)
{
  const Array<Chains::Place> leaves = findPathEnds(nodeMap, chains, {});
  Array<Chains::Place> roots;
  BySide<PathEnds> ends = { { { leaves.data(), ~0 }, { leaves.data(), ~0 } } };
  if (type != TreeType::Contour)
  {
    const Side side = type == TreeType::Join ? Upper : Lower;
    const bool hasOneRoot = tree.arcCount() == tree.nodeCount() - 1;
    roots = hasOneRoot ? Array<Chains::Place>{ chains.placeOf(side == Lower ? 0 : tree.arcCount()) }
                       : findPathEnds(nodeMap, chains, rootsOf(tree, side));
    ends[side] = { roots.data(), hasOneRoot ? 0 : ~0 };
  }
  Array<Index>& lows = extrema[hasLeavesOn(type, Lower) ? Lower : Upper];
  const Array<Index>& highs = extrema[hasLeavesOn(type, Upper) ? Upper : Lower];
  const NodeLevels order(tree.nodes, field);
  PerThread<BatchLabeler> labelers;
  forEachChunk(static_cast<VertexId>(lows.size()), 1 << 16, [&](VertexId first, VertexId last) {
    monitor.poll();
    BatchLabeler& labeler = labelers.local(order, chains, ends, std::get_if<Grid>(&domain));
    for (; first < last; first += BatchLabeler::BatchSize)
    {
      const VertexId count = std::min<VertexId>(BatchLabeler::BatchSize, last - first);
      labeler.label(first, Span<Index>(&lows[first], count), &highs[first]);
    }
  });
  return std::move(lows);
}

}
