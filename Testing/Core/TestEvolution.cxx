#include "Series.h"

#include "Contours/Contour.h"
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
    const std::vector<int>& pieces = contour.piecesAtStep;
    const auto holds = [&](const PieceConstraint& c) {
      return pieces[c.step] >= c.least && (c.most < 0 || pieces[c.step] <= c.most);
    };
    return std::all_of(this->query.constraints.begin(), this->query.constraints.end(), holds) &&
      !(this->query.avoidBoundary && contour.touchesBoundary) &&
      !(this->query.avoidBox && contour.touchesBox) &&
      countOf(pieces) - std::count(pieces.begin(), pieces.end(), 0) >= this->query.minimumLifeSpan;
  }
};

Window windowOf(const Series& series, Index first, Index last, double minimumPersistence = 0)
{
  TimeIndex index(series.stepCount, series.connectivity, {}, {});
  index.needBox(first, last, {});
  series.feed(index);
  Monitor monitor;
  return { index.settings(), index.load(first, last, monitor), minimumPersistence, monitor };
}

using Row = std::pair<std::vector<int>, bool>;

/// A match at a level, as its pieces at each step and its contact with the boundary.
Row rowAt(const Window& window, const Match& match, double level)
{
  Row row(std::vector<int>(window.stepCount()), match.touchesBoundary);
  for (const Piece& piece :
    followMatch(window, match, (level - match.low) / (match.high - match.low)).pieces)
  {
    ++row.first[piece.step];
  }
  EXPECT_EQ(row.first.front(), match.piecesAtFirst);
  EXPECT_EQ(row.first.back(), match.piecesAtLast);
  return row;
}

TEST(Evolution, RowsAndTreesAgreeWithBruteForce)
{
  int rowCount = 0;
  forSeeds(120, [&](Random& random) {
    const Series series(random, uniform(random, 0, 3) == 0 ? 3 : 2, 7);
    const Question question(random, series.stepCount);
    const Window window = windowOf(series, question.first, question.last);
    std::vector<int> extents = series.extents;
    extents.push_back(window.stepCount());
    const Values values(series.values.begin() + long{ question.first } * series.stepSize(),
      series.values.begin() + (question.last + 1L) * series.stepSize());

    const Graph direct = graphOf(gridOf(extents, series.connectivity), values).graph;
    const Graph merged = reduce(window.nodes(), window.arcs()).graph;
    EXPECT_TRUE(merged.nodes == direct.nodes && merged.arcs == direct.arcs);

    const Matches matches = window.find(question.query);
    for (int step = 0; step < 6; ++step)
    {
      const double level =
        *std::min_element(series.values.begin(), series.values.end()) + step + 0.5;
      std::multiset<Row> expected;
      std::multiset<Row> found;
      for (const auto& contour : support::spaceTimeContours(
             extents, values, level, series.connectivity == Connectivity::ConvexHull, 1, 2))
      {
        if (question.isMetBy(contour))
        {
          expected.emplace(contour.piecesAtStep, contour.touchesBoundary);
        }
      }
      for (const Match& match : matches.list)
      {
        if (match.low < level && level < match.high)
        {
          found.insert(rowAt(window, match, level));
        }
      }
      ASSERT_EQ(found, expected);
      rowCount += countOf(found);
    }
  });
  EXPECT_GT(rowCount, 1000);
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
  EXPECT_EQ(tracks.pieces[3].id, tracks.pieces[0].id);
  EXPECT_NE(tracks.pieces[1].id, tracks.pieces[2].id);
}

TEST(Evolution, MinimumPersistenceDropsSmallPiecesAndContours)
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
    EXPECT_TRUE(record.slab.ownNodes == copy.slab.ownNodes && record.slab.arcs == copy.slab.arcs &&
      record.slab.boundaryChanges == copy.slab.boundaryChanges);
    for (Index a = 0; a < copy.slice.tree.arcCount(); ++a)
    {
      const Bulk& bulk = record.slice.bulks[a];
      EXPECT_EQ(copy.slice.bulks[a].count, bulk.count);
      EXPECT_TRUE(bulk.count == 0 || copy.slice.bulks[a].center == bulk.center);
    }
  });
}

TEST(Cubes, ContoursTileTheLevelSetAsSurfaces)
{
  forSeeds(150, [](Random& random) {
    const int dimension = uniform(random, 2, 3);
    const std::vector<int> extents = { uniform(random, 2, 5), uniform(random, 2, 5),
      dimension == 3 ? uniform(random, 2, 5) : 1 };
    const Domain grid = gridOf(
      extents, uniform(random, 0, 1) == 0 ? Connectivity::ConvexHull : Connectivity::MarchingCubes);
    const Values values = support::randomValues(random, static_cast<int>(vertexCount(grid)), 6);
    const Field field(values.data());
    const double level = uniform(random, 0, 4) + 0.5;
    std::multiset<support::Edge> expected;
    for (int a = 0, stride = 1; a < 3; stride *= extents[a++])
    {
      for (int v = 0; v < countOf(values); ++v)
      {
        if (v / stride % extents[a] > 0 && (values[v] < level) != (values[v - stride] < level))
        {
          expected.emplace(v - stride, v);
        }
      }
    }
    std::multiset<support::Edge> found;
    Monitor monitor;
    for (const ContourRequest& request : contoursAt(analysisOf(grid, values).full(), field, level))
    {
      const Contour contour = traceContour(grid, field,
        walkToLevel(grid, field, request.from, request.seed, Upper, request.level), request.level,
        monitor);
      std::for_each(contour.points.begin(), contour.points.end(),
        [&](const Crossing& edge) { found.insert(std::minmax(edge.below, edge.above)); });
      support::Components joined(contour.points.size());
      std::for_each(contour.cells.begin(), contour.cells.end(), [&](const Contour::Cell& cell) {
        joined.join(cell[0], cell[1]), joined.join(cell[0], cell[2]);
      });
      for (int point = 0; point < countOf(contour.points); ++point)
      {
        EXPECT_EQ(joined.find(point), joined.find(0));
      }
    }
    EXPECT_EQ(found, expected);
  });
}

TEST(Subdomain, EachArcCountsItsContoursPieces)
{
  forSeeds(100, [](Random& random) {
    const int dimension = uniform(random, 2, 3);
    const std::vector<int> extents(dimension, extentFor(dimension));
    const Complex complex = support::gridComplex(extents);
    const Values values = someValues(random, complex);
    AnalysisOptions options{ {}, uniform(random, 0, 1) == 0 };
    std::generate_n(std::back_inserter(options.subdomain), values.size(),
      [&] { return uniform(random, 0, 2) > 0; });
    const Analysis analysis = analysisOf(gridOf(extents), values, options);
    const Graph& graph = analysis.full().graph;
    for (int v = 0; v < complex.vertexCount; ++v)
    {
      const auto isBelow = [&](int w) { return !support::isLower(values, v, w); };
      std::multiset<int> expected;
      std::multiset<int> found;
      for (const support::Contour& contour : support::contoursOf(complex, isBelow))
      {
        Complex marked;
        for (const support::Simplex& simplex : contour.simplices)
        {
          std::copy_if(simplex.begin(), simplex.end(),
            std::back_inserter(marked.simplices.emplace_back()),
            [&](int w) { return options.subdomain[w]; });
        }
        expected.insert(countOf(support::contoursOf(marked, isBelow)));
      }
      for (Index a = 0; a < graph.arcCount(); ++a)
      {
        if (isBelow(vertexOf(graph, graph.arcs[a].down)) &&
          !isBelow(vertexOf(graph, graph.arcs[a].up)))
        {
          found.insert(analysis.full().subdomainPieces[a]);
        }
      }
      ASSERT_EQ(found, expected);
    }
  });
}

}
