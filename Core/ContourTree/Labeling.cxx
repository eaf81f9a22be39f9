#include "ContourTree/Labeling.h"

#include "Base/Parallel.h"
#include "ContourTree/LinkScan.h"
#include "Graph/NodeLevels.h"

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
  ArcFinder(const Chains& chains, const PathEnds& ends)
    : Tree(chains)
    , Ends(ends)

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

  Batch<Index> Waiting{};
  Batch<Chains::Query> Queries{};
};

}

Array<Index> labelVertices(const Field& field, BySide<Array<Index>> extrema,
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
  const NodeLevels order(tree.nodes, field);
  PerThread<NodeLevels::Hints> hints;
  forEachChunk(static_cast<VertexId>(lows.size()), 1 << 16, [&](VertexId first, VertexId last) {
    monitor.poll();
    ArcFinder finder(chains, ends);
    Batch<Index> batch{};
    for (; first < last; first += BatchSize)
    {
      const Span<Index> levels(batch.data(), std::min<VertexId>(BatchSize, last - first));
      order.find(first, levels, hints.local());
      finder.find(levels, &lows[first], &highs[first]);
    }
  });
  return std::move(lows);
}

}
