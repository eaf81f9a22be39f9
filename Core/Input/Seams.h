// JoinSeams. A *seam* is a connected set of cell faces that coincide in pairs without sharing their
// points. It is closed if the field agrees on its two sides, and is otherwise a *crack*.
#pragma once

#include "Input/Cells.h"
#include "Input/Sites.h"

namespace isotopo
{

/// The spacing for sitesOf() by which the two sides of a seam coincide. It allows for the rounding
/// of doubles, as between the sines of 0 and of a full turn.
double seamSpacing(const Array<Point>& points);

/// For each point, the first that coincides with it by that spacing. Empty if no two coincide.
Array<Index> findSharedSites(const Array<Point>& points, double spacing);

/// For the first point of each of those sites, whether some cell has two points there. Such a cell
/// is collapsed, and its points are joined already. If all sites are like that, there is no seam.
std::vector<bool> findCollapsed(const CellList& cells, const Array<Index>& sites);

/// For each point, the first to which a closed seam joins it. Empty if there is none. A gap agrees
/// with any value. A field on the cells has no values on a face, and is given as null.
Array<Index> findClosedSeams(const CellList& cells, const Array<Point>& points, const Field* values,
  const Flags& gaps, Monitor& monitor);

/// Makes one of the `labels` that seams join, the least. Gaps keep theirs.
void joinLabels(const Array<Index>& seams, const Flags& gaps, Array<VertexId>& labels);

/// The same for each point's first point. An empty list stands for the points themselves.
Array<Index> joinFirsts(const Array<Index>& seams, const Flags& gaps, Array<Index> firsts);

/// The axes along which `seams` join a grid's first layer to its last.
Periodic findWraps(const Extents& extents, const Array<Index>& seams);

/// Whether they join points that neither such `wraps` nor the grid's collapsed edges do.
bool joinsApart(const Extents& extents, const Array<Index>& seams, const Periodic& wraps);

}
