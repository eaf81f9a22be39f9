#pragma once

#include "Evolution/GraphRecord.h"
#include "Evolution/RegionRecord.h"
#include "Evolution/SummaryReader.h"

namespace isotopo
{

/// Finds or computes the record of each step of a series. The caller asks nextStep() which step to
/// read, and passes it to addStep().
///
/// Only the values can tell whether a stored record belongs to this series, so each step is read
/// once, even if nothing has to be computed. The values of just one step are kept.
class TimeIndex
{
public:
  using Warn = std::function<void(const std::string&)>;

  TimeIndex(Index stepCount, Connectivity connectivity, std::filesystem::path folder, Warn warn);

  /// With a delegate, the index computes no record itself. It calls the delegate with the name of
  /// each missing record and the arguments of indexStep(). The record must be passed to save()
  /// before load() needs it.
  using Delegate = std::function<void(
    const Digest&, const IndexSettings&, const Field* previous, const Field& current)>;
  void setDelegate(Delegate delegate) { this->Elsewhere = std::move(delegate); }
  void save(const Digest& name, std::string bytes) { this->Store.save(name, std::move(bytes)); }

  /// Asks for records that also tell of contact with a box, from step `first` to step `last`; for
  /// none if `first` > `last`. `identity` identifies the box: when it changes, the records of the
  /// former box are no longer used.
  void needBox(Index first, Index last, const std::array<double, 6>& identity);

  /// The step that must be added next, or None if all records are known.
  Index nextStep() const;

  /// The share of the records that are known.
  double progress() const;

  /// Throws an Error if the step's grid or type is not that of the others.
  void addStep(Index step, const Grid& grid, const Field& field, const std::optional<Box>& box,
    Monitor& monitor);

  /// The same on any domain, for contours or regions. The delegate is not used. The records of a
  /// whole grid that were added before are forgotten.
  void addStep(Index step, TreeType type, SeriesStep data, const Geometry& geometry,
    const GaplessDomain& gapless, Monitor& monitor);

  /// How many records were not in the store, and had to be computed.
  int computedCount() const { return this->ComputedCount; }

  const IndexSettings& settings() const { return this->Settings; }

  /// The records of a run of steps. If any was lost since it was added, the result is empty and
  /// nextStep() asks for it again.
  std::vector<StepRecord> load(Index first, Index last, Monitor& monitor);

  /// The same, each simplified by a `threshold` above 0. The first call adds a summary of every
  /// record to the store, from which this and later calls read far less than the records.
  std::vector<StepRecord> loadSimplified(
    Index first, Index last, double threshold, Monitor& monitor);

private:
  std::optional<Digest>& nameAt(Index step)
  {
    return step > this->BoxFirst && step <= this->BoxLast ? this->BoxNames[step]
                                                          : this->Names[step];
  }
  /// Nothing if it was lost.
  std::optional<StepRecord> loadRecord(Index step);
  /// Makes nextStep() ask for the steps whose records were lost, and returns whether there are any.
  bool forgetLost();

  bool lacksBox(Index step) const
  {
    return step > this->BoxFirst && step <= this->BoxLast && !this->BoxNames[step];
  }
  bool canRecord(Index step) const { return step == 0 || this->Previous.step == step - 1; }
  void checkSame(Index step, const Grid& grid, const Field& field);

  /// Nothing if the record has to be computed.
  std::optional<StepRecord> lookUp(const Digest& name, const IndexSettings& settings);

  IndexStore Store;
  Warn Warning;
  Delegate Elsewhere;
  IndexSettings Settings;
  std::vector<std::optional<Digest>> Names, BoxNames;
  Index BoxFirst = 0;
  Index BoxLast = None;
  std::array<double, 6> BoxIdentity{};

  struct Held
  {
    Index step = None;
    Digest digest{};
    Array<std::byte> values;
    /// It is computed only when a record needs it.
    std::optional<SegmentedGraph> tree;
    /// Unless it is a whole grid, instead of the values.
    std::optional<SeriesStep> data = {};
    /// For regions, instead of the tree.
    std::optional<StepRegions> regions = {};
  } Previous;
  Digest provide(
    Held& current, const IndexSettings& settings, const Field& field, Monitor& monitor);
  Digest provide(Held& current, bool withBox, const Geometry& geometry,
    const GaplessDomain& gapless, Monitor& monitor);
  StepRecord recordGraphs(Held* before, Held& current, bool withBox, const Geometry& geometry,
    const GaplessDomain& gapless, Monitor& monitor) const;
  void hold(Held current);

  int ComputedCount = 0;
  /// For each step, whether loadRecord() has missed it. Threads share it.
  std::vector<std::atomic<bool>> Lost;
  int LossesInARow = 0;
  /// The summaries that the folder has refused.
  IndexStore Unsaved;
  bool IsSummarized = false;
};

}
