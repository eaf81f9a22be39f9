#pragma once

#include "Base/Monitor.h"
#include "Domain/Geometry.h"
#include "Graph/Graph.h"
#include "isotopo/Options.h"

#include <memory>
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
  double weight = option::Weight.byDefault;
  /// A bound on the field's change at each vertex of the input, or negative for none.
  double maximumFieldError = -1;
  bool preserveTopology = option::PreserveTopology.as<bool>();
  /// Refuse whenever any neighbour's value lies between the edge's two (the paper's Lemma 1).
  bool quickCheck = option::QuickCheck.as<bool>();
  /// Allow edges between regions and edges to a critical vertex, which the paper bans.
  bool crossRegions = option::CrossRegions.as<bool>();
  bool flatBoundary = option::SimplifyFlatBoundary.as<bool>();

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
  /// The most that any vertex's value has been off so far. 0 unless it is bounded or the metric.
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
  /// The input's simplex that each simplex was.
  Array<Index> simplices = {};
  /// For each vertex of the input, the place in `vertices` to which it has moved, or None.
  Array<Index> places = {};
};

/// Collapses of a mesh of triangles or tetrahedra, cheapest first. The level of detail n is the
/// mesh after the first n collapses.
class CollapseSequence
{
public:
  /// Finds all the collapses that the mesh allows.
  CollapseSequence(const Domain& mesh, const Field& field, const Geometry& geometry,
    const DecimationOptions& options, Monitor& monitor);

  /// No collapse yet, on a mesh of that size.
  explicit CollapseSequence(const Mesh& mesh);

  void append(const Collapse& collapse) { this->Steps.push_back(collapse); }

  /// Counts the refusals that followed the last collapse.
  void finish(const Refusals& refusals) { this->Steps.back().refusals = refusals; }

  Index lastLevel() const { return countOf(this->Steps) - 1; }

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

class Decimator;

/// Finds a sequence only as far as it is needed, and goes on from there when more is. The sequence
/// depends neither on where the search pauses nor on the number of threads.
class CollapseSearch
{
public:
  /// `materials` is empty or has a number for each simplex. A vertex between two materials stays.
  CollapseSearch(const Domain& mesh, const Field& field, const Geometry& geometry,
    const DecimationOptions& options, const Array<Index>& materials, Monitor& monitor);
  ~CollapseSearch();

  /// Searches until levelFor() gives for these arguments what it would on the whole sequence. If it
  /// throws, the search must not be used again.
  const CollapseSequence& reach(Index simplexCount, double tolerance, Monitor& monitor);

private:
  CollapseSequence Sequence;
  /// Null once no collapse is left.
  std::unique_ptr<Decimator> Remaining;
};

/// The number of simplices that a share leaves. One of -1 stands for as many as can be removed.
Index targetOf(const Mesh& mesh, double reduction);

/// Throws an Error unless the domain is a mesh of triangles or tetrahedra.
const Mesh& meshToDecimate(const Domain& domain);

/// Whether the simplices at a vertex are of several materials.
bool isOnInterface(const Mesh& mesh, const Array<Index>& materials, Index v);

/// The paper's topological-equivalence regions: the arcs of the Reeb graph that tracks genus.
SegmentedGraph findRegions(const Domain& domain, const Field& field, Monitor& monitor);

}
