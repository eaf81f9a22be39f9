// The regions of AMR or of a hyper-tree grid by their places, for steps whose refinement differs.
// The levels are nested, so two cells overlap just if one contains the other.
#pragma once

#include "Domain/PatchLevels.h"
#include "Features/Overlaps.h"

namespace isotopo
{

class Leaves
{
public:
  /// With a partition, all ranks call it, and each gets the leaves of some cells of level 0.
  Leaves(const FeatureField& input, const Array<Peak>& peaks, Span<const Index> ids);

  /// Whether both steps have the same level 0, and refine it by the same ratios.
  bool fits(const Leaves& other) const;

  /// A pair may be listed more than once.
  Array<SharedPart> sharedWith(const Leaves& later) const;

private:
  struct Leaf
  {
    int level;
    Index row;
    Place place;
    double volume;
  };

  void list(const PatchLayout& layout, const FeatureField& input, const Array<Peak>& peaks,
    Span<const Index> ids);
  void shareAmong(Team& team);
  Leaf parentOf(Leaf leaf) const;

  /// Calls `visit(own, other)` for each leaf that lies in one of `others`, or with `onlyFiner` in a
  /// coarser one.
  template <typename Visitor>
  void forEachInside(const Leaves& others, bool onlyFiner, const Visitor& visit) const;

  /// The numbers of cells of level 0, and then the ratio from each level to the next.
  std::vector<Place> Divisions;
  Array<Leaf> Cells;
};

}
