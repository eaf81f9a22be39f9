#include "Jobs/FeatureSeries.h"

#include "Evolution/SeriesStep.h"
#include "Jobs/Tables.h"

namespace isotopo
{
namespace
{

std::vector<Index> weakerThan(double threshold, const Array<Index>& ids, const PeakTree& tree)
{
  std::vector<Index> weak;
  std::copy_if(ids.begin(), ids.end(), std::back_inserter(weak),
    [&](Index id) { return id != None && tree.peakWithId(id).persistence < threshold; });
  sortUnique(weak);
  return weak;
}

/// Column `c` of the steps' catalogs, with a row for each point.
TableColumn joinColumn(
  const std::vector<Table>& catalogs, std::size_t c, const Array<TrackPoint>& points)
{
  const TableColumn& model = catalogs[0].columns[c];
  return std::visit(
    [&](const auto& typed) {
      using Values = std::decay_t<decltype(typed)>;
      Values values;
      for (const TrackPoint& point : points)
      {
        const auto row = std::get<Values>(catalogs[point.step].columns.at(c).values).begin() +
          point.row * std::ptrdiff_t{ model.width };
        values.insert(values.end(), row, row + model.width);
      }
      return TableColumn{ model.name, model.width, std::move(values) };
    },
    model.values);
}

}

/// A peak a little below the threshold stays a feature if it is the most persistent in a region of
/// the step before. Otherwise one that hovers about the threshold would be born again and again.
/// The threshold of the steps so far may be too low. finish() tells whether it mattered.
void FeatureSeries::applyThreshold(FeatureJob& job, FeatureSettings& settings, Monitor& monitor)
{
  PeakTree& tree = job.tree(settings, monitor);
  settings.options.scale = this->Scales = this->Scales.with(tree.survey(monitor).scale);
  const Index count = tree.rank(settings.options.floor);
  if (this->Previous)
  {
    settings.options.spared = weakerThan(this->Scales.threshold(),
      this->Previous->findHeirs(job, tree, count, this->Scales.lowerThreshold(), monitor), tree);
  }
  for (const Index id : settings.options.spared)
  {
    this->WeakestSpared = std::min(this->WeakestSpared, tree.peakWithId(id).persistence);
  }
  const bool isBlank = tree.listsNothing(settings.options, monitor);
  for (Index id = 0;
       id < count && !isBlank && tree.peakWithId(id).persistence >= this->Scales.threshold(); ++id)
  {
    this->WeakestPassed = std::min(this->WeakestPassed, tree.peakWithId(id).persistence);
  }
}

void FeatureSeries::finish()
{
  this->Previous.reset();
  this->Sleeping.reset();
  if (this->WeakestPassed < this->Scales.threshold() ||
    this->WeakestSpared < this->Scales.lowerThreshold())
  {
    const Scale scales = this->Scales;
    *this = FeatureSeries(this->FirstStep, this->LastStep);
    this->Scales = scales;
  }
}

/// The same for the user's threshold, below which nothing may be listed.
Array<Awakening> FeatureSeries::followSleepers(
  FeatureJob& job, FeatureSettings settings, const Array<Peak>& listed, Monitor& monitor)
{
  const std::optional<Sleepers> before = std::exchange(this->Sleeping, std::nullopt);
  const Index step = countOf(this->Steps);
  const double threshold = settings.options.minimumPersistence;
  PeakTree& tree = job.tree(settings, monitor);
  const Array<Index> heirs =
    (before ? before->regions : *this->Previous)
      .findHeirs(job, tree, tree.rank(settings.options.floor), LivingShare * threshold, monitor);
  Array<Awakening> awakenings;
  std::map<Index, FeaturePlace> lastSeen;
  for (Index region = 0; region < countOf(heirs); ++region)
  {
    const FeaturePlace place = before ? before->lastSeen[region] : FeaturePlace{ step - 1, region };
    lastSeen.emplace(heirs[region], place);
    if (const Index row = findRow(listed, heirs[region]);
        row != None && place.row != None && place.step < step - 1)
    {
      awakenings.push_back({ place, row });
    }
  }
  settings.options.spared = weakerThan(threshold, heirs, tree);
  if (!settings.options.spared.empty())
  {
    settings.statistics.clear();
    Array<Index> labels(job.labelCount());
    const Catalog catalog = job.find(settings, labels, monitor).catalog;
    Sleepers& now = this->Sleeping.emplace(Sleepers{ { job, catalog, std::move(labels) }, {} });
    for (const Peak& peak : now.regions.peaks())
    {
      now.lastSeen.push_back(peak.persistence < threshold
          ? lastSeen.at(peak.id)
          : FeaturePlace{ step, findRow(listed, peak.id) });
    }
  }
  return awakenings;
}

void FeatureSeries::addStep(
  FeatureJob& job, FeatureSettings settings, double time, Monitor& monitor)
{
  if (settings.options.isAutomatic())
  {
    this->applyThreshold(job, settings, monitor);
  }
  settings.drawn = { None };
  settings.drawsOthers = false;
  Array<Index> labels(job.labelCount());
  const FoundFeatures features = job.find(settings, labels, monitor);
  const Catalog& catalog = features.catalog;
  HeldRegions current(job, catalog, std::move(labels));
  TrackedStep step{ time, catalog.shapes, {}, job.source().field.geometry.metric() };
  Team* const team = job.team();
  if (this->Previous)
  {
    if (!this->Previous->fits(current))
    {
      refuseChangeOfCells(this->nextStep(), this->nextStep() - 1);
    }
    step.shared = this->Previous->sharedWith(current, job, catalog.labeling, monitor);
  }
  if (this->Previous && settings.options.minimumPersistence > 0)
  {
    step.awakenings = this->followSleepers(job, settings, catalog.peaks, monitor);
  }
  this->Threshold = catalog.threshold;
  this->PeakCount += catalog.peakCount;
  this->Spared.push_back(settings.options.spared);
  // A rank without cells knows no periods.
  for (std::vector<Period>& periods :
    team ? allGatherValues(*team, step.metric.periods) : std::vector<std::vector<Period>>())
  {
    step.metric.periods = periods.empty() ? step.metric.periods : std::move(periods);
  }
  this->Catalogs.push_back(
    team ? catalogTable(features, {}) : catalogTable(features, job.source().numbering));
  this->Steps.push_back(std::move(step));
  this->Previous = std::move(current);
  if (this->nextStep() == None)
  {
    this->finish();
  }
}

Table FeatureSeries::catalog() const
{
  const Array<TrackPoint>& points = this->Tracks.points;
  Table table;
  addColumn<Index>(
    table, "Step", points, [&](const TrackPoint& p) { return this->FirstStep + p.step; });
  addColumn<double>(
    table, "Time", points, [&](const TrackPoint& p) { return this->stepOf(p).time; });
  addColumn<Index>(table, "TrackId", points, &TrackPoint::track);
  for (std::size_t c = 0; c < this->Catalogs[0].columns.size(); ++c)
  {
    table.columns.push_back(joinColumn(this->Catalogs, c, points));
  }
  addColumn<Point>(table, "Velocity", points, &TrackPoint::velocity);
  return table;
}

Table FeatureSeries::events() const
{
  static constexpr std::array Names = { "birth", "death", "split", "merge" };
  const Array<TrackEvent>& events = this->Tracks.events;
  Table table;
  addColumn<Index>(
    table, "Step", events, [&](const TrackEvent& e) { return this->FirstStep + e.step; });
  addColumn<double>(
    table, "Time", events, [&](const TrackEvent& e) { return this->Steps[e.step].time; });
  addColumn<Index>(table, "Kind", events, &TrackEvent::kind);
  addColumn<std::string>(
    table, "Event", events, [](const TrackEvent& e) { return Names.at(e.kind); });
  addColumn<Index>(table, "TrackId", events, &TrackEvent::track);
  addColumn<Index>(table, "OtherTrackId", events, &TrackEvent::other);
  return table;
}

Array<Index> FeatureSeries::tracksAt(Index step) const
{
  Array<Index> tracks;
  for (const TrackPoint& point : this->Tracks.points)
  {
    if (this->FirstStep + point.step == step)
    {
      tracks.resize(this->Catalogs[point.step].get<Index>("FeatureId")[point.row], None);
      tracks.push_back(point.track);
    }
  }
  return tracks;
}

FeatureSettings FeatureSeries::settingsAt(Index step, FeatureSettings settings) const
{
  if (step >= this->FirstStep && step <= this->LastStep)
  {
    settings.options.spared = this->Spared[step - this->FirstStep];
  }
  settings.options.scale = this->Scales;
  return settings;
}

}
