#include "Graph/Candidates.h"

#include "Base/Parallel.h"
#include "Base/RadixSort.h"

namespace isotopo
{

namespace
{

/// Whether many candidates are equally important, as in a field of integers.
bool tiesAreCommon(const Array<Candidate>& candidates)
{
  constexpr std::size_t Step = 16;
  std::size_t ties = 0;
  for (std::size_t i = 1; i < candidates.size(); i += Step)
  {
    ties += candidates[i].importance == candidates[i - 1].importance ? 1 : 0;
  }
  return ties * Step * 1000 > candidates.size();
}

/// What candidates are sorted by, with the least significant first.
using CandidateKeys = std::array<Key, 3>;

CandidateKeys keysOf(const Candidate& candidate)
{
  return { keyOf(candidate.idDifference), candidate.keyDifference, keyOf(candidate.importance) };
}

/// Takes one of the keys to a number of as few bits as will do for all candidates.
struct KeyRange
{
  Key least = ~Key{ 0 }, greatest = 0, varying = 0;

  int shift() const { return this->varying == 0 ? 0 : lowestBit(this->varying); }
  int width() const
  {
    return this->varying == 0 ? 0 : 1 + highestBit(this->greatest - this->least) - this->shift();
  }
  Key shorten(Key key) const { return (key - this->least) >> this->shift(); }
};

std::array<KeyRange, 3> rangesOf(const Array<Candidate>& candidates)
{
  std::array<KeyRange, 3> ranges{};
  const CandidateKeys firsts = keysOf(candidates[0]);
  for (const Candidate& candidate : candidates)
  {
    const CandidateKeys keys = keysOf(candidate);
    for (std::size_t k = 0; k < keys.size(); ++k)
    {
      ranges[k] = { std::min(ranges[k].least, keys[k]), std::max(ranges[k].greatest, keys[k]),
        ranges[k].varying | (keys[k] ^ firsts[k]) };
    }
  }
  return ranges;
}

/// Each round sorts by as many of the keys as fit into one number.
void sortByAllKeys(const Array<Candidate>& candidates, Array<Keyed>& order)
{
  const std::array<KeyRange, 3> ranges = rangesOf(candidates);
  for (std::size_t first = 0, last = 0; first < ranges.size(); first = last)
  {
    CandidateKeys weights{};
    for (int bits = 0; last < ranges.size() && bits + ranges[last].width() <= 64; ++last)
    {
      weights[last] = Key{ 1 } << bits % 64;
      bits += ranges[last].width();
    }
    forEachIndex(order.size(), [&](std::size_t i) {
      const CandidateKeys keys = keysOf(candidates[order[i].index]);
      order[i].key = weights[0] * ranges[0].shorten(keys[0]) +
        weights[1] * ranges[1].shorten(keys[1]) + weights[2] * ranges[2].shorten(keys[2]);
    });
    sortByKey(order);
  }
}

/// `order` is sorted by the importances, which are its keys.
void sortTies(const Array<Candidate>& candidates, Array<Keyed>& order)
{
  const auto areTied = [](const Keyed& a, const Keyed& b) { return a.key == b.key; };
  for (auto first = order.begin();
       (first = std::adjacent_find(first, order.end(), areTied)) != order.end();)
  {
    const auto last = std::find_if_not(
      first, order.end(), [&](const Keyed& other) { return areTied(*first, other); });
    std::sort(std::exchange(first, last), last,
      [&](const Keyed& a, const Keyed& b) { return candidates[b.index] > candidates[a.index]; });
  }
}

}

Array<Index> descendingOrder(const Array<Candidate>& candidates)
{
  Array<Keyed> order = tabulate<Keyed>(countOf(candidates), [&](Index i) {
    return Keyed{ keyOf(candidates[i].importance), i };
  });
  // Sorting by the lesser keys takes several passes, which a few ties are not worth.
  if (tiesAreCommon(candidates))
  {
    sortByAllKeys(candidates, order);
  }
  else
  {
    sortByKey(order);
    sortTies(candidates, order);
  }
  return tabulate<Index>(
    order.size(), [&](std::size_t i) { return order[order.size() - 1 - i].index; });
}

Array<Candidate> inDescendingOrder(const Array<Candidate>& candidates)
{
  const Array<Index> order = descendingOrder(candidates);
  return tabulate<Candidate>(order.size(), [&](std::size_t i) { return candidates[order[i]]; });
}

}
