#include "Fixtures.h"

#include "Contours/Isosurface.h"

using namespace fixtures;

namespace
{

using Edges = std::set<support::Edge>;

Edges trace(const Domain& domain, const Field& field, const ContourRequest& request)
{
  Monitor monitor;
  const Crossing start =
    walkToLevel(domain, field, request.from, request.seed, request.side, request.level);
  Edges edges;
  for (const Crossing& edge : traceContour(domain, field, start, request.level, monitor).points)
  {
    edges.emplace(edge.below, edge.above);
  }
  return edges;
}

TEST(Contours, OneByOneTheyAreTheComponentsOfTheLevelSet)
{
  forSeeds(300, [](Random& random) {
    const int dimension = uniform(random, 1, 3);
    const std::vector<int> extents =
      support::randomExtents(random, dimension, extentFor(dimension));
    const bool onGrid = uniform(random, 0, 2) == 0;
    const Complex complex = onGrid ? support::gridComplex(extents) : someComplex(random, dimension);
    const Domain domain = onGrid ? Domain(gridOf(extents)) : meshOf(complex);
    const Values values = support::randomValues(random, complex.vertexCount, 8);
    const Analysis analysis = analysisOf(domain, values);
    for (int halves = -1; halves <= 15; ++halves)
    {
      std::multiset<Edges> expected;
      std::multiset<Edges> found;
      for (const support::Contour& contour :
        support::contoursOf(complex, [&](int v) { return values[v] < halves / 2.0; }))
      {
        expected.insert(contour.edges);
      }
      for (const ContourRequest& request : contoursAt(analysis.full(), Field(values), halves / 2.0))
      {
        found.insert(trace(domain, Field(values), request));
      }
      ASSERT_EQ(found, expected);
    }
  });
}

/// The contour of the full graph's arc that a kept arc has at a level.
Edges contourOfKeptArc(const Domain& domain, const Field& field, const MeasuredGraph& full,
  const Simplification& simplified, Index kept, const SortKey& level)
{
  const Graph& graph = full.graph;
  Index stretch = kept;
  for (const Index own : simplified.stretches.empty() ? Models() : simplified.stretches[kept])
  {
    const auto lowest =
      std::find(simplified.stretchOfArc.begin(), simplified.stretchOfArc.end(), own);
    stretch = level < graph.nodes[graph.arcs[lowest - simplified.stretchOfArc.begin()].down]
      ? stretch
      : own;
  }
  for (Index a = 0; a < graph.arcCount(); ++a)
  {
    if (simplified.stretchOfArc[a] == stretch && !(level < graph.nodes[graph.arcs[a].down]) &&
      level < graph.nodes[graph.arcs[a].up])
    {
      return trace(domain, field,
        { 0, level, graph.nodes[graph.arcs[a].end(opposite(graph.seedSide))].vertex, graph.seeds[a],
          graph.seedSide, None, a });
    }
  }
  return {};
}

TEST(Contours, ASimplifiedArcNamesItsOwnContour)
{
  forSeeds(300, [](Random& random) {
    const Complex complex = someComplex(random, uniform(random, 1, 3));
    const Domain domain = meshOf(complex);
    const Values values = someValues(random, complex);
    const Field field(values);
    const auto type = static_cast<TreeType>(uniform(random, 0, 2));
    const Analysis analysis = analysisOf(domain, values, { { type } });
    const Index kept =
      uniform(random, analysis.branches().trunkCount, countOf(analysis.branches().list));
    const Simplification simplified = simplify(analysis.full(), analysis.branches(), kept);
    const Array<PathSeed> all = collectSeeds(analysis.full().graph, simplified);
    const Graph& graph = simplified.kept.graph;
    for (Index a = 0; a < graph.arcCount(); ++a)
    {
      std::vector<PathSeed> seeds;
      std::copy_if(all.begin(), all.end(), std::back_inserter(seeds),
        [a](const PathSeed& seed) { return seed.arc == a; });
      const ArcSpan span{ graph.nodes[graph.arcs[a].down], graph.nodes[graph.arcs[a].up] };
      ContourRequest request = contourOnArcs({ span }, field, 0.25 * uniform(random, 0, 4)).request;
      startFromSeeds(request, field, span, seeds, graph.seedSide);
      const Edges edges = trace(domain, field, request);
      // In a merge tree an arc is a region, which several contours may bound.
      EXPECT_TRUE(type != TreeType::Contour ||

        edges == contourOfKeptArc(domain, field, analysis.full(), simplified, a, request.level));
      EXPECT_FALSE(edges.empty());
    }
  });
}

TEST(Contours, TrianglesFaceLowerValuesAndAgreeWithTheirNeighbors)
{
  forSeeds(10, [](Random& random) {
    const Domain grid = gridOf({ 6, 6, 6 });
    const std::vector<double> ticks = { 0, 1, 2, 3, 4, 5 };
    const Geometry geometry(
      {}, { { { 1, 0, 0 }, ticks }, { { 0, -1, 0 }, ticks }, { { 0, 0, 2 }, ticks } });
    const Values values = support::randomValues(random, 216, 10);
    const Field field(values);
    Monitor monitor;
    for (const ContourRequest& request : contoursAt(analysisOf(grid, values).full(), field, 4.5))
    {
      const Isosurface surface = extractIsosurface(grid, field, geometry, request, monitor);
      std::set<std::pair<Index, Index>> directed;
      for (const auto& [a, b, c] : surface.contour.cells)
      {
        EXPECT_TRUE(directed.emplace(a, b).second && directed.emplace(b, c).second &&
          directed.emplace(c, a).second);
        const Point normal = cross(
          surface.positions[b] - surface.positions[a], surface.positions[c] - surface.positions[a]);
        EXPECT_GT(
          dot(normal,
            geometry.edge(surface.contour.points[a].above, surface.contour.points[a].below)),
          0);
      }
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
    const Field field(values);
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

TEST(Subdomain, EachArcCountsTheComponentsOfItsContours)
{
  forSeeds(100, [](Random& random) {
    const int dimension = uniform(random, 2, 3);
    const std::vector<int> extents(dimension, extentFor(dimension));
    const Complex complex = support::gridComplex(extents);
    const Values values = someValues(random, complex);
    AnalysisOptions options{ {}, uniform(random, 0, 1) == 0 };
    const std::size_t width = uniform(random, 1, 3);
    const std::size_t chosen = uniform(random, 1, static_cast<int>(width)) - 1;
    std::generate_n(std::back_inserter(options.subdomain), width * values.size(),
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
            [&](int w) { return options.subdomain[chosen * values.size() + w]; });
        }
        expected.insert(countOf(support::contoursOf(marked, isBelow)));
      }
      for (Index a = 0; a < graph.arcCount(); ++a)
      {
        if (isBelow(vertexOf(graph, graph.arcs[a].down)) &&
          !isBelow(vertexOf(graph, graph.arcs[a].up)))
        {
          found.insert(analysis.full().subdomainComponents[a * width + chosen]);
        }
      }
      ASSERT_EQ(found, expected);
    }
  });
}

}
