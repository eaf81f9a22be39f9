// The tree or the Reeb graph of a field that is spread over ranks. Its nodes, arcs and labels are
// the serial ones. README.md in this folder explains the phases and the terms.
#pragma once

#include "Analysis/Analysis.h"
#include "Contours/Selection.h"
#include "Distributed/Grafting/Grafting.h"
#include "Distributed/Grafting/SubtreeSizes.h"

namespace isotopo
{

/// The arguments of Branches::countKept(), and what they measure.
struct Pruning
{
  Measure measure = Measure::Persistence;
  double threshold = 0;
  Index limit = 0;

  friend bool operator==(const Pruning& a, const Pruning& b)
  {
    return a.measure == b.measure && a.threshold == b.threshold && a.limit == b.limit;
  }
};

/// All ranks must make the same calls. The piece's domain, values, geometry and partition must
/// outlive the tree.
class GlobalTree
{
public:
  /// Runs phases 1 and 2. Throws NeedsWholeInput, as computeLocalTree() does.
  GlobalTree(const FieldPiece& piece, const GraphOptions& options, Monitor& monitor);

  bool hasLoops() const { return !this->Local.loops.chords.empty(); }

  /// Runs phases 3 and 4. Returns the tree, with ids as its vertices, and the labels of this rank's
  /// vertices. The tree has at least the branches that `pruning` keeps. It has no seeds, and only
  /// on rank 0 are its regions sure to be complete.
  const Analysis& analyze(const Pruning& pruning, Monitor& monitor);

  /// Those of the last analyze(). A caller may borrow them, and must give them back before the
  /// next.
  Array<Index>& labels() { return this->Analyzed->arcOfVertex(); }

  /// Each request names a contour of the whole tree by its `arc` and `level`. This returns a
  /// request for each component of those contours within this rank's piece; its `contour` is the
  /// index of the original request. Precondition: the last analyze() pruned nothing.
  std::vector<ContourRequest> findOwnParts(const std::vector<ContourRequest>& requests) const;

private:
  // Grafting/Rounds.cxx
  Array<SubtreeSum> resetSubtrees(Measure measure, Monitor& monitor);
  void graft(const Pruning& pruning, Monitor& monitor);
  Array<Index> locateAttachments() const;

  // Labeling/Labels.cxx
  Array<ArcLocator::Stretch> findStretches(Array<Index> homes) const;
  void relabelVertices(
    const Array<Index>& arcOfAttachment, Array<Index>& labels, Monitor& monitor) const;
  Array<Index> labelOwnVertices(const Array<Index>& arcOfAttachment, bool isFull, Monitor& monitor);
  void labelNodeVertices(const Array<Index>& arcOfAttachment, Array<Index>& labels) const;

  // Labeling/RegionSums.cxx
  void flattenSubtrees(
    const Array<SubtreeSum>& sums, const Array<Index>& arcOfAttachment, Regions& regions) const;
  void sumRegions(const Array<Index>& labels, Regions& regions) const;

  FieldPiece Piece;
  TreeType Type;
  LocalTree Local;
  std::optional<Grafting::Result> Whole;
  /// What the analysis was made for. The default, which prunes nothing, serves for all.
  Pruning MadeFor;
  std::optional<Analysis> Analyzed;
  bool RegionsAreShared = false;
};

}
