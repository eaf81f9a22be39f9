#pragma once

#include "Features/Tracking.h"
#include "Jobs/HeldRegions.h"

namespace isotopo
{

/// Tracks the features of a run of steps. The caller asks nextStep() what to read, and passes it to
/// addStep(). Of the points, it holds only the labels of the last step. Under MPI, all ranks have
/// the same catalogs.
class FeatureSeries
{
public:
  FeatureSeries(Index firstStep, Index lastStep)
    : FirstStep(firstStep)
    , LastStep(lastStep)
  {
  }

  Index firstStep() const { return this->FirstStep; }
  Index lastStep() const { return this->LastStep; }

  /// None once all are added. If a step has listed a feature below the automatic threshold of the
  /// whole series, all are asked for a second time.
  Index nextStep() const
  {
    const Index step = this->FirstStep + countOf(this->Steps);
    return step > this->LastStep ? None : step;
  }

  /// Now, or after some more steps.
  double progress(Index moreSteps = 0) const
  {
    return (countOf(this->Steps) + moreSteps + 1.0) / (this->LastStep - this->FirstStep + 3);
  }

  /// Throws an Error if the coarsest level of AMR is not that of the step before.
  void addStep(FeatureJob& job, FeatureSettings settings, double time, Monitor& monitor);

  /// Call it after the last step, and before any of the rest.
  void track(const TrackOptions& options, Monitor& monitor)
  {
    this->Tracks = trackFeatures(this->Steps, options, monitor);
  }

  const FeatureTracks& tracks() const { return this->Tracks; }
  const TrackedStep& stepOf(const TrackPoint& point) const { return this->Steps[point.step]; }
  double threshold() const { return this->Threshold; }
  VertexId peakCount() const { return this->PeakCount; }

  /// A row for each of the tracks' points.
  Table catalog() const;
  Table events() const;

  /// The track of each feature id of a step, or None. Further ids have none.
  Array<Index> tracksAt(Index step) const;

  /// The settings with which a step gives the same features again.
  FeatureSettings settingsAt(Index step, FeatureSettings settings) const;

private:
  /// The regions of a step with those of the features that sleep in it: their peaks are a little
  /// below the user's threshold, so they are not listed, but their tracks may go on.
  struct Sleepers
  {
    HeldRegions regions;
    /// For each region, where its feature was last listed.
    Array<FeaturePlace> lastSeen;
  };

  void applyThreshold(FeatureJob& job, FeatureSettings& settings, Monitor& monitor);
  Array<Awakening> followSleepers(
    FeatureJob& job, FeatureSettings settings, const Array<Peak>& listed, Monitor& monitor);
  void finish();

  Index FirstStep, LastStep;
  std::vector<TrackedStep> Steps;
  std::vector<Table> Catalogs;
  std::optional<HeldRegions> Previous;
  /// Only if some feature sleeps in the last step.
  std::optional<Sleepers> Sleeping;
  FeatureTracks Tracks;
  double Threshold = 0;
  VertexId PeakCount = 0;
  /// Of all steps so far, for the automatic threshold.
  Scale Scales;
  /// For each step, the peaks that live on below the threshold.
  std::vector<std::vector<Index>> Spared;
  /// The least persistence of the features that passed the threshold, and of those spared.
  double WeakestPassed = HUGE_VAL, WeakestSpared = HUGE_VAL;
};

}
