// A Reeb graph as the contour tree of a domain that is cut along one contour of each loop.
//
// The mesh is never changed. Each cut gets two caps, which are extra critical vertices: a maximum
// at which paths from below end, and a minimum at which paths from above end. Both have the sort
// key of the vertex just above the cut, and come right before it in the list.
#pragma once

#include "Graph/Graph.h"
#include "Reeb/LoopCuts.h"

namespace isotopo
{

/// Adds the caps to a link scan. Every path that would cross a cut then ends at its cap.
void insertCaps(const Domain& domain, const std::vector<Cut>& cuts, LinkScan& scan);

/// The same for the scan of a Mesh.
void insertCaps(const std::vector<Cut>& cuts, LinkScan& scan);

/// Joins the two caps of each cut in the tree of the cut domain.
SegmentedGraph glueCaps(SegmentedGraph tree);

}
