// Charts of a graph, or of any subset of its arcs.
#pragma once

#include "Graph/Graph.h"

namespace isotopo
{

/// An arc as a row of a table. Nodes and branches keep the numbers that they have in the whole
/// graph.
struct ArcRow
{
  Arc ends;
  BySide<double> values;
  Index branch;
  double volume;
  double importance;
  Index genus;
};

struct BranchTable
{
  /// One row for each branch, which sums up its arcs, in ascending order of branches.
  Array<ArcRow> rows;
  Array<Index> rowOfArc;
};

BranchTable groupByBranch(const Array<ArcRow>& arcs);

/// The same, but a branch that zigzags has a row for each monotone run of its arcs. In a component,
/// each row but the first shares a node with an earlier one.
BranchTable groupByRun(const Array<ArcRow>& arcs);

struct SpectrumRow
{
  double isovalue;
  Index contourCount;
  /// None if some contour has no genus.
  std::int64_t totalGenus;
};

/// The number of contours and their total genus, as a step function of the isovalue. Each range in
/// which no arc begins or ends gets two rows, just inside its ends, so that a line through the rows
/// draws the steps.
Array<SpectrumRow> contourSpectrum(const Array<ArcRow>& arcs);

}
