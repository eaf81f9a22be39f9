#include "Binding/Results.h"
#include "Binding/Slices.h"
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

/// A Grid with its name and its further arrays, in memory or beyond it.
class Step
{
public:
  /// `target` takes the labels beyond memory.
  Step(const py::handle& grid, const Settings& settings, const py::handle& target = py::none())
    : Name(py::str(grid.attr("name")))
    , Layout(layoutOf(grid))
    , Target(target)
  {
    if (this->Layout)
    {
      this->Sliced = slicedFieldOf(grid);
    }
    else
    {
      this->Given.emplace(grid, settings);
    }
    for (const auto& [key, array] : py::dict(grid.attr(this->Layout ? "sliced_arrays" : "arrays")))
    {
      this->Arrays[this->Names.emplace_back(py::str(key))] =
        this->Layout ? api::Numbers() : numbersOf(array);
    }
  }

  /// Calls `use(job, settings, monitor)`.
  template <typename Use>
  void withJob(FeatureSettings settings, Results& results, Monitor& monitor, const Use& use)
  {
    settings.statistics = this->Names;
    if (!this->Layout)
    {
      this->Input.emplace(
        readInput(*this->Given, InputNeeds::ofFeatures(settings.adjacency), results, monitor));
      FeatureJob job(featureSourceOf(*this->Input, this->Name, this->Arrays));
      use(job, settings, monitor);
      return;
    }
    const StoredField stored = storeField(this->Layout, this->Sliced, results, monitor);
    FeatureJob job(featureSourceOf(stored, this->Name));
    Monitor ofJob = monitor.part(0.1, 0.9);
    use(job, settings, ofJob);
  }

  /// Finds the features, and gives out their labels, each after `change` has had them.
  FoundFeatures find(const FeatureSettings& wanted, const std::function<void(Span<Index>)>& change,
    Results& results, Monitor& monitor)
  {
    FoundFeatures found;
    this->withJob(wanted, results, monitor,
      [&](FeatureJob& job, const FeatureSettings& settings, Monitor& own) {
        const Span<Index> labels =
          this->Input ? reserveLabels(job, settings, results, own) : Span<Index>();
        found = job.find(settings, labels, own);
        results.tables["catalog"] = catalogTable(found, job.source().numbering);
        if (this->Input)
        {
          this->Input->spreadOverSeams(labels.data());
          change(labels);
        }
      });
    // By now the other files are gone, and have left room on the disk.
    if (Monitor ofWriting = monitor.part(0.9, 1); this->Layout)
    {
      this->Target.fill(*found.catalog.storedLabels, change, ofWriting);
    }
    return found;
  }

private:
  /// The labels come after the tree, so that they can take the pages that it frees.
  static Span<Index> reserveLabels(
    FeatureJob& job, const FeatureSettings& settings, Results& results, Monitor& monitor)
  {
    job.tree(settings, monitor);
    const std::size_t count = job.labelCount();
    return { results.columns["labels"].reserve<Index>("ids", count), count };
  }

  std::string Name;
  std::vector<std::string> Names;
  std::optional<Described> Given;
  api::NamedArrays Arrays;
  std::optional<ArrayInput> Input;
  std::shared_ptr<const BlockLayout> Layout;
  SlicedField Sliced;
  LabelTarget Target;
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

py::dict findFeatures(const py::handle& grid, const py::dict& keywords, const py::handle& target)
{
  const Settings given(keywords);
  Step step(grid, given, target);
  const FeatureSettings wanted = featureSettingsOf(given);
  const bool draws = given.get<bool>("surfaces");
  return run(given, [&](Results& results, Monitor& monitor) {
    const Catalog catalog = step
                              .find(
                                wanted, [](Span<Index> /*ids*/) {}, results, monitor)
                              .catalog;
    describeChoice(wanted, catalog.peakCount, catalog.threshold, false, results);
    if (draws)
    {
      describeOutlines(catalog, results);
    }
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
    Step step(grid, this->Given);
    run(this->Given, [&](Results& results, Monitor& monitor) {
      Monitor ofStep = monitor.part(this->Series.progress(), this->Series.progress(1));
      step.withJob(this->Wanted, results, ofStep,
        [&](FeatureJob& job, const FeatureSettings& settings, Monitor& own) {
          this->Series.addStep(job, settings, time, own);
        });
    });
  }

  py::dict track()
  {
    return run(this->Given, [&](Results& results, Monitor& monitor) {
      Monitor quiet = monitor.withoutProgress();
      this->Series.track(this->Linking, quiet);
      results.tables["catalog"] = this->Series.catalog();
      results.tables["events"] = this->Series.events();
      describeChoice(
        this->Wanted, this->Series.peakCount(), this->Series.threshold(), true, results);
    });
  }

  py::dict labels(const py::handle& grid, Index number, const py::handle& target) const
  {
    Step step(grid, this->Given, target);
    const auto toTracks = [tracks = this->Series.tracksAt(number)](Span<Index> ids) {
      forEachIndex(ids.size(), [&](std::size_t v) {
        ids[v] = ids[v] != None && ids[v] < countOf(tracks) ? tracks[ids[v]] : None;
      });
    };
    return run(this->Given, [&](Results& results, Monitor& monitor) {
      Monitor quiet = monitor.withoutProgress();
      step.find(this->Series.settingsAt(number, this->Wanted), toTracks, results, quiet);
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
