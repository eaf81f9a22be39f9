#pragma once

#include "Base/Monitor.h"
#include "Domain/Domain.h"
#include "Domain/Surface.h"
#include "Graph/Graph.h"

namespace isotopo
{

/// Makes a node of each vertex at which only a contour's genus or boundary changes. Returns the
/// shape of each arc's contours if the domain has three dimensions, and nothing otherwise.
/// Precondition: `segmented` is a contour tree or a Reeb graph.
Array<ContourShape> trackGenus(
  const Domain& domain, const Field& field, SegmentedGraph& segmented, Monitor& monitor);

}
