// Trees, Reeb graphs and critical points as the columns that docs/filters.md defines. An Analysis
// is the job that keeps its work.
#pragma once

#include "Analysis/Analysis.h"
#include "ContourTree/CriticalPoints.h"
#include "ContourTree/MergeTrees.h"
#include "ContourTree/PathSeeds.h"
#include "Domain/Numbering.h"
#include "Graph/Charts.h"
#include "Graph/Layout.h"
#include "Graph/Reduction.h"
#include "Jobs/Columns.h"

namespace isotopo
{

void describeNodes(const MeasuredGraph& measured, const Numbering& numbering, Columns& columns);

/// The columns of the arcs come in three parts, since a caller may free the regions early.
void describeArcs(const MeasuredGraph& measured, const Branches& branches,
  const Numbering& numbering, Columns& columns);
void describeRegions(const MeasuredGraph& measured, Columns& columns);
void describeShapes(const MeasuredGraph& measured, const Branches& branches, Columns& columns);

/// For a caller who has asked for a contour tree.
std::string noteOnLoops(Index count);

/// Of `field`, only the type is used.
void describeCriticalPoints(const Array<CriticalPoint>& points, const Field& field,
  const Numbering& numbering, Columns& columns);

}
