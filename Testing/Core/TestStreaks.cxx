// Fields with a large background, on which many stages take a row's vertices together.
#include "DomainChecks.h"

#include "Base/Streaks.h"

using namespace fixtures;

namespace
{

template <typename T>
void expectCovered(const std::vector<T>& items)
{
  Index done = 0;
  const auto cover = [&](Index first, Index last) {
    EXPECT_EQ(first, std::exchange(done, last));
    EXPECT_LT(first, last);
  };
  const auto onStreak = [&](Index first, Index last) {
    cover(first, last);
    EXPECT_GE(last - first, 9);
    EXPECT_EQ(std::count(items.begin() + first, items.begin() + last, items[first]), last - first);
    EXPECT_TRUE(first == 0 || items[first - 1] != items[first]);
    EXPECT_TRUE(last == countOf(items) || items[last] != items[first]);
  };
  const auto onRest = [&](Index first, Index last) {
    cover(first, last);
    for (auto at = items.begin() + first; at + 16 <= items.begin() + last; ++at)
    {
      EXPECT_LT(std::count(at, at + 16, *at), 16);
    }
  };
  forEachStreak(items.data(), 0, countOf(items), onStreak, onRest);
  EXPECT_EQ(done, countOf(items));
}

TEST(Streaks, EachItemIsVisitedOnceAndEachLongStreakWhole)
{
  forSeeds(200, [](Random& random) {
    const Values values = valuesOnBackground(random, uniform(random, 0, 300));
    expectCovered(values);
    expectCovered(std::vector<std::uint8_t>(values.begin(), values.end()));
    expectCovered(std::vector<Index>(values.begin(), values.end()));
  });
}

TEST(Streaks, ASplitterFindsEachChangeAndIsolatesEachMarkedItem)
{
  StreakSplitter<256> splitter;
  forSeeds(300, [&splitter](Random& random) {
    const Index count = std::min(uniform(random, 1, 300), 256);
    const Values values = valuesOnBackground(random, count);
    const std::vector<std::uint8_t> bytes(values.begin(), values.end());
    std::vector<Index> expected;

    for (Index i = 0; i < count; ++i)
    {
      if (i == 0 || values[i] != values[i - 1])
      {
        expected.push_back(i);
      }
    }
    splitter.start(count);
    count % 2 == 0 ? splitter.splitAtChanges(bytes.data()) : splitter.splitAtChanges(values.data());

    EXPECT_EQ(splitter.streakCount(), countOf(expected));
    expected.push_back(count);
    const Span<const Index> bounds = splitter.bounds();
    ASSERT_EQ(std::vector<Index>(bounds.begin(), bounds.end()), expected);
  });
}

/// A grid of long rows, which may be periodic and have a few gaps.
Lattice latticeOfLongRows(Random& random, int longest = 70)
{
  Lattice lattice{ { uniform(random, 20, longest), 3 }, {}, {} };
  lattice.extents.resize(uniform(random, 1, 3), 2);
  int count = 1;
  for (const int extent : lattice.extents)
  {
    count *= extent;
    lattice.periodic.push_back(extent > 2 && uniform(random, 0, 2) == 0);
  }
  lattice.vertices.resize(count);
  std::iota(lattice.vertices.begin(), lattice.vertices.end(), 0);
  for (int gaps = uniform(random, -2, 3); gaps > 0; --gaps)
  {
    lattice.vertices[uniform(random, 0, count - 1)] = None;
  }
  return lattice;
}

TEST(Streaks, TreesAgreeWithBruteForce)
{
  forSeeds(40, [](Random& random) {
    const Lattice lattice = latticeOfLongRows(random);
    const Complex complex = lattice.complex(countOf(lattice.vertices));
    const Domain grid = gridWithGaps(lattice, Connectivity::Simplicial);
    const Values values = valuesOnBackground(random, complex.vertexCount);
    expectRightGraphs(grid, complex, values);
    expectSameAsMesh(grid, complex, values);
    Monitor monitor;
    const std::vector<std::uint8_t> bytes(values.begin(), values.end());
    EXPECT_TRUE(
      arcsOf(computeGraph(grid, Field(bytes), {}, monitor)) == arcsOf(graphOf(grid, values)));
  });
}

// These span many batches and several chunks, and some have more nodes than fit the cache.
TEST(Streaks, MethodsAgreeOnLargeBackgrounds)
{
  Random random(11);
  for (const std::vector<int>& extents : { std::vector{ 2500, 7, 9 }, { 61, 50, 60 }, { 150000 } })
  {
    const Domain grid = gridOf(extents);
    const Values values = valuesOnBackground(random, static_cast<int>(vertexCount(grid)));
    const std::vector<std::uint8_t> bytes(values.begin(), values.end());
    for (const TreeType type : { TreeType::Contour, TreeType::Join, TreeType::Split })
    {
      const SegmentedGraph expected = graphOf(grid, values, { type, Method::Sweep }, 2);
      EXPECT_TRUE(identical(graphOf(grid, values, { type }, 8), expected));
      Monitor monitor;
      const SegmentedGraph ofBytes = computeGraph(grid, Field(bytes), { type }, monitor);
      EXPECT_TRUE(ofBytes.graph.arcs == expected.graph.arcs);
      EXPECT_TRUE(ofBytes.arcOfVertex == expected.arcOfVertex);
    }
  }
}

/// Even or uneven steps along the unit vectors, with the volumes that the gaps leave.
Geometry someGeometry(Random& random, const Lattice& lattice, const Domain& grid)
{
  const int longestStep = uniform(random, 0, 2) == 0 ? 9 : 3;
  Geometry::Patch patch{ 0, { 1, 2, 3 }, {} };
  for (std::size_t a = 0; a < lattice.extents.size(); ++a)
  {
    Geometry::Axis axis{ { a == 0 ? 1.0 : 0, a == 1 ? 1.0 : 0, a == 2 ? 1.0 : 0 }, {} };
    std::generate_n(std::back_inserter(axis.coordinates), lattice.extents[a],
      [&, x = 0.0]() mutable { return x += 0.1 * uniform(random, 3, longestStep); });
    patch.add(axis, false, false);
  }
  if (!std::get<Grid>(grid).hasGaps() && uniform(random, 0, 1) == 0) // Beside other lattices.
  {
    patch.axes[0].front().lengths[Lower] = 2;
    patch.axes[0].back().lengths[Upper] = 0.1;
  }
  Geometry geometry({ patch }, Geometry::Sharing::BySimplices, {});
  geometry.shareSimplices(grid);
  return geometry;
}

TEST(Streaks, RegionsAreTheSumsOverTheirVertices)
{
  forSeeds(150, [](Random& random) {
    Lattice lattice = latticeOfLongRows(random, uniform(random, 0, 1) == 0 ? 70 : 1200);
    lattice.periodic.clear();
    const Domain grid = gridWithGaps(lattice, Connectivity::Simplicial);
    const Geometry geometry = someGeometry(random, lattice, grid);
    const Values values = valuesOnBackground(random, countOf(lattice.vertices));
    Monitor monitor;
    const Analysis analysis(grid, Field(values), geometry, {}, monitor);
    std::vector<Region> expected(analysis.full().graph.arcs.size());
    for (Index v = 0; v < countOf(values); ++v)
    {
      if (const Index arc = analysis.arcOfVertex()[v]; arc != None)
      {
        Point position{};
        double volume = 0;
        geometry.read(v, 1, &position, &volume);
        expected[arc] += { 1, volume, volume * values[v], position };
      }
    }
    for (Index a = 0; a < countOf(expected); ++a)
    {
      const Region found = analysis.full().regions.total(a);
      const Point error = found.positionSum - expected[a].positionSum;
      EXPECT_EQ(found.vertexCount, expected[a].vertexCount);
      EXPECT_NEAR(found.volume, expected[a].volume, 1e-9);
      EXPECT_NEAR(found.integral, expected[a].integral, 1e-9);
      EXPECT_LT(dot(error, error), 1e-24 * dot(found.positionSum, found.positionSum) + 1e-18);
    }
  });
}

}
