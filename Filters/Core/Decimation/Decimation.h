#pragma once

#include "Base/Monitor.h"
#include "Domain/Geometry.h"
#include "Graph/Graph.h"

#include <tuple>

namespace isotopo
{

/// Why a collapse was refused. The first six are Chiang and Lu's checks, in their order.
enum class Refusal
{
  CriticalVertex,
  CrossRegion,
  Boundary,
  CriticalNeighbor,
  NewCriticalPoint,
  FoldOver,
  /// The mesh would stop being a manifold, or is none here.
  Link,
  FieldError
};

/// How often each check has refused a collapse.
using Refusals = std::array<std::int64_t, 8>;

struct DecimationOptions
{
  ErrorMetric metric = ErrorMetric::EdgeLength;
  /// The share of edge length in the combined metric.
  double weight = 0.5;
  /// A bound on the field's change at each vertex of the input, or negative for none.
  double maximumFieldError = -1;
  bool preserveTopology = true;
  /// Refuse whenever any neighbour's value lies between the edge's two (the paper's Lemma 1).
  bool quickCheck = false;
  /// Allow edges between regions and edges to a critical vertex, which the paper bans.
  bool crossRegions = true;
  bool flatBoundary = false;

  auto tie() const
  {
    return std::tie(this->metric, this->weight, this->maximumFieldError, this->preserveTopology,
      this->quickCheck, this->crossRegions, this->flatBoundary);
  }
};

/// A collapse, and the totals once it is done.
struct Collapse
{
  Index from, to;
  Index simplicesLeft;
  double largestError;
  /// The most that any vertex's value has been off so far. 0 unless it is bounded.
  double largestFieldError;
  Refusals refusals;
};

/// A mesh after some collapses.
struct DecimatedMesh
{
  /// The vertices that are left, by ascending id.
  Array<Index> vertices;
  /// The simplices as in a Mesh, with places in `vertices` as corners.
  Array<Index> corners;
};

/// All the collapses that a mesh of triangles or tetrahedra allows, cheapest first. The level of
/// detail n is the mesh after the first n collapses.
class CollapseSequence
{
public:
  CollapseSequence(const Domain& mesh, const Field& field, const Geometry& geometry,
    const DecimationOptions& options, Monitor& monitor);

  /// The first level that has at most `simplexCount` simplices, or the last level if there is none.
  /// Unless `tolerance` is negative, it stops before the first collapse with a larger error.
  Index levelFor(Index simplexCount, double tolerance) const;

  /// The totals after `level` collapses.
  const Collapse& totalsAt(Index level) const { return this->Steps[level]; }

  /// The mesh at a level. `mesh` must be the one from which the sequence was computed.
  DecimatedMesh replay(const Mesh& mesh, Index level) const;

private:
  /// Entry 0 is no collapse: it holds the totals of the input.
  Array<Collapse> Steps;
};

/// The paper's topological-equivalence regions: the arcs of the Reeb graph that tracks genus.
SegmentedGraph findRegions(const Domain& domain, const Field& field, Monitor& monitor);

}
