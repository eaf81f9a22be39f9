#pragma once

#include "Graph/Graph.h"

namespace isotopo
{

/// Finds the arc just above a node's level on a monotone path of a forest, in logarithmic time.
///
/// The *spine* is the monotone path with the most arcs. Most contours of a noisy field lie on it,
/// so a table gives its arc at each level. The rest of the forest hangs on the spine, or on a root
/// in another tree, and is cut into monotone *chains*, as in a heavy-path decomposition: a chain
/// continues into the child with the largest subtree. A monotone path meets only a logarithmic
/// number of chains, and within a chain a binary search finds the arc.
class Chains
{
public:
  /// The number of the chain that has the spine, and the roots of the other trees.
  static constexpr Index Spine = 0;

  explicit Chains(const Graph& forest);

  /// A quicker way for merge trees. The spine is the chain that starts at the largest one's root.
  Chains(const Graph& forest, Side leafSide);

  /// All that a path needs to know of a node at which it ends.
  struct Place
  {
    Index chain = Spine;
    /// The node of the spine on which the node hangs; None in another tree. A monotone path runs
    /// along the spine from its lower end's foot to its upper end's.
    Index foot = None;
    /// For a leaf off the spine, its arc and that arc's other end. Most paths that are asked about
    /// a level off the spine have it there.
    Index leafArc = None, leafEnd = None;
  };

  const Place& placeOf(Index node) const { return this->Places[node]; }
  Index chainOf(Index node) const { return this->Places[node].chain; }
  Index footOf(Index node) const { return this->Places[node].foot; }

  Index chainOf(const Arc& arc) const
  {
    return std::max(this->chainOf(arc.down), this->chainOf(arc.up));
  }

  /// The spine's arc just above a node's level. Beyond the spine's ends, it is the nearest arc.
  Index spineArcAbove(Index level) const { return this->SpineArcs[level]; }

  /// Asks for the arc just above the node `level`, on the monotone path from a node of chain `low`
  /// up to one of `high`. If the path does not reach the level, the answer is meaningless but
  /// harmless.
  struct Query
  {
    Index level, low, high;
    Index arc = None;
  };

  /// Answers a batch of queries in stages, so that their scattered reads overlap.
  void answer(Span<Query> queries) const;

protected:
  struct Chain
  {
    /// The node at which the chain meets its parent.
    Index exit;
    Index parent;
    /// The chain's part of Members, both ends included.
    Index first, last;
  };

  struct Member
  {
    Index arc, down;
  };

  /// The chain that has a level, of which `isBelowExit(chain)` tells.
  template <typename Test>
  Index chainAt(Index low, Index high, const Test& isBelowExit) const
  {
    while (low != high)
    {
      // A chain's number is greater than its ancestors', so the path leaves the greater one.
      const Index chain = std::max(low, high);
      if (isBelowExit(chain) == (chain == low))
      {
        return chain;
      }
      (chain == low ? low : high) = this->List[chain].parent;
    }
    return low;
  }

  /// The arc that has a level, of which `isBelowMember(place)` tells. It searches without
  /// branching.
  template <typename Test>
  Index arcAmong(Index first, Index last, const Test& isBelowMember) const
  {
    for (Index count = last - first + 1; count > 1; count -= count / 2)
    {
      first += count / 2 & -static_cast<Index>(!isBelowMember(first + count / 2));
    }
    return this->Members[first].arc;
  }

  Array<Chain> List;
  /// The arcs of one chain after another, each from the bottom up.
  Array<Member> Members;

private:
  void addSpine(const Graph& forest, const Array<Index>& arcs);
  void addChains(const RootedForest& forest);
  Index startChain(Index exit, Index length);
  void hang(Index node, Index parent, Index arc, Index chain, Index length, bool isLeaf);

  Array<Place> Places;
  Array<Index> SpineArcs;
};

}
