#include "ContourTree/Labeling.h"

#include "ContourTree/LinkScan.h"
#include "Graph/NodeLevels.h"

namespace isotopo
{
namespace
{

/// For each extremum that labels vertices, where their tree path ends on one side.
struct PathEnds
{
  Array<Index> feet, chains;
};

/// `roots` is empty if the paths end at the extrema themselves.
PathEnds findPathEnds(const Array<Index>& nodeMap, const Chains& chains, const Array<Index>& roots)
{
  PathEnds ends{ Array<Index>(nodeMap.size()), Array<Index>(nodeMap.size()) };
  forEachIndex(nodeMap.size(), [&](std::size_t critical) {
    const Index node = nodeMap[critical];
    const Index end = node == None || roots.empty() ? node : roots[node];
    ends.feet[critical] = end == None ? None : chains.footOf(end);
    ends.chains[critical] = end == None ? Chains::Spine : chains.chainOf(end);
  });
  return ends;
}

/// Labels batches of consecutive vertices. Each stage is a loop of its own, without branches if it
/// can be, so that the scattered reads of many vertices overlap.
class BatchLabeler
{
public:
  static constexpr Index BatchSize = 1024;

  BatchLabeler(const NodeLevels& order, const Chains& chains, const BySide<const PathEnds*>& ends,
    VertexId rowLength)
    : Order(order)
    , Tree(chains)
    , Ends(ends)
    , RowLength(rowLength)
  {
  }

  /// `lows` and `highs` have the extrema from vertex `first` on. The arcs replace `lows`.
  void label(VertexId first, Span<Index> lows, const Index* highs)
  {
    this->Order.find(first, Span<Index>(this->Levels.data(), lows.size()), this->Hints);
    Index* waiting = this->Waiting.data();
    for (Index i = 0; i < countOf(lows); i += GroupSize)
    {
      const Index end = std::min(i + GroupSize, countOf(lows));
      if (end == i + GroupSize && this->isOnOneArc(first, i) &&
        this->isOnSpine(i, lows[i], highs[i]))
      {
        std::fill_n(&lows[i], GroupSize, this->Tree.spineArcAbove(this->Levels[i]));
        continue;
      }
      waiting = this->labelOnSpine(i, end, lows.data(), highs, waiting);
    }
    this->labelOffSpine(waiting - this->Waiting.data(), lows.data(), highs);
  }

private:
  static constexpr Index GroupSize = 8;

  /// Neighbours with no node at or between their levels are on one arc, as on most of a plateau.
  bool isOnOneArc(VertexId first, Index group)
  {
    const VertexId start = first + group;
    if (!allEqual<GroupSize>(&this->Levels[group]) || !this->isInOneRow(start))
    {
      return false;
    }
    const VertexId node = this->Order.vertexOf(this->Levels[group]);
    return node < start || node >= start + GroupSize;
  }

  bool isInOneRow(VertexId start)
  {
    if (start < this->RowStart || start >= this->RowStart + this->RowLength)
    {
      this->RowStart = start - start % this->RowLength;
    }
    return start + GroupSize <= this->RowStart + this->RowLength;
  }

  bool isOnSpine(Index i, Index low, Index high) const
  {
    return (static_cast<int>(this->Levels[i] >= this->Ends[Lower]->feet[low]) &
             static_cast<int>(this->Levels[i] < this->Ends[Upper]->feet[high])) != 0;
  }

  /// Appends the other vertices to `waiting`, and returns its new end.
  Index* labelOnSpine(
    Index first, Index last, Index* lows, const Index* highs, Index* waiting) const
  {
    for (Index i = first; i < last; ++i)
    {
      const Index low = lows[i];
      if (low == LinkScan::Gap)
      {
        lows[i] = None;
        continue;
      }
      const Index isOn = -static_cast<Index>(this->isOnSpine(i, low, highs[i]));
      lows[i] = (this->Tree.spineArcAbove(this->Levels[i]) & isOn) | (low & ~isOn);
      *waiting = i;
      waiting += 1 + isOn;
    }
    return waiting;
  }

  void labelOffSpine(std::size_t count, Index* lows, const Index* highs)
  {
    for (std::size_t k = 0; k < count; ++k)
    {
      const Index i = this->Waiting[k];
      this->Queries[k] = { this->Levels[i], this->Ends[Lower]->chains[lows[i]],
        this->Ends[Upper]->chains[highs[i]] };
    }
    this->Tree.answer({ this->Queries.data(), count });
    for (std::size_t k = 0; k < count; ++k)
    {
      lows[this->Waiting[k]] = this->Queries[k].arc;
    }
  }

  const NodeLevels& Order;
  const Chains& Tree;
  BySide<const PathEnds*> Ends;
  /// The vertices of a row are joined by edges.
  VertexId RowLength, RowStart = 0;
  NodeLevels::Hints Hints;
  std::array<Index, BatchSize> Levels{}, Waiting{};
  std::array<Chains::Query, BatchSize> Queries{};
};

}

Array<Index> labelVertices(const Domain& domain, const Field& field, BySide<Array<Index>> extrema,
  const Array<Index>& nodeMap, const Graph& tree, const Chains& chains, TreeType type,
  Monitor& monitor)
{
  const PathEnds leaves = findPathEnds(nodeMap, chains, {});
  const PathEnds roots = type == TreeType::Contour
    ? PathEnds()
    : findPathEnds(nodeMap, chains, rootsOf(tree, type == TreeType::Join ? Upper : Lower));
  const BySide<const PathEnds*> ends = { hasLeavesOn(type, Lower) ? &leaves : &roots,
    hasLeavesOn(type, Upper) ? &leaves : &roots };
  Array<Index>& lows = extrema[hasLeavesOn(type, Lower) ? Lower : Upper];
  const Array<Index>& highs = extrema[hasLeavesOn(type, Upper) ? Upper : Lower];
  const NodeLevels order(tree.nodes, field);
  const Grid* grid = std::get_if<Grid>(&domain);
  const VertexId rowLength = grid && !grid->hasGaps() ? grid->extents()[0] : 1;
  PerThread<BatchLabeler> labelers;
  forEachChunk(static_cast<VertexId>(lows.size()), 1 << 16, [&](VertexId first, VertexId last) {
    monitor.poll();
    BatchLabeler& labeler = labelers.local(order, chains, ends, rowLength);
    for (; first < last; first += BatchLabeler::BatchSize)
    {
      const VertexId count = std::min<VertexId>(BatchLabeler::BatchSize, last - first);
      labeler.label(first, Span<Index>(&lows[first], count), &highs[first]);
    }
  });
  return std::move(lows);
}

}
