// The seam tree of a domain on which contours may form loops. It is then a Reeb graph, which rank 0
// merges from those of the pieces and of the seams.
#pragma once

#include "Distributed/SeamTree/SeamTree.h"

namespace isotopo
{

/// The Reeb graphs of a rank's seams, with its own vertices.
struct SeamGraphs
{
  /// In the order of Partition::seams().
  std::vector<Guest> guests;
  /// The vertices that must be nodes of the rank's graph: the guests' nodes, and the vertices of a
  /// seam that are on none of its edges.
  Array<SortKey> stops;
};

/// Throws NeedsWholeInput as findSeamEdges() does.
SeamGraphs computeSeamGraphs(const FieldPiece& piece, Monitor& monitor);

/// `bare` is the rank's graph without its interior forest. It has its seeds, and the stops as
/// nodes.
SeamTree mergeSeamGraphs(
  const FieldPiece& piece, Graph bare, const std::vector<Guest>& seams, Monitor& monitor);

}
