#pragma once

#include "Adapt/SeriesReader.h"
#include "Evolution/ReebWindow.h"
#include "Evolution/TimeIndex.h"

namespace isotopo
{

/// Makes the graphs of any window of a series: from the index where that can serve, and otherwise
/// from the window's own steps. The caller asks nextStep() what to read, and passes it to
/// addStep().
class WindowSource
{
public:
  /// A window's first and last step, and its box if it has one.
  using Scope = std::tuple<Index, Index, std::optional<BoxBounds>>;

  WindowSource(Index stepCount, TreeType type, const InputOptions& options,
    const std::string& folder, const TimeIndex::Warn& warn);

  TimeIndex& index() { return this->Records; }

  /// Returns whether it has changed.
  bool setScope(const Scope& scope);

  /// None if no further step is needed.
  Index nextStep() const;
  void addStep(Index step, const Input& input, Monitor& monitor);

  /// With a `threshold` above 0, the index's steps are simplified before they are merged. Null if
  /// records were lost, and nextStep() asks for their steps again.
  std::shared_ptr<const WindowGraphs> graphs(double threshold, Monitor& monitor);

  /// The index's tree of one step. Nothing if it was lost, as above.
  std::optional<Graph> treeOf(Index step, Monitor& monitor);

  /// Throws an Error if a step that is read again no longer fits the series.
  void checkShown(Index step, const Input& input);

private:
  void addToIndex(Index step, const Input& input, Monitor& monitor);
  void addToReebWindow(Index step, const Input& input, Monitor& monitor);

  TreeType Type;
  bool IsSimplicial;
  TimeIndex::Warn Warning;
  TimeIndex Records;
  SeriesReader Reader;
  Scope Wanted{ None, None, std::nullopt };
  /// Its records stay valid while no box is asked for.
  BoxBounds LastBox{};
  /// Set once a step has shown that the index cannot serve.
  std::optional<ReebWindow> Direct;
  std::shared_ptr<const WindowGraphs> Result;
  double ThresholdOfResult = 0;
};

}
