#pragma once

#include "Base/Monitor.h"
#include "Features/FeatureField.h"

namespace isotopo
{

/// Puts together the regions that periodic sides have cut. Along each period, a region is opened at
/// the widest interval in which it has no vertex. One that goes all the way round stays as it is.
class Unwrapping
{
public:
  Unwrapping(
    const FeatureField& input, const Parts<LabeledPart>& parts, Index rowCount, Monitor& monitor);

  /// Moves vertices of a region to where they lie in the whole of it.
  void unwrap(Index row, Span<Point> positions) const;

  /// The whole periods that bring a point of an unwrapped region back into the box.
  Point shiftIntoBox(Index row, const Point& point) const;

private:
  /// In periods. Places before `opening` move on by one period; the box ends at `end`.
  struct Cut
  {
    double opening, end;
  };

  std::vector<Period> Periods;
  /// For each period and region.
  std::vector<Array<Cut>> Cuts;
};

}
