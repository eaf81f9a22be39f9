#include "Adapt/FeatureSeries.h"

#include "Adapt/OutputCells.h"
#include "Adapt/SeriesReader.h"

#include <vtkCellData.h>
#include <vtkPointData.h>
#include <vtkPolyData.h>
#include <vtkStringArray.h>
#include <vtkTable.h>

#include <numeric>

namespace isotopo
{
namespace
{

vtkSmartPointer<vtkStringArray> namesOf(const Array<TrackEvent>& events)
{
  static constexpr std::array Names = { "birth", "death", "split", "merge" };
  auto names = vtkSmartPointer<vtkStringArray>::New();
  names->SetName("Event");
  for (const TrackEvent& event : events)
  {
    names->InsertNextValue(Names.at(event.kind));
  }
  return names;
}

std::vector<Index> weakerThan(double threshold, const Array<Index>& ids, const PeakTree& tree)
{
  std::vector<Index> weak;
  std::copy_if(ids.begin(), ids.end(), std::back_inserter(weak),
    [&](Index id) { return id != None && tree.peakWithId(id).persistence < threshold; });
  sortUnique(weak);
  return weak;
}

std::vector<ArrayPointer> columnsOf(const Features& features, const Numbering& numbering)
{
  vtkNew<vtkTable> table;
  writeCatalog(features, numbering, table);
  std::vector<ArrayPointer> columns(table->GetNumberOfColumns());
  std::generate(columns.begin(), columns.end(),
    [&table, c = 0]() mutable { return vtkDataArray::SafeDownCast(table->GetColumn(c++)); });
  return columns;
}

}

/// A peak a little below the threshold stays a feature if it is the most persistent in a region of
/// the step before. Otherwise one that hovers about the threshold would be born again and again.
/// The threshold of the steps so far may be too low. settleThreshold() tells whether it mattered.
void FeatureSeries::applyThreshold(
  FeatureFinder& finder, FeatureSettings& settings, Monitor& monitor)
{
  PeakTree& tree = finder.tree(settings, monitor);
  settings.options.scale = this->Scales = this->Scales.with(tree.survey(monitor).scale);
  const Index count = tree.rank(settings.options.floor);
  if (this->Previous)
  {
    settings.options.spared = weakerThan(this->Scales.threshold(),
      this->Previous->findHeirs(finder, tree, count, this->Scales.lowerThreshold(), monitor), tree);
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

void FeatureSeries::settleThreshold()
{
  if (this->WeakestPassed < this->Scales.threshold() ||
    this->WeakestSpared < this->Scales.lowerThreshold())
  {
    const Scale scales = this->Scales;
    *this = FeatureSeries(this->FirstStep);
    this->Scales = scales;
  }
}

/// The same for the user's threshold, below which nothing may be listed.
Array<Awakening> FeatureSeries::followSleepers(
  FeatureFinder& finder, FeatureSettings settings, const Array<Peak>& listed, Monitor& monitor)
{
  const std::optional<Sleepers> before = std::exchange(this->Sleeping, std::nullopt);
  const Index step = countOf(this->Steps);
  const double threshold = settings.options.minimumPersistence;
  PeakTree& tree = finder.tree(settings, monitor);
  const Array<Index> heirs =
    (before ? before->regions : *this->Previous)
      .findHeirs(finder, tree, tree.rank(settings.options.floor), 0.75 * threshold, monitor);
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
    Sleepers& now =
      this->Sleeping.emplace(Sleepers{ { finder, finder.find(settings, monitor) }, {} });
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
  FeatureFinder& finder, FeatureSettings settings, double time, Monitor& monitor)
{
  const Input& input = finder.input();
  Team* const team = finder.team();
  const Digest cells = finder.isAdaptive() ? Digest{} : digestOfCells(input);
  if (std::exchange(this->Cells, cells) != cells && this->Previous)
  {
    refuseChangeOfCells(this->nextStep(), this->nextStep() - 1);
  }
  if (settings.options.isAutomatic())
  {
    this->applyThreshold(finder, settings, monitor);
  }
  settings.drawn = { None };
  settings.drawsOthers = false;
  const Features features = finder.find(settings, monitor);
  const Catalog& catalog = features.catalog;
  HeldRegions current(finder, features);
  TrackedStep step{ time, catalog.shapes, {}, input.geometry().metric() };
  if (this->Previous)
  {
    if (!this->Previous->fits(current))
    {
      refuseChangeOfCells(this->nextStep(), this->nextStep() - 1);
    }
    step.shared = this->Previous->sharedWith(current, finder, catalog.labeling, monitor);
  }
  if (this->Previous && settings.options.minimumPersistence > 0)
  {
    step.awakenings = this->followSleepers(finder, settings, catalog.peaks, monitor);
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
  this->Columns.push_back(team ? columnsOf(features, {}) : columnsOf(features, input.numbering()));
  this->Steps.push_back(std::move(step));
  this->Previous = std::move(current);
}

std::vector<ArrayPointer> FeatureSeries::catalogColumns() const
{
  const Array<TrackPoint>& points = this->Tracks.points;
  const Index count = countOf(points);
  std::vector<ArrayPointer> columns = {
    makeArray<int>("Step", count, [&](Index p) { return this->FirstStep + points[p].step; }),
    makeArray<double>("Time", count, [&](Index p) { return this->Steps[points[p].step].time; }),
    makeArray<int>("TrackId", count, [&](Index p) { return points[p].track; })
  };
  for (std::size_t c = 0; c < this->Columns[0].size(); ++c)
  {
    vtkDataArray* model = this->Columns[0][c];
    const std::size_t size =
      std::size_t{ 1 } * model->GetNumberOfComponents() * model->GetDataTypeSize();
    std::vector<const std::byte*> steps;
    std::transform(this->Columns.begin(), this->Columns.end(), std::back_inserter(steps),
      [c](const auto& own) { return valuesOf<std::byte>(own.at(c)); });
    columns.push_back(
      newArray(model->GetDataType(), model->GetName(), count, model->GetNumberOfComponents()));
    forEachIndex(count, [&, bytes = valuesOf<std::byte>(columns.back())](Index p) {
      std::memcpy(bytes + p * size, steps[points[p].step] + points[p].row * size, size);
    });
  }
  columns.push_back(makeVectors("Velocity", count, [&](Index p) { return points[p].velocity; }));
  return columns;
}

void FeatureSeries::writeTables(vtkTable* catalog, vtkPolyData* tracks, vtkTable* events) const
{
  catalog->Initialize();
  tracks->Initialize();
  events->Initialize();
  for (const ArrayPointer& column : this->catalogColumns())
  {
    catalog->AddColumn(column);
    tracks->GetPointData()->AddArray(column);
  }
  writeChoice(this->Threshold, this->PeakCount, catalog);
  const Array<TrackPoint>& points = this->Tracks.points;
  const auto centroidOf = [&](Index p) {
    return this->Steps[points[p].step].shapes[points[p].row].centroid;
  };
  Array<Index> ends;
  for (const auto& [earlier, later] : this->Tracks.links)
  {
    // A link across a periodic side would be drawn through the whole box.
    const Point way = centroidOf(later) - centroidOf(earlier);
    if (shortestImage(way, this->Steps[points[later].step].metric.periods) == way)
    {
      ends.insert(ends.end(), { earlier, later });
    }
  }
  tracks->SetPoints(makePoints(countOf(points), centroidOf));
  tracks->SetVerts(makeVertices(countOf(points)));
  tracks->SetLines(makeCells(countOf(ends) / 2, 2, [&](vtkIdType i) { return ends[i]; }));
  tracks->GetPointData()->SetScalars(makeArray<int>(
    "ColorId", countOf(points), [&](Index p) { return points[p].track % ColorCount; }));

  const Array<TrackEvent>& list = this->Tracks.events;
  const Index count = countOf(list);
  events->AddColumn(
    makeArray<int>("Step", count, [&](Index e) { return this->FirstStep + list[e].step; }));
  events->AddColumn(
    makeArray<double>("Time", count, [&](Index e) { return this->Steps[list[e].step].time; }));
  events->AddColumn(makeArray<int>("Kind", count, [&](Index e) { return list[e].kind; }));
  events->AddColumn(namesOf(list));
  events->AddColumn(makeArray<int>("TrackId", count, [&](Index e) { return list[e].track; }));
  events->AddColumn(makeArray<int>("OtherTrackId", count, [&](Index e) { return list[e].other; }));
}

void FeatureSeries::writeChart(vtkPolyData* chart) const
{
  const Array<TrackPoint>& points = this->Tracks.points;
  const Array<TrackLink>& links = this->Tracks.links;
  const Index count = countOf(points);
  const Index lastTrack = std::accumulate(points.begin(), points.end(), 0,
    [](Index last, const TrackPoint& point) { return std::max(last, point.track); });
  // Two more points, which no cell uses, give the bounds a margin.
  const std::array<Point, 2> corners = { Point{ this->FirstStep - 0.5, -0.5, 0 },
    Point{ this->nextStep() - 0.5, lastTrack + 0.5, 0 } };
  const auto trackOf = [&](Index p) { return p < count ? points[p].track : 0; };
  chart->Initialize();
  chart->SetPoints(makePoints(count + 2, [&](Index p) {
    return p < count ? Point{ 1.0 * this->FirstStep + points[p].step, 1.0 * points[p].track, 0 }
                     : corners[p - count];
  }));
  chart->SetVerts(makeVertices(count));
  chart->SetLines(makeCells(countOf(links), 2,
    [&](vtkIdType i) { return i % 2 == 0 ? links[i / 2].earlier : links[i / 2].later; }));
  // A split or a merge belongs to the track that starts or ends.
  std::vector<bool> continues(count);
  for (const auto& [earlier, later] : links)
  {
    continues[later] = continues[later] || trackOf(earlier) == trackOf(later);
  }
  const auto ownerOf = [&](Index cell) {
    const TrackLink link = cell < count ? TrackLink{ cell, cell } : links[cell - count];
    return trackOf(continues[link.later] ? link.earlier : link.later);
  };
  const Index cellCount = count + countOf(links);
  chart->GetCellData()->AddArray(makeArray<int>("TrackId", cellCount, ownerOf));
  chart->GetCellData()->SetScalars(
    makeArray<int>("ColorId", cellCount, [&](Index cell) { return ownerOf(cell) % ColorCount; }));
}

void FeatureSeries::writeStep(Index step, FeatureFinder& finder, FeatureSettings settings,
  std::vector<Index> tracks, const SurfaceOutputs& surfaces,
  const std::function<void(const std::vector<ArrayPointer>&)>& writeLabels, Monitor& monitor) const
{
  std::vector<Index> wanted = std::exchange(settings.drawn, { None });
  sortUnique(wanted);
  sortUnique(tracks);
  const auto allows = [](const std::vector<Index>& ids, Index id) {
    return ids.empty() || std::binary_search(ids.begin(), ids.end(), id);
  };
  Array<Index> trackOfId;
  for (const TrackPoint& point : this->Tracks.points)
  {
    if (this->FirstStep + point.step == step)
    {
      const Index id = valuesOf<int>(this->Columns[point.step][0])[point.row];
      trackOfId.resize(id, None);
      trackOfId.push_back(point.track);
      if (allows(wanted, id) && allows(tracks, point.track))
      {
        settings.drawn.push_back(id);
      }
    }
  }
  const auto trackOf = [&](Index id) {
    return id >= 0 && id < countOf(trackOfId) ? trackOfId[id] : None;
  };

  if (const Index own = step - this->FirstStep; own >= 0 && own < countOf(this->Spared))
  {
    settings.options.spared = this->Spared[own];
  }
  settings.options.scale = this->Scales;
  const Features features = finder.find(settings, monitor);
  writeOutlines(features.catalog, settings.drawn, surfaces, trackOf);

  // A feature whose track is dropped loses its label too.
  int* const ids = valuesOf<int>(features.labels);
  writeLabels({ features.labels,
    makeArray<int>("TrackId", features.labels->GetNumberOfTuples(), [&](vtkIdType v) {
      const Index track = trackOf(ids[v]);
      ids[v] = track == None ? None : ids[v];
      return track;
    }) });
}

}
