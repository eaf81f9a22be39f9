// A step of a series on any domain. The cells stay the same from step to step, and so do the ids of
// the vertices, but the gaps may change.
#pragma once

#include "Domain/Geometry.h"
#include "Evolution/IndexFormat.h"

#include <memory>

namespace isotopo
{

/// What the gaps of a step leave of the cells. Steps with the same gaps share one.
struct StepDomain
{
  /// `loneVertices` are no gaps, but have no simplex. `boundary` is left empty.
  StepDomain(Domain whole, Array<VertexId> loneVertices);

  Domain domain;
  Array<VertexId> lone;
  /// For each vertex, whether it is no gap.
  std::vector<bool> present;
  Digest digest;
  /// See boundaryVertices(). Only regions need it.
  Array<VertexId> boundary;
};

/// A hash of the simplices and the lone vertices.
Digest digestOfDomain(const Domain& domain, const Array<VertexId>& loneVertices);

/// A hash of the first `count` positions, and of the periods.
Digest digestOfPositions(const Geometry& geometry, VertexId count);

/// The vertices on the boundary, which also runs along the gaps, and those of thin parts.
Array<VertexId> boundaryVertices(const StepDomain& step);

/// The flags for Grid::setGaps() that give a grid these simplices.
Array<std::uint8_t> gapFlagsOf(const Grid& grid);

/// It owns its data, and so outlives the dataset.
struct SeriesStep
{
  SeriesStep(std::shared_ptr<const StepDomain> domain, const Field& field);

  VertexId vertexCount() const { return isotopo::vertexCount(this->space->domain); }
  Field field() const { return Field::ofType(this->valueType).over(this->values); }

  std::shared_ptr<const StepDomain> space;
  int valueType;
  Array<std::byte> values;
  /// The vertices in the query's box.
  Array<VertexId> inBox;
};

/// Lower is the earlier step of a thick slice, and Upper the later.
using StepsOfSlice = BySide<const SeriesStep*>;

[[noreturn]] void refuseChangeOfType(Index step);
[[noreturn]] void refuseChangeOfCells(Index step, Index other);

/// Gives the series' domain as it would be without gaps. It is called only where gaps move.
using GaplessDomain = std::function<const Domain&()>;

/// Whether an edge of space also joins `from` at one step to `to` at the next. Each edge does so in
/// one direction: on a grid as if time were a further axis, and elsewhere toward the greater id.
bool leadsTo(const Domain& domain, VertexId from, VertexId to);

/// The same for one of a grid's moves.
bool leadsForward(const Grid& grid, const Grid::Move& move);

/// The vertices that are present at the earlier step and gaps at the later.
Array<VertexId> vanishingVertices(const StepDomain& earlier, const StepDomain& later);

/// Adds the number and the mean position of each arc's vertices to a graph.
Slice summarizeSlice(Graph graph, const Array<Index>& arcOfVertex, const Geometry& geometry);

}
