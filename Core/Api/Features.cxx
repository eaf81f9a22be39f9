#include "isotopo/Features.h"

#include "Api/Calls.h"
#include "Jobs/FeatureSeries.h"

#include <cmath>

namespace isotopo::api
{

namespace
{

void checkSteps(std::size_t count, const std::vector<double>& times)
{
  if (count < 2)
  {
    throw Error("Tracking needs two or more steps.");
  }
  const auto isFinite = [](double time) { return std::isfinite(time); };
  if (!times.empty() &&
    (times.size() != count || !std::all_of(times.begin(), times.end(), isFinite) ||
      std::adjacent_find(times.begin(), times.end(), std::greater_equal()) != times.end()))
  {
    throw Error("There must be one time for each step, and the times must ascend.");
  }
}

}

struct FeatureFinder::Work
{
  Domain domain;
  Numbers values;
  NamedArrays arrays;
  /// Only a grid with seams depends on which points are neighbours.
  Adjacency adjacency = Adjacency::Corners;
  std::unique_ptr<ArrayInput> input = {};
  std::unique_ptr<FeatureJob> job = {};

  void read(Adjacency wanted)
  {
    Monitor monitor = callersMonitor();
    this->job.reset();
    this->input = std::make_unique<ArrayInput>(
      this->domain, this->values, InputNeeds::ofFeatures(wanted), monitor);
    this->adjacency = wanted;
  }

  std::unique_ptr<FeatureJob> makeJob() const
  {
    return std::make_unique<FeatureJob>(featureSourceOf(*this->input, "Field", this->arrays));
  }
};

FeatureFinder::FeatureFinder(const Domain& domain, Numbers values, const NamedArrays& statistics)
  : Kept(std::make_unique<Work>(Work{ domain, values, statistics }))
{
  this->Kept->read(Adjacency::Corners);
  this->Kept->job = this->Kept->makeJob();
}

FeatureFinder::FeatureFinder(FeatureFinder&&) noexcept = default;
FeatureFinder& FeatureFinder::operator=(FeatureFinder&&) noexcept = default;
FeatureFinder::~FeatureFinder() = default;

Features FeatureFinder::find(const FeatureOptions& options)
{
  FeatureSettings settings = settingsOf(options);
  for (const auto& array : this->Kept->arrays)
  {
    settings.statistics.push_back(array.first);
  }
  if (this->Kept->input->cubes() && this->Kept->adjacency != settings.adjacency)
  {
    this->Kept->read(settings.adjacency);
  }
  settings.drawn = { None };
  // A job that throws is not used again.
  std::unique_ptr<FeatureJob> job =
    this->Kept->job ? std::move(this->Kept->job) : this->Kept->makeJob();
  Monitor monitor = callersMonitor();
  std::vector<Index> labels(job->labelCount());
  const FoundFeatures found = job->find(settings, labels, monitor);
  this->Kept->input->spreadOverSeams(labels.data());
  this->Kept->job = std::move(job);
  return { catalogTable(found, {}), std::move(labels), found.catalog.threshold,
    static_cast<Index>(found.catalog.peakCount) };
}

Tracks trackFeatures(const Domain& domain, const std::vector<Numbers>& steps,
  const FeatureOptions& features, const TrackOptions& options, const std::vector<double>& times)
{
  checkSteps(steps.size(), times);
  option::MinimumOverlap.check(options.minimumOverlap, "minimumOverlap");
  option::MaximumDistance.check(options.maximumDistance, "maximumDistance");
  option::MinimumLifeSpan.check(options.minimumLifeSpan, "minimumLifeSpan");
  option::MaximumGap.check(options.maximumGap, "maximumGap");
  const FeatureSettings settings = settingsOf(features);

  Monitor monitor = callersMonitor();
  FeatureSeries series(0, checkedIndex(steps.size(), "steps") - 1);
  for (Index step = series.nextStep(); step != None; step = series.nextStep())
  {
    monitor.reach(series.progress());
    Monitor quiet = monitor.withoutProgress();
    const ArrayInput input(domain, steps[step], InputNeeds::ofFeatures(settings.adjacency), quiet);
    FeatureJob job(featureSourceOf(input, "Field", {}));
    series.addStep(job, settings, times.empty() ? step : times[step], quiet);
  }
  series.track(options, monitor);
  return { series.catalog(), series.events(), series.threshold() };
}

}
