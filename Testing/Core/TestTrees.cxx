#include "Fixtures.h"

#include "Analysis/Genus.h"
#include "ContourTree/CriticalPoints.h"
#include "Reeb/LoopCuts.h"

using namespace fixtures;

namespace
{

class Dimension : public testing::TestWithParam<int>
{
};
INSTANTIATE_TEST_SUITE_P(OneToFive, Dimension, testing::Range(1, 6));

TEST_P(Dimension, GridsAgreeWithBruteForce)
{
  forSeeds(GetParam() < 4 ? 60 : 12, [](Random& random) {
    const std::vector<int> extents =
      support::randomExtents(random, GetParam(), extentFor(GetParam()));
    const Complex complex = support::gridComplex(extents);
    expectRightGraphs(gridOf(extents), complex, someValues(random, complex));
  });
}

TEST_P(Dimension, MeshesAgreeWithBruteForce)
{
  forSeeds(GetParam() < 4 ? 200 : 30, [](Random& random) {
    const Complex complex = someComplex(random, GetParam());
    expectRightGraphs(meshOf(complex), complex, someValues(random, complex));
  });
}

TEST_P(Dimension, CriticalPointsAgreeWithBruteForce)
{
  forSeeds(40, [](Random& random) {
    const std::vector<int> extents =
      support::randomExtents(random, GetParam(), extentFor(GetParam()));
    const bool onGrid = uniform(random, 0, 1) == 0;
    const Complex complex =
      onGrid ? support::gridComplex(extents) : someComplex(random, GetParam());
    const Values values = someValues(random, complex);
    std::map<int, std::set<bool>> boundarySides;
    for (const support::Simplex& facet : support::boundaryOf(complex))
    {
      for (const int a : facet)
      {
        std::set<bool>& sides = boundarySides[a];
        for (const int b : facet)
        {
          if (a != b)
          {
            sides.insert(support::isLower(values, a, b));
          }
        }
      }
    }
    std::vector<std::tuple<int, int, int, bool>> expected;
    for (const int v : support::sortedVertices(complex, values))
    {
      const auto [lower, upper] = support::linkComponentsOf(complex, values, v);
      if (lower != 1 || upper != 1 || (boundarySides.count(v) > 0 && boundarySides[v].size() < 2))
      {
        expected.emplace_back(v, lower, upper, boundarySides.count(v) > 0);
      }
    }
    Monitor monitor;
    decltype(expected) found;
    for (const CriticalPoint& point : findCriticalPoints(
           onGrid ? Domain(gridOf(extents)) : meshOf(complex), Field(values), true, monitor))
    {
      found.emplace_back(
        point.sortKey.vertex, point.components[Lower], point.components[Upper], point.onBoundary);
    }
    EXPECT_EQ(found, expected);
  });
}

TEST(Trees, SixDimensionsNeedNoMasks)
{
  Random random(1);
  const std::vector<int> extents(6, 2);
  const Values values = support::randomValues(random, 64, 20);
  const SegmentedGraph tree = graphOf(gridOf(extents), values);
  EXPECT_TRUE(identical(tree,
    graphOf(meshOf(support::gridComplex(extents)), values, { TreeType::Contour, Method::Sweep })));
}

// These are large enough for the link table, the radix sort, long chains and several chunks.
TEST(Trees, MethodsAndThreadCountsAgreeOnLargeInput)
{
  Random random(7);
  for (const std::vector<int>& extents :
    { std::vector{ 53, 47, 41 }, { 700, 130 }, { 90000 }, { 2, 150, 150 }, { 11, 9, 8, 10 } })
  {
    const Domain grid = gridOf(extents);
    for (const int levels : { 4, 1000000 })
    {
      const Values values =
        support::randomValues(random, static_cast<int>(vertexCount(grid)), levels);
      const SegmentedGraph expected =
        graphOf(grid, values, { TreeType::Contour, Method::Sweep }, 2);
      for (const int threads : { 1, 2, 8 })
      {
        EXPECT_TRUE(identical(graphOf(grid, values, {}, threads), expected));
      }
    }
  }
}

template <typename T>
void expectMethodsAgreeOnType(const Domain& grid, Random& random)
{
  // Long plateaus, and the type's extremes, which leave the other values in one bucket.
  using Limits = std::numeric_limits<T>;
  const T top = Limits::has_infinity ? Limits::infinity() : Limits::max();
  std::vector<T> values;
  while (countOf(values) < vertexCount(grid))
  {
    const int kind = uniform(random, 0, 200);
    values.insert(values.end(), kind > 190 ? 100 : 1,
      kind == 0     ? Limits::lowest()
        : kind == 1 ? top
                    : static_cast<T>(uniform(random, -9, 9)));
  }
  Monitor monitor;
  for (const TreeType type : { TreeType::Contour, TreeType::Join, TreeType::Split })
  {
    EXPECT_TRUE(identical(computeGraph(grid, Field(values), { type }, monitor),
      computeGraph(grid, Field(values), { type, Method::Sweep }, monitor)));
  }
}

// The rows are long enough for vector comparisons, and no multiple of their width.
TEST(Trees, MethodsAgreeOnEveryTypeOfValue)
{
  Random random(5);
  for (const Grid& grid : { gridOf({ 75, 6, 5 }), gridOf({ 34, 5, 4 }, Connectivity::MarchingCubes),
         gridOf({ 35, 3, 2, 2, 2 }), gridOf({ 211, 3, 3 }) })
  {
    for (int code = 0; code < 10; ++code)
    {
      SCOPED_TRACE("type " + std::to_string(code));
      Field::ofType(code).visit([&](const auto* none) {
        expectMethodsAgreeOnType<std::decay_t<decltype(*none)>>(grid, random);
      });
    }
  }
}

// The critical vertices come in several parts, and are sorted in several buckets.
TEST(Trees, MergeTreesOfLargeGridsAndMeshesAgreeOnSeveralThreads)
{
  Random random(3);
  const std::vector<int> extents = { 37, 31, 29 };
  const Complex complex = support::gridComplex(extents);
  const Domain mesh = meshOf(complex);
  for (const Values& values : { support::randomValues(random, complex.vertexCount, 3),
         support::smoothValues(random, complex, 1) })
  {
    for (const TreeType type : { TreeType::Join, TreeType::Split })
    {
      const SegmentedGraph expected = graphOf(gridOf(extents), values, { type, Method::Sweep }, 2);
      EXPECT_TRUE(identical(graphOf(gridOf(extents), values, { type }, 2), expected));
      EXPECT_TRUE(identical(graphOf(mesh, values, { type }, 8), expected));
    }
  }
}

TEST(Reeb, MethodsAndThreadCountsAgreeOnPorousInput)
{
  Random random(3);
  for (const std::vector<int>& extents : { std::vector{ 16, 15, 14 }, { 90, 80 } })
  {
    const Complex complex =
      support::withHoles(support::gridComplex(extents), extents.size() == 3 ? 0.75 : 0.15, random);
    const Values values = support::smoothValues(random, complex, 2);
    const SegmentedGraph expected =
      graphOf(meshOf(complex), values, { TreeType::Contour, Method::LevelSetSweep });
    EXPECT_GT(expected.graph.arcCount(), expected.graph.nodeCount() + 100);
    for (const int threads : { 1, 2, 8 })
    {
      EXPECT_TRUE(identical(graphOf(meshOf(complex), values, {}, threads), expected));
    }
  }
}

// The boundary of a plate with square holes. A multiple saddle can hide a whole handle in one node.
TEST(Reeb, LoopsEqualTheGenusOfAClosedSurface)
{
  int morseCount = 0;
  forSeeds(200, [&](Random& random) {
    const int genus = uniform(random, 0, 5);
    const int length = 2 * genus + 2;
    Complex plate = support::gridComplex({ length, 4, 2 });
    const auto inHole = [&](const support::Simplex& simplex) {
      return simplex[0] / length % 4 == 1 && simplex[0] % length % 2 == 0;
    };
    plate.simplices.erase(std::remove_if(plate.simplices.begin(), plate.simplices.end(), inHole),
      plate.simplices.end());
    const Complex surface{ plate.vertexCount, support::boundaryOf(plate) };
    const Values values = someValues(random, surface);
    const Graph graph = graphOf(meshOf(surface), values).graph;
    const Index loops = graph.arcCount() - graph.nodeCount() + 1;
    const auto isSimple = [&](int v) {
      return support::linkComponentsOf(surface, values, v).first <= 2;
    };
    const std::vector<int> vertices = support::sortedVertices(surface, values);
    const bool isMorse = std::all_of(vertices.begin(), vertices.end(), isSimple);
    morseCount += isMorse && genus > 1 ? 1 : 0;
    EXPECT_TRUE(isMorse ? loops == genus : loops <= genus);
  });
  EXPECT_GT(morseCount, 5);
}

TEST(Reeb, SweepTakesOverWhenSearchesGrowLong)
{
  constexpr int Length = 1200;
  Complex complex = support::gridComplex({ Length, 3 }, true);
  Values values(complex.vertexCount);
  for (int v = 0; v < complex.vertexCount; ++v)
  {
    values[v] = v;
  }
  // Handles join the bottom ring to itself, and each one's two feet lie half the ring apart.
  for (int foot = 0; foot < Length / 2; ++foot)
  {
    complex.simplices.push_back({ foot, complex.vertexCount, Length + foot });
    complex.simplices.push_back(
      { Length / 2 + foot, complex.vertexCount++, 3 * Length / 2 + foot });
    values.push_back(Length - 0.5);
  }
  const Domain mesh = meshOf(complex);
  Monitor monitor;
  const Field field(values);
  EXPECT_FALSE(findLoopCuts(std::get<Mesh>(mesh), field, scanLinks(mesh, field, monitor), monitor)
                 .has_value());
  EXPECT_TRUE(identical(
    graphOf(mesh, values), graphOf(mesh, values, { TreeType::Contour, Method::LevelSetSweep })));
}

/// The number of components of one side of a level, under marching cubes' rule.
int countCubeComponents(
  const std::vector<int>& size, const Values& values, double level, bool above)
{
  support::Components components(values.size());
  const auto inside = [&](int v) { return (values[v] > level) == above; };
  int count = 0;
  for (int a = 0; a < countOf(values); ++a)
  {
    for (int b = 0; b < a && inside(a); ++b)
    {
      const std::array apart = { std::abs(a % size[0] - b % size[0]),
        std::abs(a / size[0] % size[1] - b / size[0] % size[1]),
        std::abs(a / size[0] / size[1] - b / size[0] / size[1]) };
      if (inside(b) && std::max({ apart[0], apart[1], apart[2] }) == 1 &&
        apart[0] + apart[1] + apart[2] <= (above ? 1 : 2))
      {
        components.join(a, b);
      }
    }
  }
  for (int v = 0; v < countOf(values); ++v)
  {
    count += inside(v) && components.find(v) == v ? 1 : 0;
  }
  return count;
}

TEST(MarchingCubes, ArcsCountTheContours)
{
  forSeeds(60, [](Random& random) {
    const std::vector<int> size = support::randomExtents(random, 3, 6);
    const Values values = support::randomValues(random, size[0] * size[1] * size[2], 12);
    const Domain grid = gridOf(size, Connectivity::MarchingCubes);
    const SegmentedGraph tree = graphOf(grid, values);
    EXPECT_TRUE(identical(tree, graphOf(grid, values, { TreeType::Contour, Method::Sweep })));
    for (int step = 0; step < 11; ++step)
    {
      const double level = step + 0.5;
      const auto spans = [&](const Arc& arc) {
        return values[vertexOf(tree.graph, arc.down)] < level &&
          level < values[vertexOf(tree.graph, arc.up)];
      };
      EXPECT_EQ(std::count_if(tree.graph.arcs.begin(), tree.graph.arcs.end(), spans),
        countCubeComponents(size, values, level, true) +
          countCubeComponents(size, values, level, false) - 1);
    }
  });
}

TEST(MarchingCubes, MethodsAgreeWithTheLinkTable)
{
  Random random(2);
  const Domain grid = gridOf({ 65, 64, 64 }, Connectivity::MarchingCubes);
  const Values values = support::randomValues(random, 65 * 64 * 64, 50);
  EXPECT_TRUE(
    identical(graphOf(grid, values), graphOf(grid, values, { TreeType::Contour, Method::Sweep })));
}

TEST(Genus, EveryContourHasItsArcsShape)
{
  forSeeds(80, [](Random& random) {
    const std::vector<int> extents = { uniform(random, 2, 5), uniform(random, 2, 4),
      uniform(random, 2, 4) };
    const bool onGrid = uniform(random, 0, 2) == 0;
    const Complex complex = support::withHoles(
      support::gridComplex(extents), onGrid ? 0 : 0.15 * uniform(random, 0, 4), random);
    const Values values = someValues(random, complex);
    const Analysis analysis =
      analysisOf(onGrid ? Domain(gridOf(extents)) : meshOf(complex), values, { {}, true });
    const Graph& graph = analysis.full().graph;
    for (const int v : support::sortedVertices(complex, values))
    {
      const auto isBelow = [&](int w) { return !support::isLower(values, v, w); };
      std::multiset<std::pair<int, int>> expected;
      std::multiset<std::pair<int, int>> found;
      for (const support::Contour& contour : support::contoursOf(complex, isBelow))
      {
        expected.insert(support::shapeOf(contour, isBelow));
      }
      for (Index a = 0; a < graph.arcCount(); ++a)
      {
        const ContourShape& shape = analysis.full().shapes[a];
        if (isBelow(vertexOf(graph, graph.arcs[a].down)) &&
          !isBelow(vertexOf(graph, graph.arcs[a].up)))
        {
          found.emplace(shape.eulerCharacteristic, shape.boundaryLoops);
          EXPECT_TRUE(!onGrid || shape.genus() >= 0);
        }
      }
      ASSERT_EQ(found, expected);
      const Arc& own = graph.arcs[analysis.arcOfVertex()[v]];
      EXPECT_TRUE(isBelow(vertexOf(graph, own.down)) &&
        !support::isLower(values, vertexOf(graph, own.up), v));
    }
  });
}

TEST(Genus, ARingHasGenusOne)
{
  Values values;
  for (int v = 0; v < 17 * 17 * 9; ++v)
  {
    values.push_back(std::hypot(std::hypot(v % 17 - 8, v / 17 % 17 - 8) - 4.5, v / 289 - 4));
  }
  const Analysis analysis = analysisOf(gridOf({ 17, 17, 9 }), values, { {}, true });
  const MeasuredGraph& full = analysis.full();
  std::vector<Index> genera;
  for (Index a = 0; a < full.graph.arcCount(); ++a)
  {
    if (full.values[full.graph.arcs[a].down] < 2.1 && 2.1 < full.values[full.graph.arcs[a].up])
    {
      genera.push_back(full.shapes[a].genus());
    }
  }
  EXPECT_EQ(genera, std::vector<Index>{ 1 });
}

}
