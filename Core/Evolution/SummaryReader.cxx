#include "Evolution/SummaryReader.h"

#include "Base/Parallel.h"

namespace isotopo
{

SummaryReader::SummaryReader(
  const IndexSettings& settings, IndexStore& store, IndexStore& unsaved, Series series)
  : Settings(settings)
  , Store(store)
  , Unsaved(unsaved)
  , Steps(std::move(series))
{
}

bool SummaryReader::readSummary(
  Index step, double threshold, std::optional<PairRecord>& pair, Made& made) const
{
  const Digest name = nameOfSummary(this->Steps.nameOf(step));
  const auto decode = [&](std::string_view bytes) {
    pair = decodeSummary(bytes, name, this->Settings, threshold);
  };
  try
  {
    if (this->Unsaved.read(name, decode) || this->Store.read(name, decode))
    {
      return true;
    }
  }
  catch (const DamagedRecord& fault)
  {
    made.fault = fault.what();
  }
  const std::optional<StepRecord> record = this->Steps.recordOf(step);
  std::optional<StepRecord> before = step == 0 ? std::nullopt : this->Steps.recordOf(step - 1);
  if (!record || (step > 0 && !before))
  {
    return false;
  }
  const auto earlier = before ? std::optional(std::move(before->slice)) : std::nullopt;
  made.bytes =
    encodeSummary(name, summarizeRecord(earlier, *record, this->Settings), this->Settings);
  decode(made.bytes);
  return true;
}

std::optional<PairRecord> SummaryReader::readPair(Index step, double threshold, Made& made) const
{
  std::optional<PairRecord> pair;
  if (!this->readSummary(step, threshold, pair, made) || pair)
  {
    return pair;
  }
  std::optional<StepRecord> record = this->Steps.recordOf(step);
  std::optional<StepRecord> before = step == 0 ? StepRecord() : this->Steps.recordOf(step - 1);
  if (!record || !before)
  {
    return std::nullopt;
  }
  return PairRecord{ std::move(before->slice.tree.nodes), std::move(*record) };
}

void SummaryReader::save(Index step, const Made& made)
{
  if (!made.fault.empty())
  {
    this->Steps.warn(made.fault);
  }
  const Digest name = nameOfSummary(this->Steps.nameOf(step));
  try
  {
    this->Store.save(name, made.bytes);
  }
  catch (const Error& fault)
  {
    this->Unsaved.save(name, made.bytes);
    if (!std::exchange(this->HasWarned, true))
    {
      this->Steps.warn(
        std::string("The simplified steps are kept in memory only. ") + fault.what());
    }
  }
}

void SummaryReader::inRuns(Index first, Index last,
  const std::function<void(Index step, Made&)>& read,
  const std::function<void(Index first, Index end)>& finish, Monitor& monitor)
{
  const Index length = 16 * threadCount();
  for (; first <= last; first += length)
  {
    std::vector<Made> made(std::min(length, last + 1 - first));
    forEachChunk(countOf(made), 1, [&](std::int64_t i, std::int64_t /*end*/) {
      monitor.poll();
      read(first + static_cast<Index>(i), made[i]);
    });
    for (Index i = 0; i < countOf(made); ++i)
    {
      if (!made[i].bytes.empty())
      {
        this->save(first + i, made[i]);
      }
    }
    finish(first, first + countOf(made));
  }
}

void SummaryReader::summarize(Index stepCount, Monitor& monitor)
{
  const auto read = [this](Index step, Made& made) {
    std::optional<PairRecord> none;
    this->readSummary(step, 0, none, made);
  };
  this->inRuns(
    0, stepCount - 1, read, [](Index, Index) {}, monitor);
}

std::vector<StepRecord> SummaryReader::load(
  Index first, Index last, double threshold, Monitor& monitor)
{
  std::vector<StepRecord> records(last - first + 1);
  std::vector<std::optional<PairRecord>> pairs(records.size());
  std::atomic<bool> isComplete{ true };
  const auto read = [&](Index step, Made& made) {
    const auto& pair = pairs[step - first] = this->readPair(step, threshold, made);
    if (!pair)
    {
      isComplete = false;
      return;
    }
    records[step - first].slice = simplifySlice(pair->record.slice, this->Settings, threshold);
  };
  const auto finish = [&](Index begin, Index end) {
    forEachChunk(end - begin, 1, [&](std::int64_t place, std::int64_t /*end*/) {
      const std::int64_t i = begin - first + place;
      if (i > 0 && isComplete)
      {
        records[i].thickSlice = simplifyThickSlice(*pairs[i],
          { &records[i - 1].slice.tree.nodes, &records[i].slice.tree.nodes }, this->Settings);
      }
      pairs[i].reset();
    });
  };
  this->inRuns(first, last, read, finish, monitor);
  return isComplete ? std::move(records) : std::vector<StepRecord>();
}

}
