// Grids with gaps and periodic axes, patches and hexahedra, against brute force and against a Mesh
// of the same simplices.
#include "Fixtures.h"

#include "ContourTree/CriticalPoints.h"
#include "Contours/Isosurface.h"
#include "Domain/Boundary.h"
#include "Domain/Hexahedra.h"
#include "Domain/Patches.h"
#include "Reeb/LoopCandidates.h"
#include "Support/Lattice.h"

using namespace fixtures;
using support::Lattice;

namespace
{

std::vector<std::tuple<VertexId, Index, Index, bool>> criticalPointsOf(
  const Domain& domain, const Values& values)
{
  Monitor monitor;
  std::vector<std::tuple<VertexId, Index, Index, bool>> found;
  for (const CriticalPoint& point : findCriticalPoints(domain, Field(values), true, monitor))
  {
    found.emplace_back(
      point.sortKey.vertex, point.components[Lower], point.components[Upper], point.onBoundary);
  }
  return found;
}

void expectSameAsMesh(const Domain& domain, const Complex& complex, const Values& values)
{
  const Domain mesh = meshOf(complex);
  for (const TreeType type : { TreeType::Contour, TreeType::Join, TreeType::Split })
  {
    EXPECT_TRUE(identical(graphOf(domain, values, { type }), graphOf(mesh, values, { type })));
  }
  if (complex.dimension() == dimension(domain))
  {
    EXPECT_EQ(criticalPointsOf(domain, values), criticalPointsOf(mesh, values));
  }
}

/// Each contour at one level has the cells that it has on the mesh.
void expectSameContours(const Domain& domain, const Complex& complex, const Values& values)
{
  const Analysis analysis = analysisOf(domain, values);
  const Field field(values);
  Monitor monitor;
  for (const ContourRequest& request :
    contoursAt(analysis.full(), field, values[complex.simplices[0][0]]))
  {
    const Crossing start =
      walkToLevel(domain, field, request.from, request.seed, request.side, request.level);
    EXPECT_EQ(traceContour(domain, field, start, request.level, monitor).cells.size(),
      traceContour(meshOf(complex), field, start, request.level, monitor).cells.size());
  }
}

/// By turns without gaps, with few and with many, and sometimes with hidden cells.
Lattice someLattice(Random& random, int dimension, int most)
{
  Lattice lattice;
  int count = 1;
  for (int axis = 0; axis < dimension; ++axis)
  {
    count *= lattice.extents.emplace_back(uniform(random, 2, most));
    lattice.periodic.push_back(lattice.extents.back() > 2 && uniform(random, 0, 1) == 0);
  }
  const int gapShare = std::array{ 0, 0, 3, 15 }[uniform(random, 0, 3)];
  const int hiddenShare = uniform(random, 0, 3) == 0 ? 20 : 0;
  for (int v = 0; v < count; ++v)
  {
    lattice.vertices.push_back(uniform(random, 0, 99) < gapShare ? None : v);
    lattice.hidden.push_back(uniform(random, 0, 99) < hiddenShare);
  }
  return lattice;
}

Grid gridWithGaps(const Lattice& lattice, Connectivity connectivity, bool keepsThinParts = false)
{
  Grid grid(
    { lattice.extents.begin(), lattice.extents.end() }, connectivity, true, lattice.periodic);
  const auto flags = tabulate<std::uint8_t>(lattice.vertices.size(), [&](std::size_t v) {
    return (lattice.vertices[v] == None ? Grid::Gap : 0) |
      (!lattice.hidden.empty() && lattice.hidden[v] ? Grid::HiddenCell : 0);
  });
  if (std::count(flags.begin(), flags.end(), 0) < countOf(flags))
  {
    grid.setGaps(flags, keepsThinParts);
  }
  return grid;
}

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

/// Random patches, with a Lattice of the finest level that has the leaf at each site.
struct Refinement
{
  PatchLayout layout;
  Lattice lattice;

  Refinement(Random& random, int dimension, bool hasGaps)
  {
    this->layout.dimension = dimension;
    for (int a = 0; a < dimension; ++a)
    {
      this->layout.rootExtents[a] = uniform(random, 2, dimension == 3 ? 3 : 5);
      this->layout.periodic[a] = this->layout.rootExtents[a] > 2 && uniform(random, 0, 3) == 0;
    }
    this->add(0, this->layout.domainOf(0));
    for (int level = 1, count = uniform(random, 0, 2); level <= count; ++level)
    {
      Place& ratio = this->layout.ratios.emplace_back(Place{ 1, 1, 1 });
      std::fill_n(
        ratio.begin(), dimension, level == 1 && dimension < 3 ? uniform(random, 2, 3) : 2);
      for (const Patch& parent : std::vector(this->layout.patches))
      {
        for (int children = parent.level == level - 1 ? uniform(random, 1, 2) : 0; children > 0;
             --children)
        {
          this->add(level,
            parent.box
              .with([&](int /*axis*/, VertexId from, VertexId to) {
                const VertexId first = uniform(random, from, to);
                return std::pair<VertexId, VertexId>(
                  first, uniform(random, first, std::min(to, first + 1)));
              })
              .refined(ratio));
        }
      }
    }
    for (VertexId v = 0; v < this->layout.vertexCount && hasGaps; ++v)
    {
      this->layout.gaps.push_back(uniform(random, 0, 19) == 0);
    }
    this->paintLeaves();
  }

  void add(int level, const Cuboid& box)
  {
    this->layout.patches.push_back({ level, box, box, this->layout.vertexCount });
    this->layout.vertexCount += box.size();
  }

  /// Finer levels come later. Within one, the first patch that has no gap counts.
  void paintLeaves()
  {
    const int finest = countOf(this->layout.ratios);
    const Cuboid whole = this->layout.domainOf(finest);
    for (int a = 0; a < this->layout.dimension; ++a)
    {
      this->lattice.extents.push_back(static_cast<int>(whole.extent(a)));
      this->lattice.periodic.push_back(this->layout.periodic[a]);
    }
    this->lattice.vertices.assign(whole.size(), None);
    std::vector<int> levels(whole.size(), None);
    for (const Patch& patch : this->layout.patches)
    {
      for (VertexId v = patch.firstSlot; v < patch.firstSlot + patch.box.size(); ++v)
      {
        Cuboid cell{ patch.box.placeAt(v - patch.firstSlot),
          patch.box.placeAt(v - patch.firstSlot) };
        for (int level = patch.level; level < finest; ++level)
        {
          cell = cell.refined(this->layout.ratios[level]);
        }
        cell.forEachPlace([&](const Place& place) {
          int& leaf = this->lattice.vertices[whole.indexOf(place)];
          if (std::exchange(levels[whole.indexOf(place)], patch.level) < patch.level ||
            leaf == None)
          {
            leaf = !this->layout.gaps.empty() && this->layout.gaps[v] ? None : static_cast<int>(v);
          }
        });
      }
    }
  }
};

TEST(Patches, RandomRefinementsAgreeWithBruteForce)
{
  forSeeds(150, [](Random& random) {
    const bool hasGaps = uniform(random, 0, 2) == 0;
    const bool keepsThinParts = hasGaps && uniform(random, 0, 1) == 0;
    const Refinement refinement(random, uniform(random, 1, 3), hasGaps);
    const Complex complex =
      refinement.lattice.complex(static_cast<int>(refinement.layout.vertexCount), keepsThinParts);
    if (complex.simplices.empty())
    {
      return;
    }
    const Domain patches =
      ImplicitMesh(std::make_shared<Patches>(refinement.layout, keepsThinParts));
    const Values values = someValues(random, complex);
    if (complex.simplices.size() < 300)
    {
      expectRightGraphs(patches, complex, values);
    }
    expectSameAsMesh(patches, complex, values);
    expectSameContours(patches, complex, values);

    // A crack between two levels would put an inner leaf on the boundary.
    const Lattice& lattice = refinement.lattice;
    std::set<VertexId> outer;
    for (int i = 0; i < countOf(lattice.vertices); ++i)
    {
      for (std::size_t a = 0; a < lattice.extents.size(); ++a)
      {
        if (!lattice.periodic[a] && (lattice.siteAt(i)[a] + 1) % lattice.extents[a] < 2)
        {
          outer.insert(lattice.vertices[i]);
        }
      }
    }
    const Array<VertexId> boundary = Boundary(patches).vertices();
    EXPECT_TRUE(hasGaps || std::set<VertexId>(boundary.begin(), boundary.end()) == outer);
  });
}

TEST(Patches, ACellThatIsOnlyPartlyRefinedIsRefused)
{
  PatchLayout layout;
  layout.dimension = 1;
  layout.rootExtents = { 4, 1, 1 };
  layout.ratios = { { 2, 1, 1 } };
  const Cuboid fine{ { 2, 0, 0 }, { 4, 0, 0 } };
  layout.patches = { { 0, layout.domainOf(0), layout.domainOf(0), 0 }, { 1, fine, fine, 4 } };
  layout.vertexCount = 7;
  EXPECT_NE(
    errorOf([&] { Patches(layout, false); }).find("only partly covered"), std::string::npos);
}

/// A cone from the least corner over the other faces, each of which is a fan from its own.
void addCone(const Hexahedra::Cell& cell, Complex& complex)
{
  const int apex = *std::min_element(cell.begin(), cell.end());
  for (const auto& face : { std::array{ 0, 1, 3, 2 }, { 4, 5, 7, 6 }, { 0, 1, 5, 4 },
         { 2, 3, 7, 6 }, { 0, 2, 6, 4 }, { 1, 3, 7, 5 } })
  {
    std::array<int, 4> ring = { cell[face[0]], cell[face[1]], cell[face[2]], cell[face[3]] };
    std::rotate(ring.begin(), std::min_element(ring.begin(), ring.end()), ring.end());
    if (ring[0] != apex)
    {
      complex.simplices.push_back({ apex, ring[0], ring[1], ring[2] });
      complex.simplices.push_back({ apex, ring[0], ring[2], ring[3] });
    }
  }
}

TEST(Hexahedra, GiveWhatTheirTetrahedraGive)
{
  forSeeds(40, [](Random& random) {
    Lattice lattice = someLattice(random, 3, 10);
    std::iota(lattice.vertices.begin(), lattice.vertices.end(), 0);
    for (int swaps = uniform(random, 0, 2) * uniform(random, 0, 200); swaps > 0; --swaps)
    {
      std::swap(
        lattice.vertices[0], lattice.vertices[uniform(random, 0, countOf(lattice.vertices) - 1)]);
    }
    Array<Hexahedra::Cell> cells;
    Complex complex{ countOf(lattice.vertices), {} };
    lattice.forEachCell([&](const std::vector<int>& corners) {
      std::transform(corners.begin(), corners.end(), cells.emplace_back().begin(),
        [&](int i) { return lattice.vertices[i]; });
      addCone(cells.back(), complex);
    });
    if (const auto hexahedra = Hexahedra::make(complex.vertexCount, cells))
    {
      const Values values = someValues(random, complex);
      expectSameAsMesh(ImplicitMesh(hexahedra), complex, values);
      expectSameContours(ImplicitMesh(hexahedra), complex, values);
      cells.push_back(cells[0]);
    }
    EXPECT_FALSE(Hexahedra::make(complex.vertexCount, cells));
  });
}

}
