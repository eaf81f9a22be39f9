// The index's record for the regions above an isovalue: the split trees of a step and of its thick
// slice. Regions below mirror this with join trees. Such trees are valid on any domain.
//
// Each step gets one more vertex, its *ground*, which has the lowest value that the type can hold.
// It is joined to the minimum of each component of the domain, and to the next step's ground. So
// there is one tree however the gaps part the domain, and a component lasts below its minimum.
#pragma once

#include "Evolution/SeriesStep.h"

namespace isotopo
{

/// The settings for a series of such steps. `type` is Split or Join.
IndexSettings regionSettings(TreeType type, const SeriesStep& step, const Geometry& geometry);

/// A step's tree with its ground.
struct StepRegions
{
  StepRegions(TreeType type, const SeriesStep& step, Monitor& monitor);

  Graph tree;
  Array<Index> arcOfVertex;
};

/// The thick slice between two steps. It has each edge of space and time between two vertices that
/// are no gaps. `withBox` records contact with the steps' boxes.
ThickSlice joinRegions(TreeType type, const StepsOfSlice& steps,
  const BySide<const StepRegions*>& regions, bool withBox, const GaplessDomain& gapless,
  Monitor& monitor);

}
