#include "Distributed/SeamTree/TreeMap.h"

namespace isotopo
{
namespace
{

/// A locator reads only the direction of an arc from the numbers of its nodes, so the caps may come
/// last.
ArcLocator locatorOf(const Graph& graph, const Array<Index>& chords)
{
  if (chords.empty())
  {
    return ArcLocator(graph);
  }
  Graph capped{ graph.nodes, graph.arcs, {} };
  for (const Index chord : chords)
  {
    capped.arcs[chord].up = capped.nodeCount();
    capped.nodes.push_back(graph.nodes[graph.arcs[chord].up]);
  }
  return ArcLocator(capped);
}

}

TreeMap::TreeMap(const Graph& tree, Anchors anchors, const Loops& loops, TreeType type)
  : Locator(locatorOf(tree, loops.chords))
  , Passages(loops.passages)
{
  for (const Side side : { Lower, Upper })
  {
    if (!hasLeavesOn(type, side))
    {
      anchors[side] = anchors[opposite(side)];
      relabel(anchors[side], rootsOf(tree, side), anchors[side].data());
      this->Ends[side] = opposite(side);
    }
  }
  for (const Side side : { Lower, Upper })
  {
    this->Chains[side] = tabulate<Index>(anchors[side].size(), [&](std::size_t node) {
      return anchors[side][node] == None ? None : this->Locator.chainOf(anchors[side][node]);
    });
  }
  this->Chords = tabulate<Chord>(countOf(loops.chords), [&](Index place) {
    const Index top = tree.arcs[loops.chords[place]].up;
    return Chord{ tree.nodes[top], this->Locator.chainOf(tree.nodeCount() + place),
      this->Locator.chainOf(top) };
  });
  for (Passage& passage : this->Passages)
  {
    passage.chord = loops.placeOf(passage.chord);
  }
}

// A path that goes on past a chord may come back to the chain that it has left.
ArcLocator::Stretch TreeMap::findStretch(ArcLocator::Cursor& cursor, Index a, const Arc& ends,
  const BySide<SortKey>& range, const Array<Index>& places) const
{
  const Span<const Passage> passages = passagesOf(this->Passages, a);
  const ArcLocator::Stretch stretch{ places[this->find(cursor, a, ends, range[Lower])],
    places[this->find(cursor, a, ends, range[Upper].justBelow())] };
  const bool leaves = !passages.empty() && this->Chords[passages[0].chord].top < range[Upper];
  return !leaves && this->Locator.isInOneChain(stretch) ? stretch
                                                        : ArcLocator::Stretch{ None, None };
}

}
