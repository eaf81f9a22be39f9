// What the time index knows of one step. It names no step, so it serves wherever the same two
// volumes follow each other.
#pragma once

#include "Base/Monitor.h"
#include "Domain/Box.h"
#include "Graph/Graph.h"

#include <optional>

namespace isotopo
{

struct IndexSettings
{
  /// Two or three, none flat.
  std::vector<VertexId> extents;
  Connectivity connectivity = Connectivity::Simplicial;
  /// See Field::typeCode().
  int valueType = 0;
  /// The box whose contact with contours is recorded, if any.
  std::optional<Box> box;

  VertexId vertexCount() const { return Box::whole(this->extents).vertexCount(); }
};

/// The indices of a grid point.
using GridPlace = std::array<VertexId, 3>;

/// The number of grid points in an arc's region, and the one nearest to their mean.
struct Bulk
{
  VertexId count;
  GridPlace center;
};

/// The contour tree of one step.
struct Slice
{
  Graph tree;
  Array<Bulk> bulks;
};

/// The contour tree of the thick slice between two steps. The later step's vertices are numbered
/// after the earlier one's. Its nodes are those of both steps' trees and its own, in one order.
struct Slab
{
  Array<Rank> ownNodes;
  Array<Arc> arcs;
  /// For each node, the arcs above it whose contours touch the boundary, or the box, less those
  /// below.
  Array<Index> boundaryChanges, boxChanges;
};

struct StepRecord
{
  Slice slice;
  /// Empty for the first step.
  Slab slab;
};

/// `previous` is the field of the step before, or null; `previousTree` is its tree, if that is at
/// hand.
StepRecord indexStep(const IndexSettings& settings, const Field* previous,
  const Graph* previousTree, const Field& current, Monitor& monitor);

}
