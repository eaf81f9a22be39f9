#pragma once

#include "Evolution/StepRecord.h"

namespace isotopo
{

/// A number of vertices, and the sum of their grid indices or positions.
struct Moments
{
  double count;
  Point sum;

  Point center() const
  {
    const double divisor = this->count > 0 ? this->count : 1;
    return { this->sum.x / divisor, this->sum.y / divisor, this->sum.z / divisor };
  }
};

/// Of an entry in a slice's regions.
Moments momentsOf(const Slice& slice, Index region);

/// In a periodic domain, the part counts where it is nearest to the sum so far.
inline void addMoments(
  Moments& sum, Moments part, double factor, const std::vector<Period>& periods)
{
  if (!periods.empty() && sum.count > 0)
  {
    part.sum = part.count * (sum.center() + shortestImage(part.center() - sum.center(), periods));
  }
  sum = { sum.count + factor * part.count, sum.sum + factor * part.sum };
}

/// For each node, the sum of all that hangs from it in a forest of the slice's arcs.
Array<Moments> sumHanging(
  const Slice& slice, const RootedForest& forest, const std::vector<Period>& periods);

/// Estimates what the contours of a step's arcs enclose: a region's own vertices, or the smaller
/// side of a contour. An arc's vertices are shared out between its two sides by the isovalue. A
/// contour on a loop, or between loops, has no inside, and gets half of its arc's vertices.
class Enclosures
{
public:
  Enclosures(const Slice& slice, const IndexSettings& settings);

  Moments inside(Index a, double isovalue) const;

  /// The counts at the lower and the upper end of an arc, on the side that is inside at its middle.
  BySide<double> countsAtEnds(Index a) const;

private:
  void root(const std::vector<bool>& pinned);
  std::vector<bool> findMiddles() const;
  bool isAtGround(const Arc& arc) const;

  /// The end of the arc that is farther from the root, if it hangs from one.
  std::optional<Side> leafSideOf(Index a) const;
  const Moments& total() const;

  const Slice& Source;
  const IndexSettings& Settings;
  Field Type;
  RootedForest Forest;
  Array<Moments> Subtrees;
};

}
