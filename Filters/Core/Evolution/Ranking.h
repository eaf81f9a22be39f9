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

  /// Sets each match's `size` and `lifeSpan`, and puts the greatest first. Ties keep their order,
  /// so the widest of them stays first.
  void apply(std::vector<Match>& matches, RankBy criterion) const;

private:
  /// A size that is linear in the isovalue's place in the window's range.
  struct Line
  {
    double base, slope;

    Line operator-() const { return { -this->base, -this->slope }; }
    void operator+=(const Line& other)
    {
      this->base += other.base;
      this->slope += other.slope;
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
