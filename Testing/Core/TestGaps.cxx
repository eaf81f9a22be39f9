// Grids with gaps and periodic axes, against brute force and a Mesh of the same simplices.
#include "DomainChecks.h"

#include "Analysis/Subdomain.h"
#include "Domain/Boundary.h"
#include "Reeb/LoopCandidates.h"

using namespace fixtures;

namespace
{

class Axes : public testing::TestWithParam<int>
{
};
INSTANTIATE_TEST_SUITE_P(OneToFour, Axes, testing::Range(1, 5));

TEST_P(Axes, GapsAndPeriodicAxesAgreeWithBruteForce)
{
  forSeeds(GetParam() < 4 ? 120 : 8, [](Random& random) {
    const Lattice lattice = someLattice(random, GetParam(), extentFor(GetParam()));
    const bool keepsThinParts = uniform(random, 0, 3) == 0;
    const Complex complex = lattice.complex(countOf(lattice.vertices), keepsThinParts);
    if (!complex.simplices.empty())
    {
      const Domain grid = gridWithGaps(lattice, Connectivity::Simplicial, keepsThinParts);
      const Values values = someValues(random, complex);
      expectRightGraphs(grid, complex, values);
      if (!keepsThinParts)
      {
        expectSameAsMesh(grid, complex, values);
      }
      if (!keepsThinParts && GetParam() < 4)
      {
        expectSameContours(grid, complex, values);
      }
    }
  });
}

// If the marks come in long streaks, a grid takes the other vertices as gaps, where a mesh lists
// the marked faces.
TEST_P(Axes, ASubdomainOfAGridChangesAsThatOfItsMesh)
{
  std::size_t changeCount = 0;
  forSeeds(GetParam() < 4 ? 60 : 6, [&](Random& random) {
    Lattice lattice = someLattice(random, GetParam(), std::array{ 0, 90, 40, 12, 4 }[GetParam()]);
    std::iota(lattice.vertices.begin(), lattice.vertices.end(), 0);
    lattice.hidden.clear();
    const Complex complex = lattice.complex(countOf(lattice.vertices));
    const Values values = someValues(random, complex);
    std::vector<bool> marked;
    for (bool mark = uniform(random, 0, 1) == 0; marked.size() < values.size(); mark = !mark)
    {
      marked.insert(marked.end(), mark ? uniform(random, 1, 100) : uniform(random, 1, 30), mark);
    }
    marked.resize(values.size());
    const auto changesOn = [&](const Domain& domain) {
      Monitor monitor;
      std::vector<std::pair<VertexId, Index>> found;
      for (const CountChange& own : changesOfSubdomain(domain, Field(values), marked, monitor))
      {
        found.emplace_back(own.sortKey.vertex, own.change);
      }
      return found;
    };
    const auto expected = changesOn(meshOf(complex));
    EXPECT_EQ(changesOn(gridWithGaps(lattice, Connectivity::Simplicial)), expected);
    changeCount += expected.size();
  });
  EXPECT_GT(changeCount, 0U);
}

// These have runs that fill vector registers, and cycles that are found and ruled out.
TEST(Gaps, LargerGridsGiveWhatTheirMeshesGive)
{
  Index loopCount = 0;
  forSeeds(40, [&](Random& random) {
    const int dimension = uniform(random, 2, 3);
    Lattice lattice = someLattice(random, dimension, dimension == 2 ? 70 : 16);
    std::iota(lattice.vertices.begin(), lattice.vertices.end(), 0);
    lattice.hidden.clear();
    for (int holes = uniform(random, 0, 3); holes > 0; --holes)
    {
      support::Site site = lattice.siteAt(uniform(random, 0, countOf(lattice.vertices) - 1));
      for (int length = uniform(random, 1, dimension == 2 ? 3 : 40); length > 0;
           --length, ++site.back())
      {
        lattice.vertices[lattice.indexOf(site)] = None;
      }
    }
    const Complex complex = lattice.complex(countOf(lattice.vertices));
    if (!complex.simplices.empty())
    {
      const Domain grid = gridWithGaps(lattice, Connectivity::Simplicial);
      const Values values = support::smoothValues(random, complex, uniform(random, 0, 20));
      expectSameAsMesh(grid, complex, values);
      const Graph graph = graphOf(grid, values).graph;
      loopCount += graph.arcCount() - graph.nodeCount() + countComponents(graph);
    }
  });
  EXPECT_GT(loopCount, 20);
}

TEST(Gaps, AtMostOneSaddleForEachCycleIsSearched)
{
  Random random(1);
  Lattice torus{ { 20, 20, 20 }, { true, true, true }, std::vector<int>(8000) };
  Lattice ring{ { 20, 20, 20 }, { false, false, false }, std::vector<int>(8000) };
  for (int v = 0; v < 8000; ++v)
  {
    ring.vertices[v] = v % 400 == 210 ? None : v;
  }
  const Values values = support::randomValues(random, 8000, 100000);
  Monitor monitor;
  for (const auto& [lattice, most] : { std::pair(torus, 3), std::pair(ring, 1) })
  {
    const Domain grid = gridWithGaps(lattice, Connectivity::Simplicial);
    EXPECT_LE(
      findLoopCandidates(grid, Field(values), scanLinks(grid, Field(values), monitor), monitor)
        .size(),
      most);
  }
}

TEST(Gaps, VolumesAreThoseOfTheSimplicesThatAreLeft)
{
  forSeeds(60, [](Random& random) {
    const Lattice lattice = someLattice(random, uniform(random, 1, 3), 6);
    const Complex complex = lattice.complex(countOf(lattice.vertices));
    Geometry::Patch patch{};
    std::vector<Period> periods;
    for (std::size_t a = 0; a < lattice.extents.size(); ++a)
    {
      Geometry::Axis axis{ { a == 0 ? 1.0 : 0, a == 1 ? 1.0 : 0, a == 2 ? -2.0 : 0 }, { 0 } };
      std::generate_n(std::back_inserter(axis.coordinates), lattice.extents[a] - 1,
        [&, x = 0.0]() mutable { return x += uniform(random, 1, 9); });
      patch.add(axis, false, lattice.periodic[a]);
      periods.resize(periods.size() + (lattice.periodic[a] ? 1 : 0),
        lattice.periodic[a] ? axis.pointPeriod() : Period{});
    }
    Geometry found({ patch }, Geometry::Sharing::BySimplices, periods);
    found.shareSimplices(gridWithGaps(lattice, Connectivity::Simplicial));
    Geometry expected(
      tabulate<Point>(complex.vertexCount, [&](VertexId v) { return found.position(v); }),
      Array<double>(), periods);
    expected.shareSimplices(
      complex.simplices.empty() ? Mesh(complex.vertexCount, 1, {}) : meshOf(complex));
    for (const int v : support::sortedVertices(complex, Values(complex.vertexCount)))
    {
      Point position{};
      BySide<double> volumes{};
      found.read(v, 1, &position, &volumes[0]);
      expected.read(v, 1, &position, &volumes[1]);
      ASSERT_NEAR(volumes[0], volumes[1], 1e-9);
    }
  });
}

/// On each square of each cube without a gap, a segment cuts off each run of corners above the
/// level.
int countCubeContours(const Lattice& lattice, const Values& values, double level)
{
  std::map<std::pair<int, int>, int> edges;
  support::Components contours(3 * lattice.vertices.size());
  lattice.forEachCell([&](const std::vector<int>& corners) {
    const auto isAbove = [&](int corner) { return values[corners[corner]] > level; };
    const auto numberOf = [&](int above, int below) {
      return edges.try_emplace({ corners[above], corners[below] }, countOf(edges)).first->second;
    };
    const bool isWhole = std::none_of(
      corners.begin(), corners.end(), [&](int v) { return lattice.vertices[v] == None; });
    for (int corner = 0; corner < countOf(corners) && isWhole; ++corner)
    {
      for (int pair = 0; pair < 9 && isAbove(corner); ++pair)
      {
        const int along = 1 << pair / 3;
        const int across = 1 << pair % 3;
        if (along != across && (along | across) < countOf(corners) && !isAbove(corner ^ along))
        {
          const int next = corner ^ across;
          const int own = numberOf(corner, corner ^ along);
          contours.join(own,
            !isAbove(next)             ? numberOf(corner, next)
              : !isAbove(next ^ along) ? numberOf(next, next ^ along)
                                       : numberOf(next ^ along, corner ^ along));
        }
      }
    }
  });
  return static_cast<int>(std::count_if(edges.begin(), edges.end(),
    [&](const auto& edge) { return contours.find(edge.second) == edge.second; }));
}

TEST(Gaps, MarchingCubesArcsCountTheContours)
{
  forSeeds(300, [](Random& random) {
    const Lattice lattice = someLattice(random, uniform(random, 2, 3), 6);
    const Domain grid = gridWithGaps(lattice, Connectivity::MarchingCubes);
    const Values values = support::randomValues(random, countOf(lattice.vertices), 8);
    if (countCubeContours(lattice, values, 3.5) == 0)
    {
      return;
    }
    const Analysis analysis = analysisOf(grid, values);
    EXPECT_TRUE(identical(
      graphOf(grid, values), graphOf(grid, values, { TreeType::Contour, Method::Sweep })));
    Monitor monitor;
    for (int step = 0; step < 7; ++step)
    {
      const std::vector<ContourRequest> requests =
        contoursAt(analysis.full(), Field(values), step + 0.5);
      EXPECT_EQ(requests.size(), countCubeContours(lattice, values, step + 0.5));
      std::set<std::pair<VertexId, VertexId>> reached;
      for (const ContourRequest& request : requests)
      {
        for (const Crossing& edge :
          extractIsosurface(grid, Field(values), lineOf(values.size()), request, monitor)
            .contour.points)
        {
          EXPECT_TRUE(reached.emplace(edge.below, edge.above).second);
        }
      }
    }
  });
}

}
