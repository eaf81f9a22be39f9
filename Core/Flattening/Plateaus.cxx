// Most of a large plateau can stay in the order of its ids. Only patches around its false extrema
// are taken out, ordered anew, and put above the rest. A patch has two properties:
//
// - It reaches a higher vertex, or the plateau's genuine maximum. So its order has somewhere to
// end.
// - It has each vertex whose lower neighbours are all in it. So it leaves no new minimum outside.
#include "Flattening/Plateaus.h"

#include "Base/Parallel.h"
#include "Domain/Field.h"
#include "Flattening/Basins.h"
#include "Flattening/LiftPatches.h"
#include "Flattening/PatchOrder.h"

namespace isotopo
{
namespace
{

constexpr Index InPatch = PatchOrder::InPatch;
constexpr Index Outside = PatchOrder::Outside;

/// Marks the patches. It touches only the marks of the plateaus that it is asked about.
class PatchFinder
{
public:
  PatchFinder(const Domain& domain, Span<const double> values, const Array<Index>& genuineMaxima,
    Array<Index>& marks, Monitor& monitor)
    : Neighbors(domain)
    , SecondNeighbors(domain)
    , Values(values.data())
    , GenuineMaxima(genuineMaxima)
    , Marks(marks)
    , Progress(monitor)
  {
  }

  void prefetch(Index v) const { this->Neighbors.prefetch(v, this->Values, this->Marks.data()); }

  void cover(Span<const Index> falseExtrema)
  {
    for (std::size_t i = 0; i < falseExtrema.size(); ++i)
    {
      this->prefetch(falseExtrema[ahead(i, 2, falseExtrema)]);
      const Index v = falseExtrema[i];
      if (this->Marks[v] == Outside)
      {
        this->addPathFrom(v);
      }
      else
      {
        this->addTrail(this->Marks[v]);
      }
      this->addStranded();
    }
    for (const Step& step : this->Steps)
    {
      this->Marks[step.vertex] = this->Marks[step.vertex] == InPatch ? InPatch : Outside;
    }
  }

  /// Makes one patch of a whole plateau, and returns its first vertex.
  Index coverPlateauOf(Index start)
  {
    this->add(start);
    for (Index next = 0; next < countOf(this->Added); ++next)
    {
      this->Progress.pollAt(next + 1);
      for (const Index w : this->Neighbors.of(this->Added[next]))
      {
        if (this->Values[w] == this->Values[start] && this->Marks[w] != InPatch)
        {
          this->add(w);
        }
      }
    }
    const Index first = *std::min_element(this->Added.begin(), this->Added.end());
    this->Added.clear();
    return first;
  }

private:
  /// A vertex that a search has reached has the place of its step as its mark. The trail of steps
  /// leads back into a patch, so no later search has to cross it.
  struct Step
  {
    Index vertex;
    Index previous;
  };

  /// Asking again for each of its neighbours would take quadratic time at such a vertex.
  static constexpr std::size_t HugeDegree = 1000;

  void add(Index v)
  {
    this->Marks[v] = InPatch;
    this->Added.push_back(v);
  }

  void addTrail(Index step)
  {
    for (; step >= 0 && this->Marks[this->Steps[step].vertex] != InPatch;
         step = this->Steps[step].previous)
    {
      this->add(this->Steps[step].vertex);
    }
  }

  void reach(Index v, Index previous)
  {
    this->Marks[v] = countOf(this->Steps);
    this->Steps.push_back({ v, previous });
  }

  /// Adds a shortest path to a place where a patch may end, or to an earlier patch or trail.
  void addPathFrom(Index start)
  {
    const Index first = countOf(this->Steps);
    this->reach(start, None);
    Index step = first;
    while (!this->endsPath(step, first) && step + 1 < countOf(this->Steps))
    {
      this->Progress.pollAt(++step);
    }
    this->addTrail(step);
  }

  /// Goes on from one step of the search that began with the step `first`.
  bool endsPath(Index step, Index first)
  {
    const Index v = this->Steps[step].vertex;
    this->prefetch(this->Steps[ahead(step, 2, this->Steps)].vertex);
    const double level = this->Values[v];
    bool isMaximum = true;
    for (const Index w : this->Neighbors.of(v))
    {
      if (this->Values[w] > level)
      {
        return true;
      }
      if (this->Values[w] == level)
      {
        isMaximum = isMaximum && w < v;
        if (const Index mark = this->Marks[w]; mark == Outside)
        {
          this->reach(w, step);
        }
        else if (mark < first)
        {
          this->addTrail(mark);
          return true;
        }
      }
    }
    return isMaximum &&
      std::binary_search(this->GenuineMaxima.begin(), this->GenuineMaxima.end(), v);
  }

  bool isStranded(Index v)
  {
    const Span<const Index> neighbors = this->SecondNeighbors.of(v);
    return neighbors.size() > HugeDegree ||
      std::none_of(neighbors.begin(), neighbors.end(), [&](Index w) {
        return this->Values[w] < this->Values[v] ||
          (w < v && this->Values[w] == this->Values[v] && this->Marks[w] != InPatch);
      });
  }

  /// Adds the vertices that have lost their last lower neighbour to a patch.
  void addStranded()
  {
    for (Index next = 0; next < countOf(this->Added); ++next)
    {
      this->Progress.pollAt(next + 1);
      const Index v = this->Added[next];
      for (const Index w : this->Neighbors.of(v))
      {
        if (w > v && this->Values[w] == this->Values[v] && this->Marks[w] != InPatch &&
          this->isStranded(w))
        {
          this->add(w);
        }
      }
    }
    this->Added.clear();
  }

  NeighborList Neighbors, SecondNeighbors;
  const double* Values;
  const Array<Index>& GenuineMaxima;
  Array<Index>& Marks;
  Monitor& Progress;
  Array<Step> Steps;
  Array<Index> Added;
};

/// Plateaus of different values share nothing, so a hash of the value deals them out to tasks.
Lists<Index> dealFalseExtrema(const Extrema& all, const Extrema& genuine, Span<const double> values)
{
  Array<Index> vertices;
  for (const Side side : { Lower, Upper })
  {
    std::set_difference(all[side].begin(), all[side].end(), genuine[side].begin(),
      genuine[side].end(), std::back_inserter(vertices));
  }
  // The lowest plateau is often a large background, so its task is the first.
  Key lowest = ~Key{ 0 };
  for (const Index v : genuine[Lower])
  {
    lowest = std::min(lowest, keyOf(values[v]));
  }
  constexpr int Bits = 5;
  return groupInto<Index>(1 << Bits, [&](const auto& emit) {
    for (const Index v : vertices)
    {
      if (std::isfinite(values[v]))
      {
        const Key key = keyOf(values[v]) - lowest;
        emit((key ^ key >> 32) * GoldenRatio >> (64 - Bits), v);
      }
    }
  });
}

/// The patches around some false extrema, each in its new order.
Lists<Index> orderPatches(Span<const Index> falseExtrema, PatchFinder finder, PatchOrder order,
  const Array<Index>& marks, std::atomic<bool>& hasHanging)
{
  finder.cover(falseExtrema);
  Lists<Index> patches;
  Array<Index> hanging;
  for (std::size_t i = 0; i < falseExtrema.size(); ++i)
  {
    finder.prefetch(falseExtrema[ahead(i, 2, falseExtrema)]);
    if (const Index v = falseExtrema[i]; marks[v] == InPatch)
    {
      if (!order.appendPatch(v, patches.items))
      {
        hanging.push_back(v);
      }
      patches.close();
    }
  }
  if (hanging.empty())
  {
    return patches;
  }
  hasHanging = true;
  // A part that hangs by one vertex must have an extremum, which may as well be the plateau's
  // genuine one. Only an order of the whole plateau can move that there.
  Array<Index> starts;
  for (const Index v : hanging)
  {
    if (marks[v] != InPatch)
    {
      starts.push_back(finder.coverPlateauOf(v));
    }
  }
  Lists<Index> mended;
  for (std::size_t p = 0; p < patches.size(); ++p)
  {
    if (marks[patches[p][0]] != InPatch)
    {
      append(mended.items, patches[p]);
      mended.close();
    }
  }
  for (const Index v : starts)
  {
    order.appendPatch(v, mended.items);
    mended.close();
  }
  return mended;
}

}

Tilt tiltPlateaus(const Domain& domain, const Extrema& all, const Extrema& genuine,
  Span<double> values, Array<Index>& marks, Monitor& monitor)
{
  forEachIndex(marks.size(), [&](std::size_t v) { marks[v] = Outside; });
  const Lists<Index> tasks = dealFalseExtrema(all, genuine, values);
  std::vector<Lists<Index>> patches(tasks.size());
  std::atomic<bool> hasHanging{ false };
  forEachChunk(countOf(tasks), 1, [&](std::int64_t task, std::int64_t /*last*/) {
    monitor.poll();
    patches[task] = orderPatches(tasks[task], { domain, values, genuine[Upper], marks, monitor },
      { domain, values, marks, monitor }, marks, hasHanging);
  });
  const std::size_t finite = tasks.items.size() + genuine[Lower].size() + genuine[Upper].size();
  return { liftPatches(domain, patches, values, marks, monitor),
    !hasHanging && !cubicalGridOf(domain) && finite == all[Lower].size() + all[Upper].size() };
}

double tiltPlateaus(const Domain& domain, Array<double>& values, Monitor& monitor)
{
  Array<Index> marks(checkedIndex(values.size(), "points to simplify"));
  const Extrema all = findExtrema(domain, values, monitor);
  const auto genuine = [&](Side side) {
    return floodBasins(domain, values, all, side, LeastThreshold, marks, monitor).kept;
  };
  return tiltPlateaus(domain, all, { genuine(Lower), genuine(Upper) }, values, marks, monitor)
    .largestRise;
}

}
