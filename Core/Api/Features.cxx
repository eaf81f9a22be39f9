#include "isotopo/Features.h"

#include "Api/Conversion.h"
#include "Jobs/FeatureSeries.h"

#include <cmath>

namespace isotopo::api
{

/// A domain in the core's types, with the thin parts that gaps leave.
struct FeatureSpace
{
  FeatureSpace(const Domain& input, const Numbers& values)
    : domain(toDomain(input, values, true))
    , geometry(toGeometry(input, this->domain))
    , lone(loneVerticesOf(this->domain))
  {
    requireSimplicial(input, "The grid of features");
    if (!hasVolumes(input))
    {
      requirePositions(input, "Measuring features");
    }
  }

  FeatureSource with(const Numbers& values, const NamedArrays& arrays = {}) const
  {
    return { { this->domain, toField(values, this->domain), this->geometry, this->lone }, {},
      this->numbering, vertexCount(this->domain), false, "Field",
      [this, arrays](const std::string& name) {
        return HeldArray{ toArray(arrays.at(name), this->domain, "The array " + name) };
      } };
  }

  isotopo::Domain domain;
  Geometry geometry;
  Array<VertexId> lone;
  Numbering numbering;
};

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
  Work(const Domain& domain, const Numbers& values, const NamedArrays& arrays)
    : space(domain, values)
    , source(this->space.with(values, arrays))
  {
    for (const auto& array : arrays)
    {
      if (this->names.emplace_back(array.first) == this->source.name)
      {
        throw Error("The name Field is taken by the field. Choose another.");
      }
    }
  }

  FeatureSpace space;
  FeatureSource source;
  std::vector<std::string> names;
  std::unique_ptr<FeatureJob> job;
};

FeatureFinder::FeatureFinder(const Domain& domain, Numbers values, const NamedArrays& statistics)
  : Kept(std::make_unique<Work>(domain, values, statistics))
{
}

FeatureFinder::FeatureFinder(FeatureFinder&&) noexcept = default;
FeatureFinder& FeatureFinder::operator=(FeatureFinder&&) noexcept = default;
FeatureFinder::~FeatureFinder() = default;

Features FeatureFinder::find(const FeatureOptions& options)
{
  FeatureSettings settings = settingsOf(options);
  settings.statistics = this->Kept->names;
  settings.drawn = { None };
  // A job that throws is not used again.
  std::unique_ptr<FeatureJob> job =
    this->Kept->job ? std::move(this->Kept->job) : std::make_unique<FeatureJob>(this->Kept->source);
  Monitor monitor = callersMonitor();
  std::vector<Index> labels(job->vertexCount());
  const FoundFeatures found = job->find(settings, labels, monitor);
  this->Kept->job = std::move(job);
  return { catalogTable(found, {}), std::move(labels), found.catalog.threshold,
    found.catalog.peakCount };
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
  const FeatureSpace space(domain, steps[0]);
  Monitor monitor = callersMonitor();
  FeatureSeries series(0, checkedIndex(steps.size(), "steps") - 1);
  for (Index step = series.nextStep(); step != None; step = series.nextStep())
  {
    monitor.reach(series.progress());
    Monitor quiet = monitor.withoutProgress();
    FeatureJob job(space.with(steps[step]));
    series.addStep(job, settings, times.empty() ? step : times[step], quiet);
  }
  series.track(options, monitor);
  return { series.catalog(), series.events(), series.threshold() };
}

}
