#include "Flattening/LiftPatches.h"

#include "Decimation/Lifting.h"
#include "Flattening/PatchOrder.h"

#include <queue>

namespace isotopo
{
namespace
{

/// Goes up through the patches, and through any vertices just above them that have to give way.
class Lifter
{
public:
  Lifter(const Domain& domain, Span<double> values, Array<Index>& marks, Monitor& monitor)
    : Neighbors(domain)
    , Values(values)
    , Marks(marks)
    , Progress(monitor)
  {
  }

  /// Precondition: the levels ascend from call to call.
  void liftPatch(Span<const Index> patch, double level)
  {
    this->settleUpTo(level);
    for (std::size_t i = 0; i < patch.size(); ++i)
    {
      this->prefetch(patch[ahead(i, 2, patch)]);
      this->settle(patch[i], level, true);
    }
  }

  void prefetch(Index v) const
  {
    this->Neighbors.prefetch(v, this->Values.data(), this->Marks.data());
  }

  /// Returns the largest rise.
  double finish()
  {
    this->settleUpTo(INFINITY);
    return this->LargestRise;
  }

private:
  static constexpr Index Outside = PatchOrder::Outside;
  static constexpr Index Pushed = 0;
  static constexpr Index Settled = -2;

  /// A vertex outside the patches that was raised, after its former value.
  using Entry = std::pair<double, Index>;

  void settleUpTo(double level)
  {
    while (!this->Queue.empty() && this->Queue.top().first <= level)
    {
      const auto [former, v] = this->Queue.top();
      this->Queue.pop();
      this->settle(v, former, false);
    }
  }

  /// Gives `v` its last value, and raises the neighbours that come after it. A neighbour that is
  /// Outside still has its former value.
  void settle(Index v, double former, bool isInPatch)
  {
    this->Progress.pollAt(++this->SettledCount);
    const Span<const Index> neighbors = this->Neighbors.of(v);
    const auto winsTie = [&](Index w) {
      return w > v && this->Values[w] == former && this->Marks[w] == Outside;
    };
    if (isInPatch && this->Values[v] == former &&
      std::any_of(neighbors.begin(), neighbors.end(), winsTie))
    {
      this->Values[v] = nextAbove(former);
    }
    this->Marks[v] = Settled;
    const double own = this->Values[v];
    const double next = nextAbove(own);
    this->LargestRise = std::max(this->LargestRise, own - former);
    for (const Index w : neighbors)
    {
      const double least = w > v ? own : next;
      if (this->Values[w] >= former && this->Values[w] < least && this->Marks[w] != Settled &&
        (this->Marks[w] != Outside || this->Values[w] > former || (!isInPatch && w > v)))
      {
        if (std::exchange(this->Marks[w], Pushed) == Outside)
        {
          this->Queue.emplace(this->Values[w], w);
        }
        this->Values[w] = least;
      }
    }
  }

  NeighborList Neighbors;
  Span<double> Values;
  Array<Index>& Marks;
  Monitor& Progress;
  std::priority_queue<Entry, std::vector<Entry>, std::greater<>> Queue;
  std::int64_t SettledCount = 0;
  double LargestRise = 0;
};

}

double liftPatches(const Domain& domain, const std::vector<Lists<Index>>& patchesOfTasks,
  Span<double> values, Array<Index>& marks, Monitor& monitor)
{
  std::vector<std::pair<double, Span<const Index>>> patches;
  for (const Lists<Index>& own : patchesOfTasks)
  {
    for (std::size_t p = 0; p < own.size(); ++p)
    {
      patches.emplace_back(values[own[p][0]], own[p]);
    }
  }
  std::stable_sort(
    patches.begin(), patches.end(), [](const auto& a, const auto& b) { return a.first < b.first; });
  Lifter lifter(domain, values, marks, monitor);
  for (std::size_t p = 0; p < patches.size(); ++p)
  {
    lifter.prefetch(patches[ahead(p, 1, patches)].second[0]);
    lifter.liftPatch(patches[p].second, patches[p].first);
  }
  return lifter.finish();
}

}
