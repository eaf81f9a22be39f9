#include "Fixtures.h"

#include "Features/Catalog.h"
#include "Support/FeatureOracle.h"

#include <map>

using namespace fixtures;

namespace
{

FeatureOptions optionsOf(const support::FeatureQuery& query)
{
  return { query.count, query.minimumPersistence, query.minimumVolume, query.floor,
    query.basins ? RegionKind::Basin : RegionKind::Core };
}

struct Found
{
  Found(CatalogMaker& maker, const Domain& domain, const CatalogRequest& request)
    : labels(vertexCount(domain))
  {
    Monitor monitor;
    this->catalog = maker.make(request, this->labels, monitor);
  }

  Array<Index> labels;
  Catalog catalog;
};

void expectMeasures(const Catalog& catalog, Index row, const std::set<int>& region,
  const Array<Point>& points, const Values& volumes, const Values& values)
{
  double volume = 0;
  double integral = 0;
  Point moment{};
  std::set<double> levels;
  std::set<double> xs;
  for (const int v : region)
  {
    volume += volumes[v];
    integral += volumes[v] * values[v];
    moment = moment + volumes[v] * points[v];
    levels.insert(values[v]);
    xs.insert(points[v].x);
  }
  double spread = 0;
  for (const int v : region)
  {
    const Point offset = points[v] - 1 / volume * moment;
    spread += volumes[v] * dot(offset, offset) / volume;
  }
  const RegionShape& shape = catalog.shapes[row];
  const Statistics& field = catalog.statistics[0][row];
  EXPECT_EQ(shape.pointCount, countOf(region));
  EXPECT_EQ(shape.peakPosition, points[catalog.peaks[row].vertex]);
  EXPECT_NEAR(shape.volume, volume, 1e-9);
  EXPECT_NEAR(shape.centroid.y, moment.y / volume, 1e-9);
  EXPECT_NEAR(dot(shape.axes, shape.axes), 4 * (std::min(catalog.dimension, 3) + 2) * spread, 1e-7);
  EXPECT_EQ(
    std::pair(shape.bounds[Lower].x, shape.bounds[Upper].x), std::pair(*xs.begin(), *xs.rbegin()));
  EXPECT_EQ(std::pair(field.minimum, field.maximum), std::pair(*levels.begin(), *levels.rbegin()));
  EXPECT_NEAR(field.integral, integral, 1e-7);
  EXPECT_NEAR(field.mean, integral / volume, 1e-9);
}

void expectSameOutlines(const Catalog& a, const Catalog& b)
{
  ASSERT_EQ(a.areas, b.areas);
  for (std::size_t row = 0; row < a.outlines.size(); ++row)
  {
    EXPECT_EQ(a.outlines[row]->points, b.outlines[row]->points);
    EXPECT_EQ(a.outlines[row]->corners, b.outlines[row]->corners);
  }
}

/// Whether two triangles meet at each edge.
bool isClosed(const Array<Index>& corners)
{
  std::map<std::pair<Index, Index>, int> edges;
  for (std::size_t i = 0; i < corners.size(); ++i)
  {
    ++edges[std::minmax(corners[i], corners[i % 3 == 2 ? i - 2 : i + 1])];
  }
  return std::all_of(edges.begin(), edges.end(), [](const auto& edge) { return edge.second == 2; });
}

/// A lattice with uneven steps.
Geometry boxOf(const std::vector<int>& extents, Random& random)
{
  std::vector<Geometry::Axis> axes = { { { 1, 0, 0 }, {} }, { { 0, 1, 0 }, {} },
    { { 0, 0, 1 }, {} } };
  for (int axis = 0; axis < 3; ++axis)
  {
    std::generate_n(std::back_inserter(axes[axis].coordinates), extents[axis],
      [&, place = 0.0]() mutable { return place += 0.1 * uniform(random, 5, 15); });
  }
  return { { 1, 2, 3 }, axes };
}

Mesh cubesOf(const std::vector<int>& extents)
{
  Array<Index> corners;
  const Index count = extents[0] * extents[1] * extents[2];
  for (Index v = 0; v < count - extents[0] * extents[1]; ++v)
  {
    const bool isLast = (v + 1) % extents[0] == 0 || (v / extents[0] + 1) % extents[1] == 0;
    for (int c = 0; c < 8 && !isLast; ++c)
    {
      corners.push_back(v + c % 2 + extents[0] * (c / 2 % 2 + extents[1] * (c / 4)));
    }
  }
  return { count, 7, corners };
}

/// The vertices of the facets that just one whole simplex has, and those without a whole simplex.
std::set<int> boundaryOf(const Complex& complex, const support::Network& network)
{
  std::map<std::set<int>, int> facets;
  std::set<int> boundary;
  std::generate_n(std::inserter(boundary, boundary.end()), complex.vertexCount,
    [v = 0]() mutable { return v++; });
  std::set<std::set<int>> simplices;
  for (const support::Simplex& simplex : complex.simplices)
  {
    simplices.emplace(simplex.begin(), simplex.end());
  }
  for (const std::set<int>& simplex : simplices)
  {
    const auto isThere = [&](int v) { return network.present[v]; };
    for (const int v : simplex)
    {
      if (std::count_if(simplex.begin(), simplex.end(), isThere) == complex.dimension() + 1)
      {
        std::set<int> facet = simplex;
        facet.erase(v);
        ++facets[facet];
        boundary.erase(v);
      }
    }
  }
  for (const auto& [facet, count] : facets)
  {
    boundary.insert(facet.begin(), count == 1 ? facet.end() : facet.begin());
  }
  return boundary;
}

/// Several queries on one tree, so that what it keeps between them is tested too.
void expectBruteForce(const Domain& domain, const Complex& complex, const std::vector<bool>& gaps,
  Random& random, Adjacency adjacency = Adjacency::Simplicial,
  const std::optional<support::Network>& ofAdjacency = {}, const std::set<int>& besideGaps = {})
{
  support::Network network = support::networkOf(complex, gaps);
  std::set<int> boundary = boundaryOf(complex, network);
  boundary.insert(besideGaps.begin(), besideGaps.end());
  const Values values = someValues(random, complex);
  Array<Point> points;
  Values volumes;
  Array<VertexId> lone;
  for (int v = 0; v < complex.vertexCount; ++v)
  {
    const auto any = [&] { return 0.1 * uniform(random, 1, 20); };
    points.push_back({ any(), any(), any() });
    volumes.push_back(any());
    lone.insert(lone.end(), network.present[v] && network.neighbors[v].empty() ? 1 : 0, v);
  }
  const Geometry geometry(points, { volumes.begin(), volumes.end() }, {});
  network = ofAdjacency.value_or(network);
  network.length = [&](int v, int w) {
    return static_cast<float>(std::sqrt(dot(points[w] - points[v], points[w] - points[v])));
  };
  const FeatureField input{ domain, Field(values), geometry, lone };
  BySide<CatalogMaker> makers = { CatalogMaker(input, Lower, { adjacency }),
    CatalogMaker(input, Upper, { adjacency }) };
  for (int turn = 0; turn < 3; ++turn)
  {
    const support::FeatureQuery query = support::randomQuery(random, values);
    const Found found(makers[query.pits ? Lower : Upper], domain, { optionsOf(query) });
    const auto expected = support::listFeatures(network, values, volumes, query);
    ASSERT_EQ(found.catalog.peaks.size(), expected.size());
    Array<Index> labels(values.size(), None);
    for (Index row = 0; row < countOf(expected); ++row)
    {
      const Peak& peak = found.catalog.peaks[row];
      const support::Feature& feature = expected[row];
      const std::set<int>& region = feature.region;
      EXPECT_EQ(std::tie(peak.id, peak.parent, peak.vertex, peak.saddle, peak.saddleValue,
                  peak.persistence),
        std::tie(feature.id, feature.parent, feature.peak, feature.saddle, feature.saddleValue,
          feature.persistence));
      EXPECT_TRUE(
        std::includes(region.begin(), region.end(), feature.core.begin(), feature.core.end()));
      std::for_each(region.begin(), region.end(), [&](int v) { labels[v] = feature.id; });
      expectMeasures(found.catalog, row, region, points, volumes, values);
      EXPECT_EQ(found.catalog.touchesBoundary[row] != 0,
        std::any_of(region.begin(), region.end(), [&](int v) { return boundary.count(v) > 0; }));
    }
    EXPECT_EQ(found.labels, labels);
  }
}

TEST(Features, OnMeshesEqualBruteForce)
{
  forSeeds(150, [](Random& random) {
    const Complex complex = someComplex(random, uniform(random, 1, 4));
    expectBruteForce(meshOf(complex), complex, {}, random);
  });
}

TEST(Features, OnGridsWithGapsAndPeriodsEqualBruteForce)
{
  forSeeds(150, [](Random& random) {
    const int dimension = uniform(random, 0, 20) == 0 ? 6 : uniform(random, 1, 4);
    const bool periodic = dimension < 4 && uniform(random, 0, 2) == 0;
    const std::vector<int> extents = periodic
      ? std::vector<int>(dimension, uniform(random, 4, extentFor(dimension)))
      : support::randomExtents(random, dimension, extentFor(dimension));
    Grid grid({ extents.begin(), extents.end() }, Connectivity::Simplicial, true,
      std::vector<bool>(dimension, periodic));
    std::vector<bool> gaps(grid.vertexCount());
    if (const int share = uniform(random, 0, 2); share > 0)
    {
      std::generate(gaps.begin(), gaps.end(), [&] { return uniform(random, 0, 3) < share; });
      grid.setGaps({ gaps.begin(), gaps.end() }, true);
    }
    const Complex complex = support::gridComplex(extents, periodic);
    const support::Network corners = support::networkOfBox(extents, periodic, gaps, dimension);
    const support::Network whole =
      support::networkOfBox(extents, periodic, std::vector<bool>(gaps.size()), dimension);
    std::set<int> besideGaps;
    for (int v = 0; v < complex.vertexCount && grid.dimension() <= 3; ++v)
    {
      if (corners.neighbors[v].size() < whole.neighbors[v].size())
      {
        besideGaps.insert(v);
      }
    }
    expectBruteForce(grid, complex, gaps, random, Adjacency::Simplicial, {}, besideGaps);
    expectBruteForce(grid, complex, gaps, random, Adjacency::Faces,
      support::networkOfBox(extents, periodic, gaps, 1), besideGaps);
    expectBruteForce(grid, complex, gaps, random, Adjacency::Corners, corners, besideGaps);
  });
}

TEST(Features, DoNotDependOnTheThreadsOrOnTheType)
{
  Random random(1);
  const Domain grid = gridOf({ 300, 30, 10 });
  const Values values = support::randomValues(random, 300 * 30 * 10, 200);
  const std::vector<std::uint8_t> bytes(values.begin(), values.end());
  const Geometry line = lineOf(values.size());
  std::vector<Found> results;
  for (const int threads : { 1, 8 })
  {
    withThreads(threads, [&] {
      CatalogMaker maker({ grid, threads == 1 ? Field(values) : Field(bytes), line }, Upper);
      results.emplace_back(maker, grid, CatalogRequest{ { 500, 0, 3, 150, RegionKind::Basin } });
    });
  }
  ASSERT_GT(results[0].catalog.peaks.size(), 450);
  EXPECT_EQ(results[0].labels, results[1].labels);
  expectSameOutlines(results[0].catalog, results[1].catalog);
}

TEST(Features, OutlinesAfterOtherThresholdsEqualFreshOnes)
{
  int keptCount = 0;
  forSeeds(40, [&](Random& random) {
    const Domain grid = gridOf({ 7, 6, 5 });
    const Values values = support::randomValues(random, vertexCount(grid), 40);
    const Geometry geometry = boxOf({ 7, 6, 5 }, random);
    const FeatureField input{ grid, Field(values), geometry };
    CatalogMaker used(input, Upper);
    CatalogRequest request;
    OutlineList before;
    for (int turn = 0; turn < 12; ++turn)
    {
      const FeatureOptions other = optionsOf(support::randomQuery(random, values));
      request.options = turn % 4 == 0 ? other : request.options;
      request.options.region = turn >= 8 ? RegionKind::HalfMaximum : request.options.region;
      request.options.count = uniform(random, 0, 12);
      request.options.minimumVolume = other.minimumVolume;
      request.drawn.assign(turn % 5 == 4 ? 1 : 0, 1);
      CatalogMaker fresh(input, Upper);
      const Found found(used, grid, request);
      expectSameOutlines(found.catalog, Found(fresh, grid, request).catalog);
      for (const auto& outline : std::exchange(before, found.catalog.outlines))
      {
        keptCount += static_cast<int>(std::count(before.begin(), before.end(), outline));
      }
    }
  });
  EXPECT_GT(keptCount, 200);
}

/// The size makes the largest basin's outline of several parts.
TEST(Features, OutlinesOnAGridAreClosedAndEqualThoseOnItsMesh)
{
  forSeeds(4, [](Random& random) {
    const std::vector<int> extents = { 24, 22, 20 };
    const Domain grid = gridOf(extents);
    const Domain mesh = meshOf(support::gridComplex(extents, false));
    const Values values = support::randomValues(random, vertexCount(grid), 1000);
    const Domain cubes = cubesOf(extents);
    const Geometry geometry = boxOf(extents, random);
    const CatalogRequest request{ { uniform(random, 1, 3), 0, 0, 200, RegionKind::Basin } };
    std::vector<Found> results;
    for (const Domain* domain : { &grid, &mesh })
    {
      CatalogMaker maker({ *domain, Field(values), geometry }, Upper,
        { Adjacency::Simplicial, nullptr, nullptr, domain == &mesh ? &cubes : nullptr });
      results.emplace_back(maker, *domain, request);
    }
    for (std::size_t row = 0; row < results[0].catalog.peaks.size(); ++row)
    {
      const Outline& onGrid = *results[0].catalog.outlines[row];
      const Outline& onMesh = *results[1].catalog.outlines[row];
      EXPECT_NEAR(onGrid.area, onMesh.area, 1e-9 * onMesh.area);
      EXPECT_EQ(onGrid.points.size(), onMesh.points.size());
      EXPECT_EQ(onGrid.corners[2].size(), onMesh.corners[2].size());
      EXPECT_TRUE(isClosed(onGrid.corners[2]));
    }
  });
}

}
