#include "RecordWindow.h"
#include "Series.h"

#include "ContourTree/CriticalPoints.h"
#include "Decimation/Decimation.h"
#include "Flattening/SimplifyField.h"
#include "Support/Hostile.h"

#include <thread>

using namespace fixtures;

namespace
{

/// What the algorithms find in inputs of many chunks.
Array<double> runEverything()
{
  Monitor monitor;
  const support::Hub wheel = support::wheel(40000);
  const Domain mesh = meshOf(wheel.complex);
  const Field field(wheel.values);
  const Geometry geometry(tabulate<Point>(wheel.places.size(),
                            [&](std::size_t v) {
                              return Point{ wheel.places[v][0], wheel.places[v][1], 0 };
                            }),
    mesh);
  Array<double> found = simplifyField(mesh, field, geometry, 99, monitor).values;
  found.push_back(countOf(findCriticalPoints(mesh, field, true, monitor)));
  found.push_back(CollapseSequence(mesh, field, geometry, {}, monitor).levelFor(0, -1));
  found.push_back(
    CollapseSequence(mesh, field, geometry, { ErrorMetric::FieldError }, monitor).lastLevel());
  found.push_back(Analysis(mesh, field, geometry, { {}, true }, monitor).full().graph.arcCount());

  Random random(1);
  const Values noise = support::randomValues(random, 300 * 300, 9);
  append(found, simplifyField(gridOf({ 300, 300 }), Field(noise), geometry, 3, monitor).values);

  Series series(random, 2, 9);
  series.extents = { 200, 200 };
  series.stepCount = 4;
  series.values = support::randomValues(random, series.stepCount * series.stepSize(), 999);
  TimeIndex index(series.stepCount, series.connectivity, {}, {});
  series.feed(index);
  for (const Match& match :
    RecordWindow(index.settings(), index.load(0, 3, monitor), 9, monitor).find({}).list)
  {
    found.push_back(match.low);
  }
  return found;
}

TEST(Parallel, NoResultDependsOnTheThreads)
{
  std::array<Array<double>, 2> results;
  withThreads(1, [&] { results[0] = runEverything(); });
  withThreads(8, [&] { results[1] = runEverything(); });
  EXPECT_TRUE(results[0] == results[1]);
}

// A layer of this grid is shared among up to four threads, in parts that end within rows.
TEST(Parallel, ThreadsThatShareEachLayerFindWhatTheSweepFinds)
{
  const Domain grid = gridOf({ 71, 59, 7 });
  Random random(1);
  Values values = support::randomValues(random, 71 * 59 * 7, 999);
  std::fill_n(values.begin() + 3000, 20000, 0);
  const SegmentedGraph expected = graphOf(grid, values, { TreeType::Contour, Method::Sweep });
  for (const int threads : { 1, 2, 3, 8 })
  {
    EXPECT_TRUE(identical(graphOf(grid, values, {}, threads), expected));
  }
}

TEST(Parallel, AFaultInOneTaskCutsNoLoopOfAnotherShort)
{
  std::atomic<bool> started{ false };
  std::atomic<int> chunks{ 0 };
  const auto fail = [&] {
    for (int wait = 0; !started && wait < 2000; ++wait)
    {
      std::this_thread::sleep_for(std::chrono::milliseconds(1));
    }
    throw Error("fault");
  };
  const auto count = [&] {
    started = true;
    std::this_thread::sleep_for(std::chrono::milliseconds(50));
    forEachChunk(100, 1, [&](std::int64_t, std::int64_t) { ++chunks; });
    forEachChunkInOrder(100, 1, [&](std::int64_t, std::int64_t) { return [&] { ++chunks; }; });
  };
  EXPECT_EQ(errorOf([&] { withThreads(2, [&] { inParallel(fail, count); }); }), "fault");
  EXPECT_EQ(chunks, 200);
}

}
