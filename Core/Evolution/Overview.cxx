#include "Evolution/Overview.h"

#include "Contours/Contour.h"

namespace isotopo
{
namespace
{

/// Sums a weight over the arcs of one graph that cross each level.
class LevelSums
{
public:
  LevelSums(const Array<SortKey>& nodes, const Array<SortKey>& levels)
    : LevelsBelow(nodes.size())
  {
    for (Index node = 0, count = 0; node < countOf(nodes); ++node)
    {
      while (count < countOf(levels) && levels[count] < nodes[node])
      {
        ++count;
      }
      this->LevelsBelow[node] = count;
    }
  }

  /// Writes the sum for level k to `sums[k * stride]`.
  template <typename Weight>
  void write(const Array<Arc>& arcs, const Weight& weightOf, Index* sums, std::size_t stride) const
  {
    std::array<Index, Overview::LevelCount + 1> changes{};
    for (Index a = 0; a < countOf(arcs); ++a)
    {
      if (arcs[a].exists())
      {
        changes[this->LevelsBelow[arcs[a].down]] += weightOf(a);
        changes[this->LevelsBelow[arcs[a].up]] -= weightOf(a);
      }
    }
    for (Index level = 0, sum = 0; level < Overview::LevelCount; ++level)
    {
      sums[level * stride] = sum += changes[level];
    }
  }

private:
  Array<Index> LevelsBelow;
};

void countEvents(const Window& window, Index step, const Array<SortKey>& levels, Overview& overview)
{
  const SpaceTimeGraph& thick = window.thickSlice(step);
  const RootedForest forest = thick.forest();
  const Array<Index> before =
    countAlong(thick, forest, thick.steps[0], window.keptArcsOf(step - 1));
  const Array<Index> after = countAlong(thick, forest, thick.steps[1], window.keptArcsOf(step));
  const LevelSums sums(thick.nodes, levels);
  const auto surplusOf = [&](const Array<Index>& counts) {
    return [&](Index a) { return before[a] > 0 && after[a] > 0 ? counts[a] - 1 : 0; };
  };
  sums.write(thick.arcs, surplusOf(after), &overview.splits[step], window.stepCount());
  sums.write(thick.arcs, surplusOf(before), &overview.merges[step], window.stepCount());
}

}

Overview surveyWindow(const Window& window, Monitor& monitor)
{
  Overview overview;
  const auto [low, high] = window.finiteRange();
  overview.spacing = low < high ? high / Overview::LevelCount - low / Overview::LevelCount : 1;
  overview.firstIsovalue = low + overview.spacing / 2;
  const Field type = Field::ofType(window.settings().valueType);
  const Array<SortKey> levels = tabulate<SortKey>(Overview::LevelCount,
    [&](Index k) { return levelAt(type, overview.firstIsovalue + k * overview.spacing); });
  overview.components.assign(levels.size() * window.stepCount(), 0);
  overview.splits = overview.merges = overview.components;
  forEachChunk(window.stepCount(), 1, [&](std::int64_t first, std::int64_t /*end*/) {
    monitor.poll();
    const auto step = static_cast<Index>(first);
    LevelSums(window.record(step).slice.tree.nodes, levels)
      .write(
        window.keptArcsOf(step), [](Index) { return 1; }, &overview.components[step],
        window.stepCount());
    if (step > 0)
    {
      countEvents(window, step, levels, overview);
    }
  });
  return overview;
}

}
