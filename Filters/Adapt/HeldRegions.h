#pragma once

#include "Adapt/FeatureFinder.h"
#include "Features/Leaves.h"

namespace isotopo
{

/// The regions of a step, kept to be compared with the next. Under MPI, all ranks make every call.
class HeldRegions
{
public:
  HeldRegions(const FeatureFinder& finder, const Features& features);

  const Array<Peak>& peaks() const { return this->Peaks; }

  /// Whether both steps have the same coarsest level, if they are AMR.
  bool fits(const HeldRegions& later) const
  {
    return !this->Cells || this->Cells->fits(*later.Cells);
  }

  /// `finder` and `labeling` are those of `later`.
  Array<SharedPart> sharedWith(const HeldRegions& later, const FeatureFinder& finder,
    const Labeling& labeling, Monitor& monitor) const;

  /// For each region, the id of the next step's most persistent peak in it, or None if none has
  /// the `least` persistence. The tree is the finder's, and has `peakCount` ranked peaks.
  Array<Index> findHeirs(const FeatureFinder& finder, const PeakTree& tree, Index peakCount,
    double least, Monitor& monitor) const;

private:
  Array<SharedPart> overlap(const FeatureFinder& finder, const Labeling& labeling,
    const std::optional<Leaves>& leaves, Monitor& monitor) const;

  Array<Peak> Peaks;
  ArrayPointer Labels;
  Numbering Vertices;
  /// For AMR and hyper-tree grids, whose vertices differ from step to step.
  std::optional<Leaves> Cells;
};

}
