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
  /// With `forgets`, the table keeps only the points at the front of the search, and so stays in
  /// the cache. The visit of a point must then number just those whose visits number that point.
  explicit CrossingList(bool forgets = false)
    : Forgets(forgets)
  {
  }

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
    // Where the points begin that are one step nearer to the start, as near, and one step farther.
    std::array<Index, 3> rings = { 0, 0, 1 };
    for (Index next = this->numberOf(start); next < countOf(this->Edges); ++next)
    {
      monitor.pollAt(next + 1);
      if (this->Forgets && next == rings[2])
      {
        std::for_each(this->Edges.begin() + rings[0], this->Edges.begin() + rings[1],
          [this](const Crossing& passed) { this->Numbers.erase(passed); });
        rings = { rings[1], rings[2], countOf(this->Edges) };
      }
      const Crossing edge = this->Edges[next]; // A copy, since visiting grows the list.
      visit(next, edge);
    }
    return std::move(this->Edges);
  }

private:
  bool Forgets;
  Array<Crossing> Edges;
  CrossingMap<Index> Numbers;
};

}
