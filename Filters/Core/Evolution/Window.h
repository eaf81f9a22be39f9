#pragma once

#include "ContourTree/Gluing.h"
#include "Evolution/StepRecord.h"

namespace isotopo
{

/// Demands that a space-time contour meets a step of the window in `least` to `most` contours.
/// `most` is negative for no limit.
struct ContourCountConstraint
{
  Index step, least, most;
};
ISOTOPO_DEPRECATED_ALIAS(ContourCountConstraint)

struct Query
{
  std::vector<ContourCountConstraint> constraints;
  bool avoidBoundary = false;
  bool avoidBox = false;
  /// The least number of steps, from the first to the last that a space-time contour meets.
  Index minimumLifeSpan = 0;
};

/// A range of isovalues over which one space-time contour meets a query and has these properties.
struct Match
{
  double low, high;
  Index ISOTOPO_RENAMED(contoursAtFirst), ISOTOPO_RENAMED(contoursAtLast);
  bool touchesBoundary;
  /// The arcs of the window's tree that it runs along. They are stored in the Matches.
  Span<const Index> arcs;
};

/// The result of a query. Each match's `arcs` point into `paths`; in a copy, into the copy's.
struct Matches
{
  Matches() = default;
  Matches(std::vector<Match> matches, Lists<Index> arcs);
  Matches(const Matches& other);
  Matches(Matches&&) = default;
  Matches& operator=(const Matches& other) { return *this = Matches(other); }
  Matches& operator=(Matches&&) = default;

  /// Widest first.
  std::vector<Match> list;
  Lists<Index> paths;
};

/// The contour tree of a run of steps in space and time, glued from their stored trees.
class Window
{
public:
  /// Takes two or more records. Branches of less than `minimumPersistence` are left out, both of
  /// the space-time tree and of each step's tree.
  Window(IndexSettings settings, std::vector<StepRecord> records, double minimumPersistence,
    Monitor& monitor);

  Matches find(const Query& query) const;

  const IndexSettings& settings() const { return this->Settings; }
  Index stepCount() const { return countOf(this->Records); }
  const StepRecord& record(Index step) const { return this->Records[step]; }

  /// The space-time tree. Vertex v of step s is `s * vertexCount + v`. The arcs have holes.
  const Array<SortKey>& nodes() const { return this->Glued.nodes; }
  const Array<Arc>& arcs() const { return this->Arcs; }

  /// A step's arcs, with holes for those that are left out.
  const Array<Arc>& keptArcsOf(Index step) const { return this->SliceArcs[step]; }

  /// The index of a record whose thick slice contains `step`.
  static Index thickSliceOf(Index step) { return std::max(step, 1); }

  const Array<SortKey>& thickSliceNodes(Index thickSlice) const
  {
    return this->ThickSlices[thickSlice].nodes;
  }

  /// The node of a record's thick slice that corresponds to a node of the tree of `step`. That step
  /// is the record's own, or the one before.
  Index thickSliceNodeOf(Index thickSlice, Index step, Index node) const
  {
    return this->ThickSlices[thickSlice].places[step == thickSlice ? 1 : 0][node];
  }

  /// The node of the space-time tree for a node of a step.
  Index nodeOf(Index step, Index node) const
  {
    return this->Glued
      .nodeMaps[thickSliceOf(step) - 1][this->thickSliceNodeOf(thickSliceOf(step), step, node)];
  }

  ISOTOPO_DEPRECATED_MEMBERS(Window)

private:
  struct ThickSliceNodes
  {
    Array<SortKey> nodes;
    /// Where the nodes of the earlier step, those of the later, and the thick slice's own are.
    std::array<Array<Index>, 3> places;
  };

  /// For each arc, the numbers that every match reports: its contours at the first and at the last
  /// step, and its contacts with the boundary.
  struct RowCounts
  {
    Array<Index> atFirst, atLast, atWalls;
  };

  ThickSliceNodes listThickSliceNodes(Index step) const;
  Array<Index> countContours(Index step) const;
  Array<Index> countContacts(Array<Index> ThickSlice::*changes) const;

  /// For each arc, the first or the last step that its contours meet, or None.
  Array<Index> findOutermostSteps(Side side) const;
  Array<Index> measureLifeSpans() const;

  /// The arcs, with holes for those that fail the query.
  Array<Arc> meetConstraints(const Query& query, const RowCounts& known) const;

  IndexSettings Settings;
  std::vector<StepRecord> Records;
  std::vector<ThickSliceNodes> ThickSlices;
  std::vector<Array<Arc>> SliceArcs;
  GluedTrees Glued;
  Array<Arc> Arcs;
  RootedForest Forest;
  /// As Arcs, with holes for those that are left out.
  Array<Arc> KeptArcs;
  Array<Degree> KeptDegrees;
};

}
