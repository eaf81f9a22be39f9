#pragma once

#include "Graph/Graph.h"

namespace isotopo
{

/// Finds the arc at a given level on a monotone path of a forest, in logarithmic time.
///
/// The forest is rooted and cut into monotone chains, as in a heavy-path decomposition: a chain
/// continues into the child with the largest subtree. A monotone path meets only a logarithmic
/// number of chains, and within a chain a binary search finds the arc.
class ArcLocator
{
public:
  explicit ArcLocator(const Graph& forest);

  Index chainOf(Index node) const { return this->ChainOfNode[node]; }

  Index chainOf(const Arc& arc) const
  {
    return std::max(this->chainOf(arc.down), this->chainOf(arc.up));
  }

  void prefetch(Index chain) const { __builtin_prefetch(&this->Chains[chain]); }

  /// Arcs that follow each other in one chain, by their places among the arcs of all chains.
  struct Stretch
  {
    Index first, last;
  };

  Array<Index> placesOfArcs() const { return invert(this->Arcs, countOf(this->Arcs) - 1); }

  /// A quicker search, for a level that is known to lie in a short stretch.
  Index findIn(const Stretch& stretch, const SortKey& level) const
  {
    Index place = stretch.first;
    for (Index count = stretch.last - place + 1; count > 1; count -= count / 2)
    {
      place += count / 2 & -static_cast<Index>(!(level < this->LowerEnds[place + count / 2]));
    }
    return this->Arcs[place];
  }

  /// One thread's searches. It remembers recent answers, since nearby vertices often lie on the
  /// same arcs.
  class Cursor
  {
  public:
    explicit Cursor(const ArcLocator& locator)
      : Locator(locator)
    {
    }

    /// The arc at `level` on the monotone path from a node of chain `low` up to one of `high`.
    /// If the path does not reach the level, the answer is meaningless but harmless.
    Index find(Index low, Index high, const SortKey& level)
    {
      const Chain* const chains = this->Locator.Chains.data();
      while (low != high)
      {
        // A chain's number is greater than its ancestors', so the path leaves the greater one.
        if (low > high)
        {
          if (level < chains[low].exit)
          {
            break;
          }
          low = chains[low].parent;
        }
        else if (level < chains[high].exit)
        {
          high = chains[high].parent;
        }
        else
        {
          low = high;
        }
      }
      return this->findInChain(chains[low].first, chains[low].last, level);
    }

  private:
    static constexpr int HintBits = 10;

    Index findInChain(Index first, Index last, const SortKey& level)
    {
      if (first == last)
      {
        return this->Locator.Arcs[first];
      }
      // Integer data revisits each value at slowly rising ids, so a hint is kept for each key.
      Index& hint = this->Hints[(level.key + first) * GoldenRatio >> (64 - HintBits)];
      const SortKey* const lowerEnds = this->Locator.LowerEnds.data();
      const bool known = hint >= first && hint <= last && !(level < lowerEnds[hint]);
      if (!known || (hint < last && !(level < lowerEnds[hint + 1])))
      {
        hint =
          this->search(known && lowerEnds[hint].key == level.key ? hint : None, first, last, level);
      }
      return this->Locator.Arcs[hint];
    }

    Index search(Index near, Index first, Index last, const SortKey& level) const;

    const ArcLocator& Locator;
    std::array<Index, 1 << HintBits> Hints{};
  };

private:
  struct Chain
  {
    /// The node at which the chain meets its parent.
    SortKey exit;
    Index parent;
    /// The chain's part of LowerEnds and Arcs, both ends included.
    Index first, last;
  };

  void assignChains(const Graph& graph, const RootedForest& forest);

  Array<Index> ChainOfNode;
  Array<Chain> Chains;
  /// Chain by chain from the bottom up: each arc, and its lower end.
  Array<Index> Arcs;
  Array<SortKey> LowerEnds;
};

}
