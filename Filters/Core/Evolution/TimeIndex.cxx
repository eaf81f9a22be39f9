#include "Evolution/TimeIndex.h"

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

Array<std::byte> copyOf(const Field& field, VertexId count)
{
  Array<std::byte> bytes(count * field.valueSize());
  std::memcpy(bytes.data(), field.bytes(), bytes.size());
  return bytes;
}

}

TimeIndex::TimeIndex(
  Index stepCount, Connectivity connectivity, std::filesystem::path folder, Warn warn)
  : Store(std::move(folder))
  , Warning(std::move(warn))
  , Settings{ {}, connectivity, 0, {} }
  , Names(stepCount)
  , BoxNames(stepCount)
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

Digest TimeIndex::provide(const IndexSettings& settings, const Field& field, const Digest& digest,
  bool isFirst, Monitor& monitor)
{
  const Digest name =
    nameOfRecord(settings, isFirst ? std::nullopt : std::optional(this->Previous.digest), digest);
  std::optional<StepRecord> record = this->lookUp(name, settings);
  const Field previous = field.over(this->Previous.values);
  if (!record && this->Elsewhere)
  {
    this->Elsewhere(name, settings, isFirst ? nullptr : &previous, field);
    return name;
  }
  if (!record)
  {
    Monitor quiet = monitor.withoutProgress();
    record = indexStep(settings, isFirst ? nullptr : &previous,
      this->Previous.tree ? &*this->Previous.tree : nullptr, field, quiet);
    this->save(name, encodeRecord(name, *record, settings));
  }
  this->CurrentTree = std::move(record->slice.tree);
  return name;
}

void TimeIndex::addStep(
  Index step, const Grid& grid, const Field& field, const std::optional<Box>& box, Monitor& monitor)
{
  field.checkCovers(grid.vertexCount());
  this->checkSame(step, grid, field);
  const Digest digest = digestOfValues(field, grid.vertexCount());
  this->CurrentTree.reset();
  if (this->canRecord(step) && !this->Names[step])
  {
    this->Names[step] = this->provide(this->Settings, field, digest, step == 0, monitor);
  }
  if (this->canRecord(step) && this->lacksBox(step))
  {
    IndexSettings boxed = this->Settings;
    boxed.box = box;
    this->BoxNames[step] = this->provide(boxed, field, digest, false, monitor);
  }
  this->hold({ step, digest, copyOf(field, grid.vertexCount()), std::move(this->CurrentTree) });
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
  const TreeType type = this->Settings.type;
  for (Held* held : { before, &current })
  {
    if (held && !held->regions)
    {
      held->regions.emplace(type, *held->data, quiet);
    }
  }
  StepRecord record;
  inParallel(
    [&] {
      record.slice = summarizeSlice(current.regions->tree, current.regions->arcOfVertex, geometry);
    },
    [&] {
      record.thickSlice = before
        ? joinRegions(type, { &*before->data, &*current.data },
            { &*before->regions, &*current.regions }, withBox, gapless, quiet)
        : ThickSlice();
    });
  this->save(name, encodeRecord(name, record, this->Settings));
  return name;
}

void TimeIndex::addStep(Index step, TreeType type, SeriesStep data, const Geometry& geometry,
  const GaplessDomain& gapless, Monitor& monitor)
{
  this->Settings = regionSettings(type, data, geometry);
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

std::vector<StepRecord> TimeIndex::load(Index first, Index last, Monitor& monitor)
{
  std::vector<StepRecord> records(last - first + 1);
  std::atomic<bool> complete{ true };
  forEachChunk(countOf(records), 1, [&](std::int64_t i, std::int64_t /*end*/) {
    monitor.poll();
    const std::int64_t step = first + i;
    std::optional<Digest>& name =
      step > this->BoxFirst && step <= this->BoxLast ? this->BoxNames[step] : this->Names[step];
    std::optional<StepRecord> record;
    try
    {
      record = this->Store.load(*name, this->Settings);
    }
    catch (const DamagedRecord&)
    {
      // addStep() will meet it again, and warn.
    }
    if (record)
    {
      records[i] = std::move(*record);
      return;
    }
    name.reset();
    complete = false;
  });
  this->LossesInARow = complete ? 0 : this->LossesInARow + 1;
  if (this->LossesInARow > 2)
  {
    throw Error("Files keep vanishing from the index folder, or are damaged as soon as they are "
                "written. Choose another IndexDirectory.");
  }
  return complete ? std::move(records) : std::vector<StepRecord>();
}

}
