#pragma once

#include "Graph/Chains.h"

namespace isotopo
{

/// Searches the chains of a forest for any level, and not only for those of its nodes.
class ArcLocator : public Chains
{
public:
  explicit ArcLocator(const Graph& forest);

  void prefetch(Index chain) const { fetchSoon(&this->List[chain]); }

  /// Arcs that follow each other in one chain, by their places among the arcs of all chains.
  struct Stretch
  {
    Index first, last;
  };

  Array<Index> placesOfArcs() const;

  bool isInOneChain(const Stretch& stretch) const;

  /// A quicker search, for a level that is known to lie in a short stretch.
  Index findIn(const Stretch& stretch, const SortKey& level) const
  {
    return this->arcAmong(
      stretch.first, stretch.last, [&](Index place) { return level < this->LowerEnds[place]; });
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
      const Chain& chain = this->Locator.List[this->Locator.chainAt(
        low, high, [&](Index other) { return level < this->Locator.Exits[other]; })];
      return this->findInChain(chain.first, chain.last, level);
    }

  private:
    static constexpr int HintBits = 10;

    Index findInChain(Index first, Index last, const SortKey& level)
    {
      if (first == last)
      {
        return this->Locator.Members[first].arc;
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
      return this->Locator.Members[hint].arc;
    }

    Index search(Index near, Index first, Index last, const SortKey& level) const;

    const ArcLocator& Locator;
    std::array<Index, 1 << HintBits> Hints{};
  };

private:
  /// The sort keys of each chain's exit, and of each member's lower end.
  Array<SortKey> Exits, LowerEnds;
};

}
