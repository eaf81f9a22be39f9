#pragma once

#include "Adapt/FeatureOutput.h"
#include "Adapt/HeldRegions.h"
#include "Evolution/IndexFormat.h"
#include "Features/Tracking.h"

class vtkPolyData;
class vtkTable;

namespace isotopo
{

/// The catalogs and overlaps of a run of steps, which are added one after the other. Of the points,
/// it holds only the labels of the last step. Under MPI, all ranks have the same catalogs.
class FeatureSeries
{
public:
  explicit FeatureSeries(Index firstStep)
    : FirstStep(firstStep)
  {
  }

  Index nextStep() const { return this->FirstStep + countOf(this->Steps); }

  /// Throws an Error if the cells are not those of the step before.
  void addStep(FeatureFinder& finder, FeatureSettings settings, double time, Monitor& monitor);

  /// Call it after the last step. If a step has listed a feature below the automatic threshold of
  /// the whole series, all are forgotten, and have to be added again.
  void settleThreshold();

  /// Frees the last step's labels, once no step follows.
  void close()
  {
    this->Previous.reset();
    this->Sleeping.reset();
  }

  /// Call it before any of the rest.
  void track(const TrackOptions& options, Monitor& monitor)
  {
    this->Tracks = trackFeatures(this->Steps, options, monitor);
  }

  void writeTables(vtkTable* catalog, vtkPolyData* tracks, vtkTable* events) const;

  /// The tracks with the step as x and the track as y.
  void writeChart(vtkPolyData* chart) const;

  /// Finds a step's features again, and writes those that are on a track. Unless `tracks` is empty,
  /// only those tracks get surfaces.
  void writeStep(Index step, FeatureFinder& finder, FeatureSettings settings,
    std::vector<Index> tracks, const SurfaceOutputs& surfaces,
    const std::function<void(const std::vector<ArrayPointer>&)>& writeLabels,
    Monitor& monitor) const;

private:
  /// The regions of a step with those of the features that sleep in it: their peaks are a little
  /// below the user's threshold, so they are not listed, but their tracks may go on.
  struct Sleepers
  {
    HeldRegions regions;
    /// For each region, where its feature was last listed.
    Array<FeaturePlace> lastSeen;
  };

  void applyThreshold(FeatureFinder& finder, FeatureSettings& settings, Monitor& monitor);
  Array<Awakening> followSleepers(
    FeatureFinder& finder, FeatureSettings settings, const Array<Peak>& listed, Monitor& monitor);
  std::vector<ArrayPointer> catalogColumns() const;

  Index FirstStep;
  std::vector<TrackedStep> Steps;
  /// Of each step's catalog. The first is FeatureId.
  std::vector<std::vector<ArrayPointer>> Columns;
  Digest Cells{};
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
