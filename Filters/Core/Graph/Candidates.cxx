#include "Graph/Candidates.h"

#include "Base/Parallel.h"
#include "Base/RadixSort.h"

#include <numeric>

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

void sortTies(Array<Candidate>& candidates)
{
  const auto areTied = [](const Candidate& a, const Candidate& b) {
    return a.importance == b.importance;
  };
  for (auto first = candidates.begin();
       (first = std::adjacent_find(first, candidates.end(), areTied)) != candidates.end();)
  {
    const auto last = std::find_if_not(
      first, candidates.end(), [&](const Candidate& other) { return areTied(*first, other); });
    std::sort(std::exchange(first, last), last, std::greater<>());
  }
}

}

Array<Candidate> inDescendingOrder(const Array<Candidate>& candidates)
{
  Array<Keyed> order = tabulate<Keyed>(countOf(candidates), [](Index i) { return Keyed{ 0, i }; });
  const auto sortBy = [&](const auto& keyOfCandidate) {
    forEachIndex(order.size(),
      [&](std::size_t i) { order[i].key = keyOfCandidate(candidates[order[i].index]); });
    sortByKey(order);
  };
  // Sorting by each lesser key takes several passes, which a few ties are not worth.
  const bool sortsByAll = tiesAreCommon(candidates);
  if (sortsByAll)
  {
    // Shifted to be non-negative, the differences have few digits to sort by.
    const VertexId least = std::accumulate(candidates.begin(), candidates.end(), VertexId{ 0 },
      [](VertexId idDifference, const Candidate& candidate) {
        return std::min(idDifference, candidate.idDifference);
      });
    sortBy([least](const Candidate& candidate) {
      return static_cast<Key>(candidate.idDifference) - least;
    });
    sortBy([](const Candidate& candidate) { return candidate.keyDifference; });
  }
  sortBy([](const Candidate& candidate) { return keyOf(candidate.importance); });
  Array<Candidate> sorted = tabulate<Candidate>(
    order.size(), [&](std::size_t i) { return candidates[order[order.size() - 1 - i].index]; });
  if (!sortsByAll)
  {
    sortTies(sorted);
  }
  return sorted;
}

}
