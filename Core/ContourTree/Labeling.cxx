#include "ContourTree/Labeling.h"

#include "Base/Streaks.h"
#include "ContourTree/LinkScan.h"
#include "Graph/NodeLevels.h"

#include <optional>

namespace isotopo
{
namespace
{

constexpr Index BatchSize = NodeLevels::BatchSize;

template <typename T>
using Batch = std::array<T, BatchSize>;

/// For each side, where the tree path of an extremum's vertices ends. It is null on the root's side
/// of a merge tree with one root, where no vertex lies beyond the spine.
using PathEnds = BySide<const Chains::Place*>;

/// `roots` is empty if the paths end at the extrema themselves.
Array<Chains::Place> findPathEnds(
  const Array<Index>& nodeMap, const Chains& chains, const Array<Index>& roots)
{
  return tabulate<Chains::Place>(nodeMap.size(), [&](std::size_t critical) {
    const Index node = std::max(nodeMap[critical], 0); // An extremum is always a node.
    return chains.placeOf(roots.empty() ? node : roots[node]);
  });
}

/// Finds the arcs of a batch of vertices. Each stage is a loop of its own, without branches if it
/// can be, so that the scattered reads of many vertices overlap.
class ArcFinder
{
public:
  ArcFinder(const Chains& chains, const PathEnds& ends, bool fitsCache)
    : Tree(chains)
    , Ends(ends)
    , FitsCache(fitsCache)
  {
  }

  /// `lows` and `highs` have the vertices' extrema. The arcs replace `lows`.
  void find(Span<const Index> levels, Index* lows, const Index* highs)
  {
    if (this->Ends[Lower] && this->Ends[Upper])
    {
      this->findWith<true, true>(levels, lows, highs);
    }
    else if (this->Ends[Lower])
    {
      this->findWith<true, false>(levels, lows, lows);
    }
    else
    {
      this->findWith<false, true>(levels, lows, lows);
    }
  }

private:
  static constexpr Chains::Place Bottom{ Chains::Spine, 0, None, None };
  static constexpr Chains::Place Top{ Chains::Spine, MaximumIndex, None, None };

  template <bool HasLows, bool HasHighs>
  void findWith(Span<const Index> levels, Index* lows, const Index* highs)
  {
    const auto endsOf = [ends = this->Ends](Index low, Index high) {
      return BySide<const Chains::Place*>{ HasLows ? ends[Lower] + low : &Bottom,
        HasHighs ? ends[Upper] + high : &Top };
    };
    for (std::size_t i = 0; !this->FitsCache && i < levels.size(); ++i)
    {
      const auto [low, high] = endsOf(std::max(lows[i], 0), std::max(highs[i], 0));
      fetchSoon(HasLows ? low : high);
      fetchSoon(HasHighs ? high : low);
      fetchSoon(&this->Tree.spineArcAbove(levels[i]));
    }
    const std::size_t count = this->findOnSpine(levels, lows, highs, endsOf);
    this->findOffSpine(count, levels.data(), lows, highs, endsOf);
  }

  /// Lists the other vertices in `Waiting`, and returns their number.
  template <typename EndsOf>
  std::size_t findOnSpine(Span<const Index> levels, Index* lows, const Index* highs, EndsOf endsOf)
  {
    Index* waiting = this->Waiting.data();
    for (Index i = 0; i < countOf(levels); ++i)
    {
      const Index own = lows[i];
      if (own == LinkScan::Gap)
      {
        lows[i] = None;
        continue;
      }
      const Index level = levels[i];
      const auto [low, high] = endsOf(own, highs[i]);
      const bool isOn = (level >= low->foot) & (level < high->foot);
      lows[i] = chooseWithoutBranch(isOn, this->Tree.spineArcAbove(level), own);
      *waiting = i;
      waiting += static_cast<int>(!isOn);
    }
    return waiting - this->Waiting.data();
  }

  /// Only the vertices that are not on the arc of a leaf need a search.
  template <typename EndsOf>
  void findOffSpine(
    std::size_t count, const Index* levels, Index* lows, const Index* highs, EndsOf endsOf)
  {
    const auto unless = [](bool fails, Index arc) { return arc | -static_cast<Index>(fails); };
    std::size_t left = 0;
    for (std::size_t k = 0; k < count; ++k)
    {
      const Index i = this->Waiting[k];
      const Index level = levels[i];
      const auto [low, high] = endsOf(lows[i], highs[i]);
      const Index arc = lows[i] = std::max(
        unless(level >= low->leafEnd, low->leafArc), unless(level < high->leafEnd, high->leafArc));
      this->Waiting[left] = i;
      this->Queries[left] = { level, low->chain, high->chain };
      left += arc == None ? 1 : 0;
    }
    this->Tree.answer({ this->Queries.data(), left });
    for (std::size_t k = 0; k < left; ++k)
    {
      lows[this->Waiting[k]] = this->Queries[k].arc;
    }
  }

  const Chains& Tree;
  PathEnds Ends;
  bool FitsCache;
  Batch<Index> Waiting{};
  Batch<Chains::Query> Queries{};
};

/// A bit for each vertex, which is set for a node.
Array<std::uint64_t> markNodes(const Graph& tree, VertexId vertexCount)
{
  Array<std::uint64_t> marks((vertexCount + 63) / 64, 0);
  for (const SortKey& node : tree.nodes)
  {
    marks[node.vertex / 64] |= std::uint64_t{ 1 } << node.vertex % 64;
  }
  return marks;
}

/// What the threads share. Only a grid has `nodeMarks`.
struct Labeling
{
  const Field& field;
  const Grid* grid;
  const Array<std::uint64_t>& nodeMarks;
  const NodeLevels& order;
  const Chains& chains;
  PathEnds ends;
};

/// Labels batches of consecutive vertices.
///
/// Neighbours with no node at or between their levels are on one arc. So where a grid's rows have
/// streaks of one value or one level, as on a plateau, only the first vertex of each is looked up.
class BatchLabeler
{
public:
  explicit BatchLabeler(const Labeling& shared)
    : Shared(shared)
    , Finder(shared.chains, shared.ends, shared.order.fitsCache())
  {
  }

  /// `lows` and `highs` have the extrema from vertex `first` on. The arcs replace `lows`.
  void label(VertexId first, Span<Index> lows, const Index* highs)
  {
    const Index count = countOf(lows);
    Index* const levels = this->Levels.data();
    if (this->Shared.field.visit(
          [&](const auto* values) { return this->hasFewStreaks(values + first, count); }))
    {
      const Span<const Index> bounds = this->splitAtNodesAndGaps(first, count);
      this->Shared.order.find(first, bounds.data(), { levels, bounds.size() - 1 }, this->Hints);
      this->labelStreaks(bounds, lows.data(), highs);
      return;
    }
    this->Shared.order.find(first, { levels, lows.size() }, this->Hints);
    if (this->hasFewStreaks(levels, count))
    {
      const Span<const Index> bounds = this->splitAtNodesAndGaps(first, count);
      pickStarts(bounds, levels, levels);
      this->labelStreaks(bounds, lows.data(), highs);
      return;
    }
    this->Finder.find({ levels, lows.size() }, lows.data(), highs);
  }

private:
  template <typename T>
  bool hasFewStreaks(const T* items, Index count)
  {
    if (!this->Shared.grid)
    {
      return false;
    }
    this->Streaks.start(count);
    this->Streaks.splitAtChanges(items);
    return 5 * this->Streaks.streakCount() < 3 * count;
  }

  Span<const Index> splitAtNodesAndGaps(VertexId first, Index count)
  {
    this->Streaks.isolate(&this->Shared.nodeMarks[first / 64]);
    for (VertexId v = first; v < first + count; v = this->Shared.grid->endOfPath(v, first + count))
    {
      this->Streaks.splitBefore(static_cast<Index>(v - first));
    }
    return this->Streaks.bounds();
  }

  static void pickStarts(Span<const Index> bounds, const Index* items, Index* picked)
  {
    std::transform(bounds.begin(), bounds.end() - 1, picked, [items](Index i) { return items[i]; });
  }

  /// `Levels` has one entry for each streak.
  void labelStreaks(Span<const Index> bounds, Index* lows, const Index* highs)
  {
    pickStarts(bounds, lows, this->Lows.data());
    if (highs != lows)
    {
      pickStarts(bounds, highs, this->Highs.data());
    }
    this->Finder.find({ this->Levels.data(), bounds.size() - 1 }, this->Lows.data(),
      (highs == lows ? this->Lows : this->Highs).data());
    fillStreaks(bounds, this->Lows.data(), lows);
  }

  const Labeling& Shared;
  ArcFinder Finder;
  NodeLevels::Hints Hints;
  StreakSplitter<BatchSize> Streaks;
  Batch<Index> Levels{}, Lows{}, Highs{};
};

}

Array<Index> labelVertices(const Domain& domain, const Field& field, BySide<Array<Index>> extrema,
  const Array<Index>& nodeMap, const Graph& tree, const Chains& chains, TreeType type,
  Monitor& monitor)
{
  const Array<Chains::Place> leaves = findPathEnds(nodeMap, chains, {});
  Array<Chains::Place> roots;
  PathEnds ends = { leaves.data(), leaves.data() };
  if (type != TreeType::Contour)
  {
    const Side side = type == TreeType::Join ? Upper : Lower;
    const bool hasOneRoot = tree.arcCount() == tree.nodeCount() - 1;
    roots = hasOneRoot ? roots : findPathEnds(nodeMap, chains, rootsOf(tree, side));
    ends[side] = hasOneRoot ? nullptr : roots.data();
  }
  Array<Index>& lows = extrema[hasLeavesOn(type, Lower) ? Lower : Upper];
  const Array<Index>& highs = extrema[hasLeavesOn(type, Upper) ? Upper : Lower];
  const Grid* grid = std::get_if<Grid>(&domain);
  Array<std::uint64_t> nodeMarks;
  std::optional<NodeLevels> order;
  inParallel([&] { nodeMarks = grid ? markNodes(tree, grid->vertexCount()) : nodeMarks; },
    [&] { order.emplace(tree.nodes, field); });
  const Labeling shared{ field, grid, nodeMarks, *order, chains, ends };
  PerThread<BatchLabeler> labelers;
  forEachChunk(static_cast<VertexId>(lows.size()), 1 << 16, [&](VertexId first, VertexId last) {
    monitor.poll();
    BatchLabeler& labeler = labelers.local(shared);
    for (; first < last; first += BatchSize)
    {
      const VertexId count = std::min<VertexId>(BatchSize, last - first);
      labeler.label(first, Span<Index>(&lows[first], count), &highs[first]);
    }
  });
  return std::move(lows);
}

}
