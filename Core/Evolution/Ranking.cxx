#include "Evolution/Ranking.h"

#include "Contours/Contour.h"
#include "Evolution/Enclosures.h"

#include <cmath>

namespace isotopo
{

// Along an arc of a step, the estimate of a size is linear. Such lines add up along the window's
// arcs as counts do, so no match has to be followed through the steps.
Ranking::Ranking(const Window& window)
  : Source(window)
  , Range(window.finiteRange())
{
  const auto sumSizes = [&] {
    ArcSums<Line> sums(window.graph());
    forEachChunkInOrder(window.stepCount(), 1, [&](std::int64_t first, std::int64_t /*end*/) {
      const auto step = static_cast<Index>(first);
      return [&window, &sums, step, lines = this->linesOf(step)] {
        const Array<Arc>& arcs = window.keptArcsOf(step);
        for (Index a = 0; a < countOf(arcs); ++a)
        {
          if (arcs[a].exists())
          {
            sums.add(window.graph().steps[step], a, arcs[a], lines[window.modelOf(step, a)]);
          }
        }
      };
    });
    this->Sizes = sums.solve(window.forest());
  };
  inParallel(sumSizes, [&] { this->LifeSpans = window.measureLifeSpans(); });
}

double Ranking::placeOf(double value) const
{
  return (value / 2 - this->Range[Lower] / 2) / (this->Range[Upper] / 2 - this->Range[Lower] / 2);
}

Array<Ranking::Line> Ranking::linesOf(Index step) const
{
  // Steeper lines would drown the others in rounding errors.
  constexpr double LeastHeight = 1e-6;
  const Slice& slice = this->Source.record(step).slice;
  const Enclosures enclosures(slice, this->Source.settings());
  const Array<double> values =
    valuesOfNodes(slice.tree.nodes, Field::ofType(this->Source.settings().valueType));
  return tabulate<Line>(slice.tree.arcCount(), [&](Index a) {
    const auto [atLow, atHigh] = enclosures.countsAtEnds(a);
    const double low = this->placeOf(values[slice.tree.arcs[a].down]);
    const double height = this->placeOf(values[slice.tree.arcs[a].up]) - low;
    const double slope = (atHigh - atLow) / height;
    return std::isfinite(height) && height > LeastHeight ? Line{ atLow - slope * low, slope, 1 }
                                                         : Line{ (atLow + atHigh) / 2, 0, 1 };
  });
}

void Ranking::apply(std::vector<Match>& matches, RankBy criterion) const
{
  const Field type = Field::ofType(this->Source.settings().valueType);
  forEachIndex(matches.size(), [&](std::size_t m) {
    Match& match = matches[m];
    const double isovalue = match.isovalueAt(0.5);
    const Index arc = this->Source.arcAt(match, levelAt(type, isovalue));
    const double place = this->placeOf(isovalue);
    const auto [base, slope, count] = this->Sizes[arc];
    match.lifeSpan = this->LifeSpans[arc];
    match.extraContours = std::max(0, count - match.lifeSpan);
    match.size =
      match.lifeSpan == 0 ? 0 : std::max(0.0, base + (std::isfinite(place) ? slope * place : 0));
  });
  if (criterion != RankBy::Width)
  {
    // By default all matches last through all steps. Width alone would then favour those that never
    // split, extra contours alone the noise, and size alone a hull around everything.
    const auto rankOf = [criterion](const Match& match) {
      const double splitting = match.size * match.extraContours;
      return std::pair(criterion == RankBy::LifeSpan ? match.lifeSpan : match.size,
        splitting > 0 ? splitting * heightBetween(match.low, match.high) : 0);
    };
    std::stable_sort(matches.begin(), matches.end(),
      [&](const Match& a, const Match& b) { return rankOf(a) > rankOf(b); });
  }
}

}
