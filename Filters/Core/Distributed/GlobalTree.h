// The tree of a field that is spread over ranks, with the serial tree's nodes, arcs and labels:
//
//   1. Each rank computes its own graph (OwnTree).
//   2. The parts that touch seams are glued in a reduction (Skeleton).
//   3. The rest is grafted on, unless simplification is certain to remove it (Twigs, Grafting).
//   4. Each rank labels its own vertices.
#pragma once

#include "Analysis.h"
#include "Contours/Selection.h"
#include "Distributed/Grafting.h"
#include "Distributed/TwigSizes.h"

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

/// All ranks must make the same calls. It refers to the portion's parts.
class GlobalTree
{
public:
  /// Throws NeedsWholeInput, as computeOwnTree() does.
  GlobalTree(const Portion& portion, const GraphOptions& options, Monitor& monitor);

  /// The tree by ids, with at least the branches that `pruning` keeps, and the labels of this
  /// rank's vertices. It has no seeds, and only on rank 0 are the regions sure to be whole.
  const Analysis& analyze(const Pruning& pruning, Monitor& monitor);

  /// This rank's parts of the contours that some requests name by their `arc` and `level`. The
  /// `contour` of each result is the place of its request. Precondition: the last analysis pruned
  /// nothing.
  std::vector<ContourRequest> findOwnParts(const std::vector<ContourRequest>& requests) const;

private:
  Array<TwigSum> resetTwigs(Measure measure, Monitor& monitor);
  void graft(const Pruning& pruning, Monitor& monitor);
  Array<Index> locateBuds() const;
  Array<ArcLocator::Stretch> findStretches(Array<Index> homes) const;
  void relabelVertices(const Array<Index>& arcOfBud, Array<Index>& labels, Monitor& monitor) const;
  void labelNodeVertices(const Array<Index>& arcOfBud, Array<Index>& labels) const;
  void flattenTwigs(
    const Array<TwigSum>& sums, const Array<Index>& arcOfBud, Regions& regions) const;
  void sumRegions(const Array<Index>& labels, Regions& regions) const;

  Portion Part;
  TreeType Type;
  OwnTree Own;
  std::optional<Grafting::Result> Whole;
  /// What the analysis was made for. The default, which prunes nothing, serves for all.
  Pruning MadeFor;
  std::optional<Analysis> Analyzed;
  bool RegionsAreShared = false;
};

}
