#include "Binding/Results.h"
#include "Jobs/FeatureSeries.h"
#include "Jobs/Support.h"

namespace isotopo::binding
{
namespace
{

FeatureSettings featureSettingsOf(const Settings& given)
{
  const bool hasFloor =
    given.has(option::UseFloor.name) ? given.flag(option::UseFloor) : given.has(option::Floor.name);
  FeatureSettings settings = settingsOf(
    { given.choice<api::FeatureKind>(option::Kind), given.integer(option::NumberOfFeatures),
      given.number(option::MinimumPersistence), given.number(option::MinimumVolume),
      hasFloor ? std::optional(given.number(option::Floor)) : std::nullopt,
      given.choice<api::FeatureRegion>(option::Region),
      given.choice<Adjacency>(option::FeatureConnectivity) });
  settings.drawn =
    given.get<bool>("surfaces") ? given.get<std::vector<Index>>("Features") : std::vector{ None };
  return settings;
}

/// A Grid with its name and its further arrays.
struct Step
{
  Step(const py::handle& grid, const Settings& settings)
    : given(grid, settings)
    , name(py::str(grid.attr("name")))
  {
    for (const auto& [key, array] : py::dict(grid.attr("arrays")))
    {
      this->arrays[this->names.emplace_back(py::str(key))] = numbersOf(array);
    }
  }

  /// Calls `use(input, job, settings)`.
  template <typename Use>
  void withJob(FeatureSettings settings, Results& results, Monitor& monitor, const Use& use) const
  {
    settings.statistics = this->names;
    const ArrayInput input =
      readInput(this->given, InputNeeds::ofFeatures(settings.adjacency), results, monitor);
    FeatureJob job(featureSourceOf(input, this->name, this->arrays));
    use(input, job, settings);
  }

  Described given;
  std::string name;
  std::vector<std::string> names;
  api::NamedArrays arrays;
};

void describeChoice(const FeatureSettings& settings, VertexId peakCount, double threshold,
  bool isSeries, Results& results)
{
  results.columns["numbers"].addValue<double>("PersistenceThreshold", threshold);
  results.columns["numbers"].addValue<VertexId>("NumberOfPeaks", peakCount);
  results.texts["summary"] =
    summarizeChoice(settings, results.tables["catalog"].rowCount, peakCount, threshold, isSeries);
}

/// The cells come by their number of corners, and a smaller one repeats its last.
void describeOutlines(const Catalog& catalog, Results& results)
{
  Array<Point> points;
  Array<Outline::Normal> normals;
  Array<Index> starts;
  std::size_t width = 1;
  for (const auto& outline : catalog.outlines)
  {
    starts.push_back(checkedIndex(points.size(), "points in its outlines"));
    append(points, outline->points);
    append(normals, outline->normals);
    width = std::max<std::size_t>(width,
      !outline->corners[2].empty()     ? 3
        : !outline->corners[1].empty() ? 2
                                       : 1);
  }
  Array<Index> corners;
  Array<Index> ids;
  for (std::size_t size = 1; size <= width; ++size)
  {
    for (std::size_t row = 0; row < starts.size(); ++row)
    {
      const Array<Index>& own = catalog.outlines[row]->corners.at(size - 1);
      for (std::size_t i = 0; i < own.size() / size * width; ++i)
      {
        corners.push_back(starts[row] + own[i / width * size + std::min(i % width, size - 1)]);
      }
      ids.resize(corners.size() / width, catalog.peaks[row].id);
    }
  }
  results.columns["mesh"].addPoints(
    "points", points.size(), [&](std::size_t i) { return points[i]; });
  results.columns["mesh"].addCopy("cells", corners, static_cast<int>(width));
  results.columns["cell_arrays"].addCopy("FeatureId", ids);
  results.columns["cell_arrays"].add<Index>(
    "ColorId", ids.size(), [&](std::size_t c) { return ids[c] % ColorCount; });
  if (catalog.dimension == 3)
  {
    results.columns["point_arrays"].addPoints("Normals", normals.size(), [&](std::size_t i) {
      return Point{ normals[i][0], normals[i][1], normals[i][2] };
    });
  }
}

/// The labels come after the tree, so that they can take the pages that it frees.
std::pair<FoundFeatures, Span<Index>> findAndLabel(const ArrayInput& input, FeatureJob& job,
  const FeatureSettings& settings, Results& results, Monitor& monitor)
{
  job.tree(settings, monitor);
  const Span<Index> labels(
    results.columns["labels"].reserve<Index>("ids", job.vertexCount()), job.vertexCount());
  FoundFeatures found = job.find(settings, labels, monitor);
  input.spreadOverSeams(labels.data());
  return { std::move(found), labels };
}

py::dict findFeatures(const py::handle& grid, const py::dict& keywords)
{
  const Settings given(keywords);
  const Step step(grid, given);
  const FeatureSettings wanted = featureSettingsOf(given);
  const bool draws = given.get<bool>("surfaces");
  return run(given, [&](Results& results, Monitor& monitor) {
    step.withJob(wanted, results, monitor,
      [&](const ArrayInput& input, FeatureJob& job, const FeatureSettings& settings) {
        const FoundFeatures found = findAndLabel(input, job, settings, results, monitor).first;
        results.tables["catalog"] = catalogTable(found, input.numbering());
        describeChoice(settings, found.catalog.peakCount, found.catalog.threshold, false, results);
        if (draws)
        {
          describeOutlines(found.catalog, results);
        }
      });
  });
}

FeatureSeries seriesOf(const Settings& given, Index stepCount)
{
  const Index first = given.integer(option::FirstStep);
  const Index last =
    given.integer(option::LastStep) == -1 ? stepCount - 1 : given.integer(option::LastStep);
  checkRange("FirstStep", first, 0, stepCount - 1);
  checkRange("LastStep", last, first, stepCount - 1);
  return { first, last };
}

/// Python asks nextStep() what to read, and passes it to add().
class Tracker
{
public:
  Tracker(const py::dict& keywords, Index stepCount)
    : Given(keywords)
    , Wanted(featureSettingsOf(this->Given))
    , Linking{ this->Given.number(option::MinimumOverlap),
      this->Given.number(option::MaximumDistance), this->Given.integer(option::MinimumLifeSpan),
      this->Given.integer(option::MaximumGap) }
    , Series(seriesOf(this->Given, stepCount))
  {
  }

  Index nextStep() const { return this->Series.nextStep(); }

  void add(const py::handle& grid, double time)
  {
    const Step step(grid, this->Given);
    run(this->Given, [&](Results& results, Monitor& monitor) {
      step.withJob(this->Wanted, results, monitor,
        [&](const ArrayInput&, FeatureJob& job, const FeatureSettings& settings) {
          this->Series.addStep(job, settings, time, monitor);
        });
    });
  }

  py::dict track()
  {
    return run(this->Given, [&](Results& results, Monitor& monitor) {
      this->Series.track(this->Linking, monitor);
      results.tables["catalog"] = this->Series.catalog();
      results.tables["events"] = this->Series.events();
      describeChoice(
        this->Wanted, this->Series.peakCount(), this->Series.threshold(), true, results);
    });
  }

  py::dict labels(const py::handle& grid, Index number) const
  {
    const Step step(grid, this->Given);
    return run(this->Given, [&](Results& results, Monitor& monitor) {
      step.withJob(this->Series.settingsAt(number, this->Wanted), results, monitor,
        [&](const ArrayInput& input, FeatureJob& job, const FeatureSettings& settings) {
          const Span<Index> ids = findAndLabel(input, job, settings, results, monitor).second;
          forEachIndex(ids.size(), [&, tracks = this->Series.tracksAt(number)](std::size_t v) {
            ids[v] = ids[v] != None && ids[v] < countOf(tracks) ? tracks[ids[v]] : None;
          });
        });
    });
  }

private:
  Settings Given;
  FeatureSettings Wanted;
  TrackOptions Linking;
  FeatureSeries Series;
};

}

void defineFeatureJobs(py::module_& module)
{
  module.def("find_features", findFeatures);
  py::class_<Tracker>(module, "Tracker")
    .def(py::init<const py::dict&, Index>())
    .def("next_step", &Tracker::nextStep)
    .def("add", &Tracker::add)
    .def("track", &Tracker::track)
    .def("labels", &Tracker::labels);
}

}
