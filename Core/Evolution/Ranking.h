#pragma once

#include "Evolution/Window.h"

namespace isotopo
{

enum class RankBy
{
  Width,
  Size,
  LifeSpan
};

/// Measures and orders the matches of any query on one window, which must outlive it.
class Ranking
{
public:
  explicit Ranking(const Window& window);

  /// Sets each match's `size` and `lifeSpan`, and puts the greatest first. Ties in those two go by
  /// the product of width, size and extra contours. Further ties keep their order.
  void apply(std::vector<Match>& matches, RankBy criterion) const;

private:
  /// A size that is linear in the isovalue's place in the window's range, and of how many contours
  /// it is the sum.
  struct Line
  {
    double base, slope;
    Index count;

    Line operator-() const { return { -this->base, -this->slope, -this->count }; }
    void operator+=(const Line& other)
    {
      this->base += other.base;
      this->slope += other.slope;
      this->count += other.count;
    }
  };

  double placeOf(double value) const;
  Array<Line> linesOf(Index step) const;

  const Window& Source;
  BySide<double> Range;
  /// For each arc of the window.
  Array<Line> Sizes;
  Array<Index> LifeSpans;
};

}
