#include "Graph/ArcLocator.h"

#include "Base/Parallel.h"

namespace isotopo
{

ArcLocator::ArcLocator(const Graph& forest)
  : Chains(forest)
  , Exits(tabulate<SortKey>(forest.nodes.empty() ? 0 : this->List.size(),
      [&](std::size_t chain) { return forest.nodes[this->List[chain].exit]; }))
  , LowerEnds(tabulate<SortKey>(this->Members.size(),
      [&](std::size_t place) { return forest.nodes[this->Members[place].down]; }))
{
}

Array<Index> ArcLocator::placesOfArcs() const
{
  Array<Index> places(this->Members.size());
  forEachIndex(countOf(places), [&](Index place) { places[this->Members[place].arc] = place; });
  return places;
}

bool ArcLocator::isInOneChain(const Stretch& stretch) const
{
  const auto chain = std::partition_point(this->List.begin(), this->List.end(),
    [&](const Chain& other) { return other.last < stretch.first; });
  return stretch.last >= chain->first && stretch.last <= chain->last;
}

// Gallops up from `near`, if it is given, and then halves the range without branching.
Index ArcLocator::Cursor::search(Index near, Index first, Index last, const SortKey& level) const
{
  const SortKey* const lowerEnds = this->Locator.LowerEnds.data();
  std::int64_t count = last - first + 1;
  if (near != None)
  {
    first = near;
    for (count = 2; count <= last - first && !(level < lowerEnds[first + count]); count *= 2)
    {
      first += static_cast<Index>(count);
    }
    count = std::min<std::int64_t>(count, last - first + 1);
  }
  while (count > 1)
  {
    const auto half = static_cast<Index>(count / 2);
    fetchSoon(lowerEnds + first + half / 2);
    fetchSoon(lowerEnds + first + half + half / 2);
    first += half & -static_cast<Index>(!(level < lowerEnds[first + half]));
    count -= half;
  }
  return first;
}

}
