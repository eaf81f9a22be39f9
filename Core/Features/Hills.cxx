// Unlike the paths of a split tree, these take the highest neighbour, so that hills are the basins
// of a watershed. Only the passes between hills then need sorting, and no graph is built.
#include "Features/Hills.h"

#include "Base/Parallel.h"
#include "ContourTree/LinkScan.h"
#include "Domain/GridLink.h"
#include "Features/Climbing.h"

#include <numeric>

namespace isotopo
{
namespace
{

/// The vertices that matter to the tree.
struct Landmarks
{
  Array<VertexId> tops, saddles, bottoms;
};

/// For a grid with too many neighbours for the link scan. Any vertex may be a saddle or a bottom.
Landmarks compareNeighbors(const Grid& grid, const Field& field, Side up, Array<Index>& steps)
{
  Landmarks marks;
  steps.assign(grid.vertexCount(), LinkScan::Gap);
  for (VertexId v = 0; v < grid.vertexCount(); ++v)
  {
    if (grid.contains(v))
    {
      bool isTop = true;
      grid.forEachNeighbor(
        v, Upper, [&](VertexId w) { isTop = isTop && field.sideOf(w, field.sortKey(v)) != up; });
      (isTop ? marks.tops : marks.saddles).push_back(v);
      marks.bottoms.push_back(v);
    }
  }
  return marks;
}

/// `steps` gets an entry for each vertex, which marks the gaps.
Landmarks findLandmarks(const FeatureField& input, Side up, Array<Index>& steps, Monitor& monitor)
{
  if (const Grid* grid = cubicalGridOf(input.domain); grid && !GridLink::fits(*grid))
  {
    return compareNeighbors(*grid, input.field, up, steps);
  }
  Landmarks marks;
  if (!hasVertices(input.domain))
  {
    steps.assign(vertexCount(input.domain), LinkScan::Gap);
    return marks;
  }
  LinkScan scan =
    scanLinks(input.domain, input.field, monitor, up == Upper ? TreeType::Split : TreeType::Join);
  for (std::size_t i = 0; i < scan.criticals.size(); ++i)
  {
    if (const std::size_t above = scan.seeds[up].sizeOf(i); above != 1)
    {
      (above == 0 ? marks.tops : marks.saddles).push_back(scan.criticals[i].vertex);
    }
    if (scan.seeds[opposite(up)].sizeOf(i) == 0)
    {
      marks.bottoms.push_back(scan.criticals[i].vertex);
    }
  }
  steps = std::move(scan.steps[up]);
  return marks;
}

Key lowestHeight(const FeatureField& input, Heights heights, const Array<VertexId>& bottoms)
{
  const Key own = std::accumulate(bottoms.begin(), bottoms.end(), ~Key{ 0 },
    [&](Key least, VertexId v) { return std::min(least, heights(input.field.key(v))); });
  const Array<Key> all = input.fromAllRanks(Array<Key>{ own });
  return *std::min_element(all.begin(), all.end());
}

Array<VertexId> summitsAmong(
  const Array<VertexId>& tops, const Field& field, Heights heights, std::optional<Key> ignored)
{
  Array<VertexId> summits;
  std::copy_if(tops.begin(), tops.end(), std::back_inserter(summits),
    [&](VertexId v) { return heights(field.key(v)) != ignored; });
  return summits;
}

/// Lists the hills, and turns each vertex's step into its hill.
Array<Hill> climbToTops(const FeatureField& input, Heights heights, Landmarks& marks,
  Array<Index>& steps, Monitor& monitor)
{
  checkedIndex(marks.tops.size(), "peaks");
  sortFromHighest(marks.tops, input.field, heights);
  Array<Hill> hills = tabulate<Hill>(countOf(marks.tops), [&](Index hill) {
    steps[marks.tops[hill]] = hill;
    const SortKey top = heightOf(input, heights, marks.tops[hill]);
    return Hill{ top, top };
  });
  followAllPaths(input.domain, steps, heights.up(), monitor);
  if (!wholeGridOf(input.domain))
  {
    forEachIndex(steps.size(), [&](std::size_t v) { steps[v] = std::max(steps[v], None); });
  }
  for (const VertexId v : marks.bottoms)
  {
    SortKey& bottom = hills[steps[v]].bottom;
    bottom = std::min(bottom, heightOf(input, heights, v));
  }
  return hills;
}

/// Makes the hills and passes of all ranks one list. Hills with the same top become one.
void joinRanks(Team& team, Hills& hills)
{
  const std::vector<Array<Hill>> lists = allGatherValues(team, hills.list);
  Array<Hill> all;
  std::for_each(lists.begin(), lists.end(), [&](const Array<Hill>& list) {
    append(all, list);
    std::inplace_merge(all.begin(), all.end() - countOf(list), all.end(),
      [](const Hill& a, const Hill& b) { return b.top < a.top; });
  });
  const Array<Hill> own = std::exchange(hills.list, {});
  Array<Index> places;
  for (const Hill& hill : all)
  {
    if (hills.list.empty() || hill.top < hills.list.back().top)
    {
      hills.list.push_back(hill);
    }
    hills.list.back().bottom = std::min(hills.list.back().bottom, hill.bottom);
    if (places.size() < own.size() && own[places.size()].top == hill.top)
    {
      places.push_back(checkedIndex(hills.list.size(), "peaks and points on seams") - 1);
    }
  }
  forEachIndex(hills.ofVertex.size(), [&](std::size_t v) {
    hills.ofVertex[v] = hills.ofVertex[v] == None ? None : places[hills.ofVertex[v]];
  });
  for (Pass& pass : hills.passes)
  {
    pass.hills = { places[pass.hills[Lower]], places[pass.hills[Upper]] };
  }
  Array<Pass> passes;
  for (const Array<Pass>& list : allGatherValues(team, std::exchange(hills.passes, {})))
  {
    append(passes, list);
    std::inplace_merge(passes.begin(), passes.end() - countOf(list), passes.end(), comesFirst);
  }
  DisjointSets components(hills.list.size());
  keepJoining(passes, components, hills.passes);
}

Hills findOwnHills(const FeatureField& input, Heights heights,
  const std::function<Surroundings(const Landmarks&)>& surround, Monitor& monitor)
{
  input.field.checkCovers(vertexCount(input.domain));
  Hills hills;
  Array<Index>& steps = hills.ofVertex;
  Landmarks marks = findLandmarks(input, heights.up(), steps, monitor);
  append(marks.tops, input.loneVertices);
  const Surroundings around = surround(marks);
  const std::optional<Key> ignored = around.ignored;
  const Plateaus plateaus(input,
    around.goesByIds ? Array<VertexId>() : stepToHighest(input, heights, ignored, steps, monitor),
    summitsAmong(marks.tops, input.field, heights, ignored), around.ways, monitor);
  plateaus.stepToRims(heights, steps);

  // The highest id on a plateau is no top if the plateau has a rim.
  const auto hasRim = [&](VertexId v) {
    return heights(input.field.key(v)) != ignored && plateaus.isReached(v);
  };
  marks.tops.erase(std::remove_if(marks.tops.begin(), marks.tops.end(), hasRim), marks.tops.end());
  append(marks.tops, around.seamVertices);
  append(marks.saddles, around.seamVertices);
  hills.list = climbToTops(input, heights, marks, steps, monitor);
  monitor.reach(0.6);

  hills.passes = findPasses(
    input, heights, plateaus, steps, std::move(marks.saddles), hills.list.size(), monitor);
  return hills;
}

}

Hills findHills(
  const FeatureField& input, Heights heights, const Surroundings& around, Monitor& monitor)
{
  return findOwnHills(
    input, heights, [&](const Landmarks& /*marks*/) { return around; }, monitor);
}

Hills findHills(const FeatureField& input, Heights heights, bool sharesLowest, Monitor& monitor)
{
  const auto surround = [&](const Landmarks& marks) {
    return Surroundings{ sharesLowest ? std::nullopt
                                      : std::optional(lowestHeight(input, heights, marks.bottoms)),
      input.seamVertices(), {} };
  };
  Hills hills = findOwnHills(input, heights, surround, monitor);
  if (input.partition)
  {
    joinRanks(input.partition->team(), hills);
  }
  monitor.reach(0.7);
  return hills;
}

}
