// An arc of a simplified graph runs along a path of the full graph, which may zigzag. The arc's
// contour at a level is the one at which that path crosses the level for the last time.
#pragma once

#include "Graph/Graph.h"

#include <functional>

namespace isotopo
{

class CourseFinder
{
public:
  /// `graph` must outlive it.
  explicit CourseFinder(const Graph& graph)
    : Full(graph)
    , ArcsAt(arcsAtNodes(graph.nodeCount(), graph.arcs))
  {
  }

  const Graph& graph() const { return this->Full; }

  /// Whether a path should take an arc from one of its ends.
  using Preference = std::function<bool(Index arc, Index from)>;

  /// The arcs that have such a last crossing, from the bottom up; none if no path joins the ends.
  /// Of several paths, it takes one with the fewest arcs that are not preferred.
  std::vector<Index> find(const Arc& ends, const Preference& isPreferred) const;

private:
  const Graph& Full;
  Lists<Index> ArcsAt;
};

}
