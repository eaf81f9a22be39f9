// What the time index stores for one step. A record holds no step number, so it is valid wherever
// the same two volumes follow each other.
//
// The terms are Szymczak's. A *slice* is the grid at one step. A *thick slice* is the grid of one
// more dimension that spans two consecutive steps.
#pragma once

#include "Analysis/Subdomain.h"
#include "Domain/Box.h"
#include "Domain/Geometry.h"
#include "Graph/Graph.h"

#include <optional>

namespace isotopo
{

struct IndexSettings
{
  /// The numbers of points along the two or three axes. Each is at least 2. For regions, and
  /// for any domain but a whole grid, it has only the number of vertices.
  std::vector<VertexId> extents;
  Connectivity connectivity = Connectivity::Simplicial;
  /// See Field::typeCode().
  int valueType = 0;
  /// The box whose contact with contours is recorded, if any.
  std::optional<Box> box;
  /// Contour for contours, Split for regions above the isovalue, and Join for those below it.
  TreeType type = TreeType::Contour;
  std::vector<Period> periods = {};

  /// Whether the records are those of a whole grid's contours, and so tell places by grid indices.
  bool isWholeGrid() const { return this->extents.size() > 1; }
  VertexId vertexCount() const { return Box::whole(this->extents).vertexCount(); }
};

/// The indices of a grid point.
using GridPlace = std::array<VertexId, 3>;

/// The number of grid points in an arc's region, and the one nearest to their mean.
struct RegionSummary
{
  VertexId count;
  GridPlace center;
};
ISOTOPO_DEPRECATED_ALIAS(RegionSummary)

/// The contour tree of one step, and the region of each arc.
struct Slice
{
  Graph tree;
  Array<RegionSummary> ISOTOPO_RENAMED(regions);
  /// Unless IndexSettings::isWholeGrid(), the mean positions, which replace the regions' centers.
  Array<Point> centers = {};
};

/// The contour tree of the thick slice between two steps. The later step's vertices are numbered
/// after the earlier one's. The arcs refer to one ascending list of nodes: those of both steps'
/// trees, and `ownNodes`, which neither of them has.
struct ThickSlice
{
  Array<SortKey> ownNodes;
  Array<Arc> arcs;
  /// For each node, the number of arcs above it whose contours touch the boundary, minus the number
  /// of such arcs below it; and the same for the box.
  Array<Index> boundaryChanges, boxChanges;
};
ISOTOPO_DEPRECATED_ALIAS(ThickSlice)

struct StepRecord
{
  Slice slice;
  /// Empty for the first step.
  ThickSlice ISOTOPO_RENAMED(thickSlice);
};

/// Cuts a thick slice's tree down to the nodes that queries need. It has a node for each of the
/// steps' nodes, which ascend, and for each change of contact with the walls and the box.
ThickSlice summarizeThickSlice(const Graph& tree, const Array<SortKey>& sliceNodes,
  const Array<CountChange>& walls, const Array<CountChange>& box);

/// Computes a step's record. `previous` is the field of the step before, or null for the first
/// step. `previousTree` is the tree of the step before, or null to have it computed again.
StepRecord indexStep(const IndexSettings& settings, const Field* previous,
  const Graph* previousTree, const Field& current, Monitor& monitor);

}
