#pragma once

#include "Base/Monitor.h"
#include "Contours/Crossing.h"

#include <tsl/robin_map.h>

namespace isotopo
{

struct CrossingHash
{
  std::size_t operator()(const Crossing& edge) const
  {
    const Key mixed =
      (static_cast<Key>(edge.below) * GoldenRatio + static_cast<Key>(edge.above)) * GoldenRatio;
    return mixed ^ mixed >> 32;
  }
};

/// A hash map from crossed edges, so that a search needs memory only for the contour that it
/// visits.
template <typename T>
using CrossingMap =
  tsl::robin_map<Crossing, T, CrossingHash, std::equal_to<>, RawAllocator<std::pair<Crossing, T>>>;

/// Numbers the points of a contour as they are reached.
class CrossingList
{
public:
  Index numberOf(const Crossing& edge)
  {
    const auto [entry, isNew] = this->Numbers.try_emplace(edge, countOf(this->Edges));
    if (isNew)
    {
      checkedIndex(this->Edges.size(), "points in one contour");
      this->Edges.push_back(edge);
    }
    return entry->second;
  }

  /// Calls `visit(number, edge)` for `start`, and for each point that is numbered meanwhile, in the
  /// order of their numbers. Returns them all.
  template <typename Visitor>
  Array<Crossing> spreadFrom(const Crossing& start, Monitor& monitor, const Visitor& visit)
  {
    for (Index next = this->numberOf(start); next < countOf(this->Edges); ++next)
    {
      monitor.pollAt(next + 1);
      const Crossing edge = this->Edges[next]; // A copy, since visiting grows the list.
      visit(next, edge);
    }
    return std::move(this->Edges);
  }

private:
  Array<Crossing> Edges;
  CrossingMap<Index> Numbers;
};

}
