#pragma once

#include "Features/Leaves.h"
#include "Jobs/FeatureJob.h"

namespace isotopo
{

/// The regions of a step, kept to be compared with the next. Under MPI, all ranks make every call.
class HeldRegions
{
public:
  HeldRegions(const FeatureJob& job, const Catalog& catalog, Array<Index> labels);

  const Array<Peak>& peaks() const { return this->Peaks; }

  /// Whether both steps have the same coarsest level, if they are AMR.
  bool fits(const HeldRegions& later) const
  {
    return !this->Cells || this->Cells->fits(*later.Cells);
  }

  /// `job` and `labeling` are those of `later`.
  Array<SharedPart> sharedWith(const HeldRegions& later, const FeatureJob& job,
    const Labeling& labeling, Monitor& monitor) const;

  /// For each region, the id of the next step's most persistent peak in it, or None if none has
  /// the `least` persistence. The tree is the job's, and has `peakCount` ranked peaks.
  Array<Index> findHeirs(const FeatureJob& job, const PeakTree& tree, Index peakCount, double least,
    Monitor& monitor) const;

private:
  Array<SharedPart> overlap(const FeatureJob& job, const Labeling& labeling,
    const std::optional<Leaves>& leaves, Monitor& monitor) const;

  Array<Peak> Peaks;
  Array<Index> Labels;
  /// In their place, beyond memory.
  std::shared_ptr<const StoredLabels> Stored;
  Numbering Vertices;
  /// For AMR and hyper-tree grids, whose vertices differ from step to step.
  std::optional<Leaves> Cells;
};

}
