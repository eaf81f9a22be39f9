// The index's record for contours on any domain but a whole grid: the Reeb graphs of a step and of
// its thick slice, and where the arcs of both steps run in that. Reeb/GraphMerge.h needs no more.
#pragma once

#include "Evolution/SeriesStep.h"

namespace isotopo
{

/// The settings for a series of such steps.
IndexSettings graphSettings(const SeriesStep& step, const Geometry& geometry);

/// The thick slice between two steps, which have these Reeb graphs. `withBox` records contact with
/// the steps' boxes.
ThickSlice joinGraphs(const StepsOfSlice& steps, const BySide<const Graph*>& graphs, bool withBox,
  const GaplessDomain& gapless, Monitor& monitor);

}
