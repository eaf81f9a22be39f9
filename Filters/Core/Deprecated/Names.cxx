// The functions that Names.h declares for old programs.
#include "Analysis/Subdomain.h"

namespace isotopo
{

Index findRank(const Array<SortKey>& ranks, const SortKey& rank)
{
  return findSortKey(ranks, rank);
}

Array<SortKey> ranksOf(const Array<CountChange>& changes)
{
  return sortKeysOf(changes);
}

Index countPieces(const Graph& graph)
{
  return countComponents(graph);
}

}
