#include "Graph/Candidates.h"

#include "Base/Parallel.h"
#include "Base/RadixSort.h"

#include <numeric>

namespace isotopo
{

Array<Candidate> inDescendingOrder(const Array<Candidate>& candidates)
{
  Array<Keyed> order = tabulate<Keyed>(countOf(candidates), [](Index i) { return Keyed{ 0, i }; });
  const auto sortBy = [&](const auto& keyOfCandidate) {
    forEachIndex(order.size(),
      [&](std::size_t i) { order[i].key = keyOfCandidate(candidates[order[i].index]); });
    sortByKey(order);
  };
  // Shifted to be non-negative, the differences have few digits to sort by.
  const VertexId least = std::accumulate(candidates.begin(), candidates.end(), VertexId{ 0 },
    [](VertexId idDifference, const Candidate& candidate) {
      return std::min(idDifference, candidate.idDifference);
    });
  sortBy([least](const Candidate& candidate) {
    return static_cast<Key>(candidate.idDifference) - least;
  });
  sortBy([](const Candidate& candidate) { return candidate.keyDifference; });
  sortBy([](const Candidate& candidate) { return keyOf(candidate.importance); });
  return tabulate<Candidate>(
    order.size(), [&](std::size_t i) { return candidates[order[order.size() - 1 - i].index]; });
}

}
