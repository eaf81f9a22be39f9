#pragma once

#include "Evolution/SpaceTimeGraph.h"
#include "Evolution/StepRecord.h"

namespace isotopo
{

/// All that a query needs to know of a run of steps.
struct WindowGraphs
{
  IndexSettings settings;
  std::vector<StepRecord> records;
  /// For each step but the first, the graph of it and the step before.
  std::vector<SpaceTimeGraph> thickSlices;
  SpaceTimeGraph whole;
  /// For each of its arcs, a number that is 0 unless it touches the boundary, or the box.
  Array<Index> atWalls, inBox;
  /// Of `whole`.
  RootedForest forest;
};

/// Throws an Error that blames the index.
void requireFit(bool fits);

/// The tree of a record's thick slice, with all its nodes. `steps` has a third entry, for the nodes
/// that neither step has. Throws an Error if the record does not fit the nodes of the step before.
SpaceTimeGraph expandThickSlice(
  const Array<SortKey>& nodesBefore, const StepRecord& record, VertexId vertexCount);

/// Merges the stored graphs of two or more steps.
WindowGraphs mergeRecords(
  IndexSettings settings, std::vector<StepRecord> records, Monitor& monitor);

}
