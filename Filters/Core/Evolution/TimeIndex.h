#pragma once

#include "Evolution/IndexStore.h"
#include "Evolution/RegionRecord.h"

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

  /// The same for regions, on any domain: `type` is Split or Join. The delegate is not used.
  void addStep(Index step, TreeType type, SeriesStep data, const Geometry& geometry,
    const GaplessDomain& gapless, Monitor& monitor);

  /// How many records were not in the store, and had to be computed.
  int computedCount() const { return this->ComputedCount; }

  const IndexSettings& settings() const { return this->Settings; }

  /// The records of a run of steps. If any was lost since it was added, the result is empty and
  /// nextStep() asks for it again.
  std::vector<StepRecord> load(Index first, Index last, Monitor& monitor);

private:
  bool lacksBox(Index step) const
  {
    return step > this->BoxFirst && step <= this->BoxLast && !this->BoxNames[step];
  }
  bool canRecord(Index step) const { return step == 0 || this->Previous.step == step - 1; }
  void checkSame(Index step, const Grid& grid, const Field& field);

  /// Nothing if the record has to be computed.
  std::optional<StepRecord> lookUp(const Digest& name, const IndexSettings& settings);
  Digest provide(const IndexSettings& settings, const Field& field, const Digest& digest,
    bool isFirst, Monitor& monitor);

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
    std::optional<Graph> tree;
    /// For regions, instead of the last two. The tree is computed only when a record needs it.
    std::optional<SeriesStep> data = {};
    std::optional<StepRegions> regions = {};
  } Previous;
  Digest provide(Held& current, bool withBox, const Geometry& geometry,
    const GaplessDomain& gapless, Monitor& monitor);
  void hold(Held current);

  std::optional<Graph> CurrentTree;
  int ComputedCount = 0;
  int LossesInARow = 0;
};

}
