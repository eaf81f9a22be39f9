#pragma once

#include "ContourTree/Gluing.h"
#include "Evolution/WindowGraphs.h"
#include "Graph/Straightening.h"

#include <optional>

namespace isotopo
{

/// Demands that a space-time contour meets a step of the window in `least` to `most` contours.
/// `most` is negative for no limit.
struct ContourCountConstraint
{
  Index step, least, most;
};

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
  Index contoursAtFirst, contoursAtLast;
  bool touchesBoundary;
  /// The arcs of the window's tree that it runs along. They are stored in the Matches.
  Span<const Index> arcs;
  /// At the middle of the range: about how many vertices it encloses, summed over the steps; its
  /// life span in steps; and its contours beyond one a step, summed likewise. Ranking sets them.
  double size = 0;
  Index lifeSpan = 0;
  Index extraContours = 0;

  /// The isovalue the fraction `position` of the way up the range, which excludes `low`.
  double isovalueAt(double position) const;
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

/// The graph of a run of steps in space and time, for queries. Where it follows regions, read
/// "region" for "contour".
class Window
{
public:
  /// Branches of less than `minimumPersistence` are left out, both of the space-time graph and of
  /// each step's graph. Simplified records must be simplified by that same threshold.
  Window(std::shared_ptr<const WindowGraphs> graphs, double minimumPersistence, Monitor& monitor);

  Matches find(const Query& query) const;

  const IndexSettings& settings() const { return this->Graphs->settings; }
  Index stepCount() const { return countOf(this->Graphs->records); }
  const StepRecord& record(Index step) const { return this->Graphs->records[step]; }

  const SpaceTimeGraph& graph() const { return this->whole().whole; }
  const RootedForest& forest() const { return this->whole().forest; }
  const Array<SortKey>& nodes() const { return this->Graphs->whole.nodes; }
  const Array<Arc>& arcs() const { return this->graph().arcs; }

  /// The least and the greatest finite value of a node, or zeros.
  BySide<double> finiteRange() const;

  /// The arc of a match that crosses a level in its range.
  Index arcAt(const Match& match, const SortKey& level) const;

  /// For each arc, the number of steps from the first that its contours meet to the last.
  Array<Index> measureLifeSpans() const;

  /// A step's arcs, with holes for those that are left out. Those that straightening has made
  /// follow.
  const Array<Arc>& keptArcsOf(Index step) const
  {
    return this->SliceArcs.empty() ? this->record(step).slice.tree.arcs
                                   : this->SliceArcs[step].arcs;
  }

  bool isStraightened(Index step) const
  {
    return !this->SliceArcs.empty() && !this->SliceArcs[step].models.empty();
  }

  /// The arc of the step's own graph that has the contours of one of those.
  Index modelOf(Index step, Index arc) const
  {
    return this->isStraightened(step) ? this->SliceArcs[step].models[arc][0] : arc;
  }

  /// The graph of a step and the one before.
  const SpaceTimeGraph& thickSlice(Index step) const { return this->Graphs->thickSlices[step]; }

private:
  /// For each arc, its contours at the first and at the last step, which every match reports.
  using EndCounts = BySide<Array<Index>>;

  /// As arcs(), with holes for those that are left out.
  const Array<Arc>& keptArcs() const
  {
    return this->KeptArcs.empty() ? this->arcs() : this->KeptArcs;
  }

  /// A ground's key becomes the nearest that the field has.
  Key clampKey(Key key) const { return std::clamp(key, this->Keys[Lower], this->Keys[Upper]); }

  const WindowGraphs& whole() const { return this->Straight ? *this->Straight : *this->Graphs; }
  bool hasLoops() const;
  Straightened persistentArcs(const Array<SortKey>& nodes, Array<Arc> arcs, double threshold) const;
  void simplifyWhole(double threshold);
  Array<Index> countContours(Index step) const;

  /// For each arc, the first or the last step that its contours meet, or None.
  Array<Index> findOutermostSteps(Side side) const;

  /// The arcs that meet the query, ascending.
  Array<Index> meetConstraints(const Query& query, const EndCounts& known) const;

  std::shared_ptr<const WindowGraphs> Graphs;
  /// The range of the field.
  BySide<Key> Keys;
  /// Either is empty if nothing is left out of it.
  std::vector<Straightened> SliceArcs;
  Array<Arc> KeptArcs;
  /// Set if the space-time graph had folds. It has only that graph, with its forest and contacts.
  std::optional<WindowGraphs> Straight;
};

}
