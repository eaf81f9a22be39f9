#include "Evolution/TimeIndex.h"

#include "Analysis/ComputeGraph.h"
#include "Base/Parallel.h"

namespace isotopo
{
namespace
{

std::string describe(const std::vector<VertexId>& extents)
{
  std::string text;
  for (const VertexId extent : extents)
  {
    text += (text.empty() ? "" : " x ") + std::to_string(extent);
  }
  return text;
}

}

TimeIndex::TimeIndex(
  Index stepCount, Connectivity connectivity, std::filesystem::path folder, Warn warn)
  : Store(std::move(folder))
  , Warning(std::move(warn))
  , Settings{ {}, connectivity, 0, {} }
  , Names(stepCount)
  , BoxNames(stepCount)
  , Lost(stepCount)
{
}

void TimeIndex::needBox(Index first, Index last, const std::array<double, 6>& identity)
{
  if (std::tie(first, last, identity) != std::tie(this->BoxFirst, this->BoxLast, this->BoxIdentity))
  {
    this->Previous = {}; // A run that was aborted may have left a step with another box.
  }
  this->BoxFirst = first;
  this->BoxLast = last;
  if (std::exchange(this->BoxIdentity, identity) != identity)
  {
    this->BoxNames.assign(this->Names.size(), std::nullopt);
  }
}

Index TimeIndex::nextStep() const
{
  for (Index step = 0; step < countOf(this->Names); ++step)
  {
    if (!this->Names[step] || this->lacksBox(step))
    {
      return this->canRecord(step) ? step : step - 1;
    }
  }
  return None;
}

double TimeIndex::progress() const
{
  return this->nextStep() == None ? 1
                                  : static_cast<double>(this->nextStep()) / countOf(this->Names);
}

void TimeIndex::checkSame(Index step, const Grid& grid, const Field& field)
{
  if (this->Settings.extents.empty())
  {
    this->Settings.extents = grid.extents();
    this->Settings.valueType = field.typeCode();
  }
  if (grid.extents() != this->Settings.extents)
  {
    throw Error("The grid changes in time: it has " + describe(grid.extents()) +
      " points at step " + std::to_string(step) + ", and " + describe(this->Settings.extents) +
      " at others. Apply Resample With Dataset or Resample To Image first.");
  }
  if (field.typeCode() != this->Settings.valueType)
  {
    refuseChangeOfType(step);
  }
}

std::optional<StepRecord> TimeIndex::lookUp(const Digest& name, const IndexSettings& settings)
{
  std::optional<StepRecord> record;
  try
  {
    record = this->Store.load(name, settings);
  }
  catch (const DamagedRecord& fault)
  {
    this->Warning(fault.what());
  }
  this->ComputedCount += record ? 0 : 1;
  return record;
}

Digest TimeIndex::provide(
  Held& current, const IndexSettings& settings, const Field& field, Monitor& monitor)
{
  Held* const before = current.step == 0 ? nullptr : &this->Previous;
  const Digest name =
    nameOfRecord(settings, before ? std::optional(before->digest) : std::nullopt, current.digest);
  if (this->lookUp(name, settings))
  {
    return name;
  }
  const Field previous = field.over(this->Previous.values);
  if (this->Elsewhere)
  {
    this->Elsewhere(name, settings, before ? &previous : nullptr, field);
    return name;
  }
  Monitor quiet = monitor.withoutProgress();
  const auto withTree = [&](Held& held, const Field& values) {
    if (!held.tree)
    {
      held.tree = treeOfStep(settings, values, quiet);
    }
    return GridStep{ values, &*held.tree };
  };
  const auto earlier = before ? std::optional(withTree(*before, previous)) : std::nullopt;
  this->save(name,
    encodeRecord(name, recordStep(settings, earlier, withTree(current, field), quiet), settings));
  return name;
}

void TimeIndex::addStep(
  Index step, const Grid& grid, const Field& field, const std::optional<Box>& box, Monitor& monitor)
{
  field.checkCovers(grid.vertexCount());
  this->checkSame(step, grid, field);
  Held current{ step, digestOfValues(field, grid.vertexCount()), {}, {} };
  if (this->canRecord(step) && !this->Names[step])
  {
    this->Names[step] = this->provide(current, this->Settings, field, monitor);
  }
  if (this->canRecord(step) && this->lacksBox(step))
  {
    IndexSettings boxed = this->Settings;
    boxed.box = box;
    this->BoxNames[step] = this->provide(current, boxed, field, monitor);
  }
  // Fresh memory is slower to fill than that of the step before.
  current.values = std::move(this->Previous.values);
  current.values.resize(grid.vertexCount() * field.valueSize());
  std::memcpy(current.values.data(), field.bytes(), current.values.size());
  this->hold(std::move(current));
}

Digest TimeIndex::provide(Held& current, bool withBox, const Geometry& geometry,
  const GaplessDomain& gapless, Monitor& monitor)
{
  Held* const before = current.step == 0 ? nullptr : &this->Previous;
  const auto digestOfStep = [withBox](const Held& held) {
    return withBox ? digestOfItems(std::array{ held.digest, digestOfItems(held.data->inBox) })
                   : held.digest;
  };
  const Digest name = nameOfRecord(this->Settings,
    before ? std::optional(digestOfStep(*before)) : std::nullopt, digestOfStep(current));
  if (this->lookUp(name, this->Settings))
  {
    return name;
  }
  Monitor quiet = monitor.withoutProgress();
  const StepRecord record = this->recordGraphs(before, current, withBox, geometry, gapless, quiet);
  this->save(name, encodeRecord(name, record, this->Settings));
  return name;
}

StepRecord TimeIndex::recordGraphs(Held* before, Held& current, bool withBox,
  const Geometry& geometry, const GaplessDomain& gapless, Monitor& monitor) const
{
  const TreeType type = this->Settings.type;
  for (Held* held : { before, &current })
  {
    if (held && !held->tree && type == TreeType::Contour)
    {
      held->tree = computeGraph(held->data->space->domain, held->data->field(), {}, monitor);
    }
    if (held && !held->regions && type != TreeType::Contour)
    {
      held->regions.emplace(type, *held->data, monitor);
    }
  }
  const auto summarize = [&] {
    return current.tree
      ? summarizeSlice(current.tree->graph, current.tree->arcOfVertex, geometry)
      : summarizeSlice(current.regions->tree, current.regions->arcOfVertex, geometry);
  };
  if (!before)
  {
    return { summarize(), {} };
  }
  const StepsOfSlice steps = { &*before->data, &*current.data };
  StepRecord record;
  inParallel([&] { record.slice = summarize(); },
    [&] {
      record.thickSlice = current.tree
        ? joinGraphs(
            steps, { &before->tree->graph, &current.tree->graph }, withBox, gapless, monitor)
        : joinRegions(
            type, steps, { &*before->regions, &*current.regions }, withBox, gapless, monitor);
    });
  return record;
}

void TimeIndex::addStep(Index step, TreeType type, SeriesStep data, const Geometry& geometry,
  const GaplessDomain& gapless, Monitor& monitor)
{
  if (this->Settings.isWholeGrid())
  {
    this->Names.assign(this->Names.size(), std::nullopt);
    this->BoxNames = this->Names;
    this->Previous = {};
  }
  this->Settings = type == TreeType::Contour ? graphSettings(data, geometry)
                                             : regionSettings(type, data, geometry);
  const std::array digests = { digestOfItems(data.values), data.space->digest,
    digestOfPositions(geometry, data.vertexCount()), digestOfItems(data.space->boundary) };
  Held current{ step, digestOfItems(digests), {}, {}, std::move(data) };
  if (this->canRecord(step) && !this->Names[step])
  {
    this->Names[step] = this->provide(current, false, geometry, gapless, monitor);
  }
  if (this->canRecord(step) && this->lacksBox(step))
  {
    this->BoxNames[step] = this->provide(current, true, geometry, gapless, monitor);
  }
  this->hold(std::move(current));
}

void TimeIndex::hold(Held current)
{
  this->Previous = std::move(current);
  if (this->nextStep() == None)
  {
    this->Previous = {};
  }
}

std::optional<StepRecord> TimeIndex::loadRecord(Index step)
{
  std::optional<StepRecord> record;
  try
  {
    record = this->Store.load(*this->nameAt(step), this->Settings);
  }
  catch (const DamagedRecord&)
  {
    // addStep() will meet it again, and warn.
  }
  if (!record)
  {
    this->Lost[step] = true;
  }
  return record;
}

bool TimeIndex::forgetLost()
{
  bool hasAny = false;
  for (Index step = 0; step < countOf(this->Lost); ++step)
  {
    if (this->Lost[step].exchange(false))
    {
      this->nameAt(step).reset();
      hasAny = true;
    }
  }
  this->LossesInARow = hasAny ? this->LossesInARow + 1 : 0;
  if (this->LossesInARow > 2)
  {
    throw Error("Files keep vanishing from the index folder, or are damaged as soon as they are "
                "written. Choose another IndexDirectory.");
  }
  return hasAny;
}

std::vector<StepRecord> TimeIndex::load(Index first, Index last, Monitor& monitor)
{
  std::vector<StepRecord> records(last - first + 1);
  forEachChunk(countOf(records), 1, [&](std::int64_t i, std::int64_t /*end*/) {
    monitor.poll();
    records[i] = this->loadRecord(first + static_cast<Index>(i)).value_or(StepRecord());
  });
  return this->forgetLost() ? std::vector<StepRecord>() : std::move(records);
}

std::vector<StepRecord> TimeIndex::loadSimplified(
  Index first, Index last, double threshold, Monitor& monitor)
{
  SummaryReader reader(this->Settings, this->Store, this->Unsaved,
    { [this](Index step) { return *this->nameAt(step); },
      [this](Index step) { return this->loadRecord(step); }, this->Warning });
  if (!this->IsSummarized)
  {
    reader.summarize(countOf(this->Names), monitor);
    this->IsSummarized = true;
  }
  std::vector<StepRecord> records = reader.load(first, last, threshold, monitor);
  return this->forgetLost() ? std::vector<StepRecord>() : std::move(records);
}

}
