#include "RecordWindow.h"
#include "Series.h"

#include "Graph/Reduction.h"
#include "Support/SpaceTime.h"

using namespace fixtures;

namespace
{

struct Question
{
  Index first, last;
  Query query;

  Question(Random& random, int stepCount)
    : first(uniform(random, 0, stepCount - 2))
    , last(uniform(random, this->first + 1, stepCount - 1))
  {
    for (int count = uniform(random, 0, 2); count > 0; --count)
    {
      this->query.constraints.push_back({ uniform(random, 0, this->last - this->first),
        uniform(random, 0, 1), uniform(random, -1, 3) });
    }
    this->query.avoidBoundary = uniform(random, 0, 3) == 0;
    this->query.avoidBox = uniform(random, 0, 3) == 0;
    this->query.minimumLifeSpan = uniform(random, 0, 1) * uniform(random, 1, 4);
  }

  bool isMetBy(const support::SpaceTimeContour& contour) const
  {
    const std::vector<int>& contours = contour.contoursAtStep;
    const auto holds = [&](const ContourCountConstraint& c) {
      return contours[c.step] >= c.least && (c.most < 0 || contours[c.step] <= c.most);
    };
    return std::all_of(this->query.constraints.begin(), this->query.constraints.end(), holds) &&
      !(this->query.avoidBoundary && contour.touchesBoundary) &&
      !(this->query.avoidBox && contour.touchesBox) &&
      countOf(contours) - std::count(contours.begin(), contours.end(), 0) >=
      this->query.minimumLifeSpan;
  }
};

RecordWindow windowOf(const Series& series, Index first, Index last, double minimumPersistence = 0)
{
  TimeIndex index(series.stepCount, series.connectivity, {}, {});
  index.needBox(first, last, {});
  series.feed(index);
  Monitor monitor;
  return { index.settings(), index.load(first, last, monitor), minimumPersistence, monitor };
}

using Row = std::pair<std::vector<int>, bool>;

/// A match at a level, as its contours at each step and its contact with the boundary.
Row rowAt(const Window& window, const Match& match, double level)
{
  Row row(std::vector<int>(window.stepCount()), match.touchesBoundary);
  for (const StepContour& stepContour :
    followMatch(window, match, (level - match.low) / (match.high - match.low)).contours)
  {
    ++row.first[stepContour.step];
  }
  EXPECT_EQ(row.first.front(), match.contoursAtFirst);
  EXPECT_EQ(row.first.back(), match.contoursAtLast);
  return row;
}

/// The extents and the values of some steps as one grid.
std::pair<std::vector<int>, Values> stack(const Series& series, Index first, Index last)
{
  std::vector<int> extents = series.extents;
  extents.push_back(last + 1 - first);
  return { extents,
    { series.values.begin() + long{ first } * series.stepSize(),
      series.values.begin() + (last + 1L) * series.stepSize() } };
}

void expectDirectTree(const Window& window, const Series& series, Index first)
{
  const auto [extents, values] = stack(series, first, first + window.stepCount() - 1);
  const Graph direct = graphOf(gridOf(extents, series.connectivity), values).graph;
  const Graph merged = reduce(window.nodes(), window.arcs()).graph;
  EXPECT_TRUE(merged.nodes == direct.nodes && merged.arcs == direct.arcs);
}

/// The rows at a level, from the matches and from brute force.
std::array<std::multiset<Row>, 2> rowsAt(double level, const Window& window,
  const Question& question, const std::vector<support::SpaceTimeContour>& contours)
{
  std::array<std::multiset<Row>, 2> rows;
  const Matches matches = window.find(question.query);
  for (const Match& match : matches.list)
  {
    if (match.low < level && level < match.high)
    {
      rows[0].insert(rowAt(window, match, level));
    }
  }
  for (const auto& contour : contours)
  {
    if (question.isMetBy(contour))
    {
      rows[1].emplace(contour.contoursAtStep, contour.touchesBoundary);
    }
  }
  return rows;
}

TEST(Evolution, RowsAndTreesAgreeWithBruteForce)
{
  int rowCount = 0;
  forSeeds(120, [&](Random& random) {
    const Series series(random, uniform(random, 0, 3) == 0 ? 3 : 2, 7);
    const Question question(random, series.stepCount);
    const Window window = windowOf(series, question.first, question.last);
    expectDirectTree(window, series, question.first);
    const auto [extents, values] = stack(series, question.first, question.last);
    for (int step = 0; step < 6; ++step)
    {
      const double level =
        *std::min_element(series.values.begin(), series.values.end()) + step + 0.5;
      const auto [found, expected] = rowsAt(level, window, question,
        support::spaceTimeContours(
          extents, values, level, series.connectivity == Connectivity::ConvexHull, 1, 2));
      ASSERT_EQ(found, expected);
      rowCount += countOf(found);
    }
  });
  EXPECT_GT(rowCount, 1000);
}

TEST(Evolution, TheMergedTreeOfALargerGridIsTheDirectOne)
{
  forSeeds(2, [](Random& random) {
    Series series = Series::noisyWaves(random, 130, 3);
    const int coarseness = 1 << uniform(random, 0, 7); // It makes plateaus.
    std::transform(series.values.begin(), series.values.end(), series.values.begin(),
      [&](double value) { return std::floor(value / coarseness); });
    expectDirectTree(windowOf(series, 0, 2), series, 0);
  });
}

TEST(Evolution, SimplifiedStepsAgreeWithBruteForce)
{
  int rowCount = 0;
  forSeeds(40, [&](Random& random) {
    const Series series(random, uniform(random, 0, 3) == 0 ? 3 : 2, 9);
    Question question(random, series.stepCount);
    question.query.minimumLifeSpan = 1;
    const double threshold = uniform(random, 1, 6);
    TimeIndex index(series.stepCount, series.connectivity, {}, {});
    index.needBox(question.first, question.last, {});
    series.feed(index);
    Monitor monitor;
    // The brute force has no threshold in space and time.
    const RecordWindow window(index.settings(),
      index.loadSimplified(question.first, question.last, threshold, monitor), 0, monitor);
    const auto [extents, values] = stack(series, question.first, question.last);
    for (int step = 0; step < 8; step += 2)
    {
      const double level =
        *std::min_element(series.values.begin(), series.values.end()) + step + 0.5;
      const auto [found, expected] = rowsAt(level, window, question,
        support::contoursOfSimplifiedSteps(extents, values, level,
          series.connectivity == Connectivity::ConvexHull, 1, 2, threshold));
      ASSERT_EQ(found, expected);
      rowCount += countOf(found);
    }
  });
  EXPECT_GT(rowCount, 150);
}

/// The numbers of contours at two steps that are joined between them.
using Bundle = std::vector<int>;

/// Adds the bundles of the links that end at `step`. Each must be joined by as few as can be.
void addBundles(const Tracks& tracks, Index step, std::multiset<Bundle>& bundles)
{
  support::Components joined(tracks.contours.size());
  std::set<Index> linked;
  for (const Arc& link : tracks.links)
  {
    if (tracks.contours[link.up].step == step)
    {
      EXPECT_NE(joined.find(link.down), joined.find(link.up));
      joined.join(link.down, link.up);
      linked.insert({ link.down, link.up });
    }
  }
  std::map<int, Bundle> byRoot;
  for (const Index stepContour : linked)
  {
    ++byRoot.try_emplace(joined.find(stepContour), 2, 0)
        .first->second.at(tracks.contours[stepContour].step - step + 1);
  }
  for (const auto& [root, bundle] : byRoot)
  {
    bundles.insert(bundle);
  }
}

TEST(Evolution, LinksAgreeWithBruteForceOnEachPairOfSteps)
{
  int tangleCount = 0;
  forSeeds(150, [&](Random& random) {
    const Series series(random, uniform(random, 0, 3) == 0 ? 3 : 2, 7);
    const Window window = windowOf(series, 0, series.stepCount - 1);
    const Matches matches = window.find({});
    const Index step = uniform(random, 1, series.stepCount - 1);
    const double level =
      *std::min_element(series.values.begin(), series.values.end()) + uniform(random, 0, 5) + 0.5;
    std::multiset<Bundle> found;
    for (const Match& match : matches.list)
    {
      if (match.low < level && level < match.high)
      {
        addBundles(
          followMatch(window, match, (level - match.low) / (match.high - match.low)), step, found);
      }
    }
    const auto [extents, values] = stack(series, step - 1, step);
    std::multiset<Bundle> expected;
    for (const auto& contour : support::spaceTimeContours(
           extents, values, level, series.connectivity == Connectivity::ConvexHull, 1, 2))
    {
      if (const int fewer = std::min(contour.contoursAtStep[0], contour.contoursAtStep[1]);
          fewer > 0)
      {
        expected.insert(contour.contoursAtStep);
        tangleCount += fewer > 1 ? 1 : 0;
      }
    }
    EXPECT_EQ(found, expected);
  });
  EXPECT_GT(tangleCount, 10);
}

/// One row of values in the middle of a grid of zeros, for each step.
Series ridge(const std::vector<Values>& rows)
{
  Random random;
  Series series(random, 2, 1);
  series.extents = { countOf(rows[0]), 3 };
  series.stepCount = countOf(rows);
  series.connectivity = Connectivity::Simplicial;
  series.values.clear();
  for (const Values& row : rows)
  {
    series.values.resize(series.values.size() + row.size());
    series.values.insert(series.values.end(), row.begin(), row.end());
    series.values.resize(series.values.size() + row.size());
  }
  return series;
}

TEST(Evolution, TracksShowASplitAndAMerge)
{
  const Window window =
    windowOf(ridge({ { 0, 9, 9, 9, 9, 0 }, { 0, 9, 9, 2, 9, 0 }, { 0, 9, 9, 9, 9, 0 } }), 0, 2);
  const Matches matches = window.find({ { { 0, 1, 1 }, { 1, 2, 2 }, { 2, 1, 1 } }, true });
  ASSERT_EQ(matches.list.size(), 1);
  EXPECT_EQ(std::pair(matches.list[0].low, matches.list[0].high), std::pair(2.0, 9.0));
  const Tracks tracks = followMatch(window, matches.list[0], 0.5);
  EXPECT_EQ(tracks.links, (std::vector<Arc>{ { 0, 1 }, { 0, 2 }, { 1, 3 }, { 2, 3 } }));
  EXPECT_EQ(tracks.contours[3].id, tracks.contours[0].id);
  EXPECT_NE(tracks.contours[1].id, tracks.contours[2].id);
}

TEST(Evolution, MinimumPersistenceDropsSmallContours)
{
  const Series series = ridge({ { 0, 9, 9, 9, 0, 0, 1, 0 }, { 0, 9, 5, 6, 0, 0, 1, 0 } });
  const Query twoAtLast{ { { 1, 2, 2 } } };
  EXPECT_EQ(windowOf(series, 0, 1).find(twoAtLast).list.size(), 1);
  const Window simplified = windowOf(series, 0, 1, 1.5);
  EXPECT_TRUE(simplified.find(twoAtLast).list.empty());
  const Matches all = simplified.find({});
  ASSERT_EQ(all.list.size(), 1);
  EXPECT_EQ(std::pair(all.list[0].low, all.list[0].high), std::pair(0.0, 9.0));
}

// Noise folds the trees of a narrow ramp, at each step and in space and time.
TEST(Evolution, MinimumPersistenceLeavesOneContourOfANoisyRamp)
{
  forSeeds(20, [](Random& random) {
    Series series(random, 2, 1);
    series.extents = { 3, 200 };
    series.values = support::randomValues(random, series.stepCount * 600, 40);
    for (int v = 0; v < countOf(series.values); ++v)
    {
      const int row = v % 600 / 3;
      series.values[v] += 5 * row;
    }
    const Window window = windowOf(series, 0, series.stepCount - 1, 100);
    const Matches all = window.find({ { { 0, 1, None }, { series.stepCount - 1, 1, None } } });
    ASSERT_EQ(all.list.size(), 1);
    EXPECT_GT(all.list[0].high - all.list[0].low, 950);
    EXPECT_EQ(std::pair(all.list[0].contoursAtFirst, all.list[0].contoursAtLast), std::pair(1, 1));
    for (int percent = 10; percent < 90; ++percent)
    {
      EXPECT_EQ(
        followMatch(window, all.list[0], percent / 100.0).contours.size(), series.stepCount);
    }
  });
}

TEST(Evolution, RecordsComeBackFromTheirBytes)
{
  forSeeds(40, [](Random& random) {
    const Series series(random, uniform(random, 2, 3), 1000);
    const IndexSettings settings{ series.grid().extents(), series.connectivity,
      series.field(0).typeCode(), {} };
    const Field previous = series.field(0);
    Monitor monitor;
    const StepRecord record = indexStep(settings, &previous, nullptr, series.field(1), monitor);
    const StepRecord copy = decodeRecord(encodeRecord({}, record, settings), {}, settings);
    EXPECT_TRUE(identical({ record.slice.tree, {} }, { copy.slice.tree, {} }));
    EXPECT_TRUE(record.thickSlice.ownNodes == copy.thickSlice.ownNodes &&
      record.thickSlice.arcs == copy.thickSlice.arcs &&
      record.thickSlice.boundaryChanges == copy.thickSlice.boundaryChanges);
    for (Index a = 0; a < copy.slice.tree.arcCount(); ++a)
    {
      const RegionSummary& region = record.slice.regions[a];
      EXPECT_EQ(copy.slice.regions[a].count, region.count);
      EXPECT_TRUE(region.count == 0 || copy.slice.regions[a].center == region.center);
    }
  });
}

}
