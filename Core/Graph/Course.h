// Finds the contours of a simplified arc from its two ends alone. It runs along a path of the full
// graph, which may zigzag, and takes the last contour at which that path crosses a level.
#pragma once

#include "Graph/Graph.h"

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

  /// The arcs that have such a last crossing, from the bottom up; none if no path joins the ends.
  /// Of several paths, it takes one that falls as seldom as can be.
  std::vector<Index> find(const Arc& ends) const;

private:
  const Graph& Full;
  Lists<Index> ArcsAt;
};

}
