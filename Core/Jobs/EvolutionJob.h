#pragma once

#include "Evolution/Overview.h"
#include "Evolution/Ranking.h"
#include "Evolution/TimeIndex.h"
#include "isotopo/Evolution.h"

namespace isotopo
{

/// (xmin, xmax, ymin, ymax, zmin, zmax)
using BoxBounds = std::array<double, 6>;

/// A step as the caller holds it. The index of a whole grid's contours needs none of the functions.
struct StepInput
{
  const Domain& domain;
  Field field;
  const Geometry& geometry;
  /// Throws an Error if the cells are not those of the other steps.
  std::function<void()> check;
  /// It has its boundary if regions are followed.
  std::function<std::shared_ptr<const StepDomain>()> space;
  GaplessDomain gapless;
};

/// Answers queries on any window of a series, from its index. The caller asks nextStep() what to
/// read, and passes it to addStep(), until prepare() succeeds.
class EvolutionJob
{
public:
  /// A window's first and last step, and its box if it has one.
  using Scope = std::tuple<Index, Index, std::optional<BoxBounds>>;

  EvolutionJob(Index stepCount, api::Follow follow, Connectivity connectivity,
    const std::string& folder, const TimeIndex::Warn& warn);

  TimeIndex& index() { return this->Records; }
  bool followsRegions() const { return this->Type != TreeType::Contour; }

  void setScope(const Scope& scope);

  /// None if no further step is needed.
  Index nextStep() const;
  void addStep(Index step, const StepInput& input, Monitor& monitor);

  /// Makes the window that the next three refer to. Returns false if nextStep() asks for more, as
  /// it does again for the steps whose records were lost.
  bool prepare(double minimumPersistence, bool simplifiesSteps, Monitor& monitor);

  const Window& window() const { return this->Prepared->window; }
  Matches findRanked(const Query& query, RankBy criterion);
  const Overview& overview(Monitor& monitor);

  /// The index's tree of one step. Nothing if it was lost, as above.
  std::optional<Graph> treeOf(Index step, Monitor& monitor);

  /// Throws an Error if a step that is read again no longer fits the series.
  void checkShown(const StepInput& input);

private:
  struct PreparedWindow
  {
    /// Of the window, and of each step before they are joined.
    std::pair<double, double> thresholds;
    Window window;
    std::optional<Ranking> ranking = {};
    std::optional<Overview> overview = {};
  };

  void mergeSteps(double threshold, Monitor& monitor);

  TreeType Type;
  bool IsSimplicial;
  TimeIndex Records;
  Scope Wanted{ None, None, std::nullopt };
  /// Its records stay valid while no box is asked for.
  BoxBounds LastBox{};
  std::shared_ptr<const WindowGraphs> Result;
  double ThresholdOfResult = 0;
  std::unique_ptr<PreparedWindow> Prepared;
};

}
