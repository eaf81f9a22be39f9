// What the time index stores for one step. A record holds no step number, so it is valid wherever
// the same two volumes follow each other.
//
// The terms are Szymczak's. A *slice* is the grid at one step. A *thick slice* is the grid of one
// more dimension that spans two consecutive steps.
#pragma once

#include "Analysis/Subdomain.h"
#include "Domain/Box.h"
#include "Domain/Geometry.h"
#include "Reeb/Embedding.h"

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
  /// Whether they are those of contours on any other domain. See GraphRecord.h.
  bool hasReebGraphs() const
  {
    return this->type == TreeType::Contour && this->extents.size() == 1;
  }
  VertexId vertexCount() const { return Box::whole(this->extents).vertexCount(); }

  /// Whether a node of one or more steps is a step's ground. See RegionRecord.h.
  bool isGround(const SortKey& node) const
  {
    return this->type != TreeType::Contour && (node.vertex + 1) % this->extents[0] == 0;
  }
};

/// Whether `a` lies farther toward `side` than `b`.
inline bool isBeyond(const SortKey& a, const SortKey& b, Side side)
{
  return side == Upper ? b < a : a < b;
}

/// The indices of a grid point.
using GridPlace = std::array<VertexId, 3>;

/// The number of grid points in an arc's region, and the one nearest to their mean.
struct RegionSummary
{
  VertexId count;
  GridPlace center;
};

/// The contour tree of one step, and the region of each arc.
struct Slice
{
  Graph tree;
  Array<RegionSummary> regions;
  /// Unless IndexSettings::isWholeGrid(), the mean positions, which replace the regions' centers.
  Array<Point> centers = {};

  /// In a simplified slice, the arcs' regions and centers are followed by one for each node: of the
  /// branches that were pruned there. Its arcs have no seeds.
  bool isSimplified() const { return this->regions.size() > this->tree.arcs.size(); }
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

  /// A Reeb graph has the rest instead of those two. First, these flags for each arc: whether its
  /// contours cross a wall, the box or a stranded simplex. See SpaceTimeDomain.h.
  static constexpr std::uint8_t AtWall = 1, InBox = 2, Stranded = 4;
  Array<std::uint8_t> contacts = {};
  Array<Index> chords = {};
  /// Of the arcs of the earlier and of the later step.
  BySide<Array<Passage>> passages = {};
  /// Each step's loose edges as a guest. Edge e rises from its node 2e to 2e + 1.
  BySide<Embedding> looseEdges = {};
};

struct StepRecord
{
  Slice slice;
  /// Empty for the first step.
  ThickSlice thickSlice;
};

/// A record that can be read without that of the step before.
struct PairRecord
{
  /// The nodes of that step's tree, to which the thick slice's arcs refer.
  Array<SortKey> nodesBefore;
  StepRecord record;
};

/// Cuts a thick slice's tree, whose arcs may have holes, down to the nodes that queries need: its
/// forks and leaves, the steps' nodes, and those at which contact with the boundary or box changes.
ThickSlice reduceThickSlice(const Array<SortKey>& nodes, const Array<Arc>& arcs,
  const std::vector<bool>& isOfStep, const Array<Index>& boundaryChanges,
  const Array<Index>& boxChanges);

/// The same from the changes of the numbers of contours on the walls and in the box. The tree has a
/// node for each of those, and for each of the steps' nodes, which ascend.
ThickSlice summarizeThickSlice(const Graph& tree, const Array<SortKey>& sliceNodes,
  const Array<CountChange>& walls, const Array<CountChange>& box);

/// A step of a whole grid, and its contour tree.
struct GridStep
{
  Field field;
  const SegmentedGraph* tree;
};

/// The contour tree of a step of a whole grid.
SegmentedGraph treeOfStep(const IndexSettings& settings, const Field& field, Monitor& monitor);

/// Computes a step's record. The first step has no `previous`.
StepRecord recordStep(const IndexSettings& settings, const std::optional<GridStep>& previous,
  const GridStep& current, Monitor& monitor);

/// The same from the values alone. `previous` is null for the first step. `previousTree` is not
/// read, since the arc of each vertex is needed too.
StepRecord indexStep(const IndexSettings& settings, const Field* previous,
  const Graph* previousTree, const Field& current, Monitor& monitor);

}
