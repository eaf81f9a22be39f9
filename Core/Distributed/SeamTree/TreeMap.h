#pragma once

#include "Distributed/SeamTree/SeamTree.h"
#include "Graph/ArcLocator.h"

namespace isotopo
{

/// Finds where the contours of a rank's own graph lie in a tree or a Reeb graph of the whole.
class TreeMap
{
public:
  /// `anchors` has nodes of `tree` for each node of the rank's graph. It may have None for nodes
  /// that are never asked about.
  TreeMap(const Graph& tree, Anchors anchors, const Loops& loops, TreeType type);

  /// Of the tree in which each chord ends at its cap.
  const ArcLocator& locator() const { return this->Locator; }
  ArcLocator::Cursor cursor() const { return ArcLocator::Cursor(this->Locator); }

  /// The arc of `tree` for the contour at `level` on arc `a` of the rank's graph, which has these
  /// `ends`. The level is in terms of ids.
  Index find(ArcLocator::Cursor& cursor, Index a, const Arc& ends, const SortKey& level) const
  {
    Index low = this->Chains[Lower][ends.end(this->Ends[Lower])];
    for (const Passage& passage : passagesOf(this->Passages, a))
    {
      const Chord& chord = this->Chords[passage.chord];
      if (level < chord.top)
      {
        return cursor.find(low, chord.chainOfCap, level);
      }
      low = chord.chainOfTop;
    }
    return cursor.find(low, this->Chains[Upper][ends.end(this->Ends[Upper])], level);
  }

  /// The same for a node of the rank's graph that lies inside an arc of `tree`.
  Index findNode(ArcLocator::Cursor& cursor, Index node, const SortKey& sortKey) const
  {
    return this->find(cursor, None, { node, node }, sortKey);
  }

  /// The arcs that the same arc runs along, if they are all in one chain. `first` is None if not.
  /// `places` is from ArcLocator::placesOfArcs(), and `range` has the sort keys of the ends.
  ArcLocator::Stretch findStretch(ArcLocator::Cursor& cursor, Index a, const Arc& ends,
    const BySide<SortKey>& range, const Array<Index>& places) const;

private:
  struct Chord
  {
    SortKey top;
    Index chainOfCap, chainOfTop;
  };

  ArcLocator Locator;
  BySide<Array<Index>> Chains;
  /// Which end of an arc gives the lower and the upper anchor. In a merge tree, the end toward the
  /// leaves gives both.
  BySide<Side> Ends = { Lower, Upper };
  Array<Chord> Chords;
  /// They name a chord by its place among those.
  Array<Passage> Passages;
};

}
