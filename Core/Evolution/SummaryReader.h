#pragma once

#include "Evolution/IndexStore.h"

namespace isotopo
{

/// Reads the steps of a series, simplified by a threshold. Where it can, it reads a step's summary
/// instead of its record. A summary that is missing or damaged is made from the records.
class SummaryReader
{
public:
  /// Several threads call the first two at once.
  struct Series
  {
    std::function<Digest(Index step)> nameOf;
    /// Nothing if the record was lost.
    std::function<std::optional<StepRecord>(Index step)> recordOf;
    std::function<void(const std::string&)> warn;
  };

  /// The summaries that `store` refuses go to `unsaved`.
  SummaryReader(
    const IndexSettings& settings, IndexStore& store, IndexStore& unsaved, Series series);

  /// Makes the summaries that are missing.
  void summarize(Index stepCount, Monitor& monitor);

  /// The result is empty if a record that it needs was lost.
  std::vector<StepRecord> load(Index first, Index last, double threshold, Monitor& monitor);

private:
  /// A summary that was made and is yet to be saved, and why it had to be if the file was damaged.
  struct Made
  {
    std::string bytes, fault;
  };

  /// Returns false if a record was lost. `pair` is left empty if the summary has none that serves.
  bool readSummary(Index step, double threshold, std::optional<PairRecord>& pair, Made& made) const;
  std::optional<PairRecord> readPair(Index step, double threshold, Made& made) const;

  /// Calls `read` in parallel for some steps, then saves what it made, and then calls `finish` with
  /// that run of steps. That bounds the memory.
  void inRuns(Index first, Index last, const std::function<void(Index step, Made&)>& read,
    const std::function<void(Index first, Index end)>& finish, Monitor& monitor);
  void save(Index step, const Made& made);

  const IndexSettings& Settings;
  IndexStore& Store;
  IndexStore& Unsaved;
  Series Steps;
  bool HasWarned = false;
};

}
