#include "Input/Sites.h"

#include "Base/RadixSort.h"

#include <cmath>

namespace isotopo
{

double resolutionOf(double spacing)
{
  return std::isnormal(spacing) ? std::ldexp(1.0, std::ilogb(spacing) - 20) : 0;
}

Array<Site> sitesOf(const Array<Point>& points, double spacing)
{
  const double resolution = resolutionOf(spacing);
  const auto snap = [resolution](
                      double x) { return keyOf(resolution > 0 ? std::round(x / resolution) : x); };
  return tabulate<Site>(points.size(), [&](std::size_t i) {
    return Site{ snap(points[i].x), snap(points[i].y), snap(points[i].z) };
  });
}

Array<Index> findCoincident(
  const Array<Site>& sites, const Flags& gaps, const std::function<bool(Index, Index)>& joins)
{
  Array<Index> order;
  for (Index v = 0; v < countOf(sites); ++v)
  {
    if (!gaps[v])
    {
      order.push_back(v);
    }
  }
  Array<Keyed> sorted = tabulate<Keyed>(order.size(), [&](std::size_t i) {
    return Keyed{ 0, order[i] };
  });
  for (int axis = 0; axis < 3; ++axis)
  {
    forEachIndex(
      sorted.size(), [&](std::size_t i) { sorted[i].key = sites[sorted[i].index][axis]; });
    sortByKey(sorted);
  }
  Array<Index> firsts = tabulate<Index>(countOf(sites), [](Index v) { return v; });
  for (auto first = sorted.begin(); first != sorted.end();)
  {
    const Index least = first->index;
    const auto last = std::find_if(
      first, sorted.end(), [&](const Keyed& item) { return sites[item.index] != sites[least]; });
    if (!joins || joins(least, last[-1].index))
    {
      std::for_each(first, last, [&](const Keyed& item) { firsts[item.index] = least; });
    }
    first = last;
  }
  return firsts;
}

}
