// The public API, through its own headers alone.
#include <isotopo/isotopo.h>

#include "Support/BruteForce.h"

#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>

using namespace isotopo::api;
using support::Complex;
using support::Random;
using support::Values;

namespace
{

Grid gridOf(const std::vector<int>& extents)
{
  return { { extents.begin(), extents.end() } };
}

std::vector<long long> cellsOf(const Complex& complex)
{
  std::vector<long long> cells;
  for (support::Simplex simplex : complex.simplices)
  {
    simplex.resize(complex.dimension() + 1, simplex[0]);
    cells.insert(cells.end(), simplex.begin(), simplex.end());
  }
  return cells;
}

support::Arcs arcsOf(const Graph& graph)
{
  std::vector<support::Arc> arcs;
  std::set<int> nodes;
  const auto vertexOf = [&](Index node) { return static_cast<int>(graph.nodes.at(node).vertex); };
  for (const Arc& arc : graph.arcs)
  {
    arcs.push_back({ vertexOf(arc.down), vertexOf(arc.up), {} });
    nodes.insert({ vertexOf(arc.down), vertexOf(arc.up) });
  }
  for (int v = 0; v < static_cast<int>(graph.arcOfVertex.size()); ++v)
  {
    if (graph.arcOfVertex[v] != None && nodes.count(v) == 0)
    {
      arcs.at(graph.arcOfVertex[v]).inside.insert(v);
    }
  }
  return { arcs.begin(), arcs.end() };
}

void expectBruteForce(const Domain& domain, const Complex& complex, const Values& values)
{
  EXPECT_EQ(arcsOf(reebGraph(domain, values)), support::reebGraphOf(complex, values));
  for (const TreeType type : { TreeType::Join, TreeType::Split })
  {
    EXPECT_EQ(arcsOf(contourTree(domain, values, type)),
      support::mergeTreeOf(complex, values, type == TreeType::Split));
  }
}

/// Fails unless `call` throws an Error whose message has `words`.
void expectError(const std::string& words, const std::function<void()>& call)
{
  try
  {
    call();
    ADD_FAILURE() << "No error: " << words;
  }
  catch (const Error& fault)
  {
    EXPECT_NE(std::string(fault.what()).find(words), std::string::npos) << fault.what();
  }
}

/// Two peaks of heights 9 and 7, with a saddle at 3.
constexpr std::array<float, 15> Peaks = { 0, 0, 0, 0, 0, 0, 9, 3, 7, 0, 0, 0, 0, 0, 0 };

TEST(Api, GraphsOfGridsOfUpToSixAxesAreThoseOfBruteForce)
{
  Random random(1);
  for (const std::vector<int>& extents : std::vector<std::vector<int>>{ { 20 }, { 7, 1, 6 },
         { 4, 3, 4 }, { 3, 3, 3, 3 }, { 2, 3, 2, 3, 2 }, { 2, 2, 3, 2, 2, 2 } })
  {
    const Complex complex = support::gridComplex(extents);
    const Values values = support::randomValues(random, complex.vertexCount, 30);
    expectBruteForce(gridOf(extents), complex, values);
    EXPECT_EQ(
      arcsOf(contourTree(gridOf(extents), values)), arcsOf(reebGraph(gridOf(extents), values)));
  }
}

TEST(Api, GraphsOfMeshesOfUpToSevenDimensionsAreThoseOfBruteForce)
{
  Random random(2);
  int loops = 0;
  for (int round = 0; round < 70; ++round)
  {
    const Complex complex = support::randomComplex(random, 1 + round % 7);
    const Values values = support::randomValues(random, complex.vertexCount, 10);
    const std::vector<long long> cells = cellsOf(complex);
    const Mesh mesh{ complex.dimension(), cells };
    expectBruteForce(mesh, complex, values);
    if (reebGraph(mesh, values).loopCount > 0)
    {
      ++loops;
      expectError("reebGraph", [&] { contourTree(mesh, values); });
    }
  }
  EXPECT_GT(loops, 0);
}

TEST(Api, PrunedGraphsKeepTheirBranchesAndAllTheVolume)
{
  Random random(3);
  const Grid grid{ { 5, 4, 3, 3 }, { 1, 2, 3, 0.5 } };
  const Values values = support::randomValues(random, 180, 1000);
  for (const Measure measure : { Measure::Persistence, Measure::Volume, Measure::Hypervolume })
  {
    const Graph full = reebGraph(grid, values, { 0, 0, measure });
    const Graph pruned = reebGraph(grid, values, { 0, 4, measure });
    ASSERT_GT(full.branches.size(), 4);
    ASSERT_EQ(pruned.branches.size(), 4);
    for (Index b = 0; b < 4; ++b)
    {
      const Branch& branch = pruned.branches[b];
      EXPECT_EQ(pruned.nodes.at(branch.up).vertex, full.nodes[full.branches[b].up].vertex);
      EXPECT_EQ(
        branch.persistence, pruned.nodes[branch.up].value - pruned.nodes.at(branch.down).value);
      EXPECT_TRUE(b == 0 ? branch.parent == None : branch.parent >= 0 && branch.parent < b);
    }
    double volume = 0;
    for (Index a = 0; a < static_cast<Index>(pruned.arcs.size()); ++a)
    {
      volume += pruned.arcs[a].volume;
      EXPECT_EQ(pruned.arcs[a].vertexCount,
        std::count(pruned.arcOfVertex.begin(), pruned.arcOfVertex.end(), a));
    }
    EXPECT_NEAR(volume, 4 * 6 * 6 * 1, 1e-9);
  }
}

template <typename T>
void expectOrderOf(T low, T middle, T high)
{
  const T values[] = { middle, high, low };
  Grid grid{ { 3 } };
  grid.rules.detectFillValue = false;
  const Graph tree = contourTree(grid, values);
  ASSERT_EQ(tree.nodes.size(), 3);
  EXPECT_EQ(tree.nodes[0].vertex, 2);
  EXPECT_EQ(tree.nodes[0].value, static_cast<double>(low));
  EXPECT_EQ(tree.nodes[2].vertex, 1);
  EXPECT_EQ(tree.nodes[2].type, CriticalType::Maximum);
}

template <typename... Types>
void expectOrderOfAll()
{
  (expectOrderOf<Types>(std::numeric_limits<Types>::lowest(), 1, std::numeric_limits<Types>::max()),
    ...);
}

TEST(Api, ValuesAreComparedInTheirOwnType)
{
  expectOrderOfAll<char, signed char, unsigned char, short, unsigned short, int, unsigned, long,
    unsigned long, long long, unsigned long long, float, double>();
  expectOrderOf(1LL << 60, (1LL << 60) + 1, (1LL << 60) + 2);
}

TEST(Api, CriticalPointsAreThoseOfBruteForce)
{
  Random random(4);
  const Complex complex = support::gridComplex({ 4, 4, 3 });
  const Values values = support::randomValues(random, complex.vertexCount, 9);
  using Row = std::pair<VertexId, std::pair<int, int>>;
  std::vector<Row> expected;
  for (const int v : support::sortedVertices(complex, values))
  {
    if (const auto counts = support::linkComponentsOf(complex, values, v);
        counts != std::pair(1, 1))
    {
      expected.emplace_back(v, counts);
    }
  }
  std::vector<Row> found;
  for (const CriticalPoint& point : criticalPoints(Grid{ { 4, 4, 3 } }, values, false))
  {
    found.push_back({ point.vertex, { point.lowerComponents, point.upperComponents } });
  }
  EXPECT_EQ(found, expected);
}

TEST(Api, SimplifyCutsOffTheLesserPeak)
{
  const Grid grid{ { 5, 3 } };
  const SimplifiedField field = simplify(grid, Peaks, 5);
  EXPECT_EQ(field.values[6], 9);
  EXPECT_NEAR(field.values[8], 3, 1e-9);
  EXPECT_EQ(contourTree(grid, field.values, TreeType::Split).branches.size(), 1);
  EXPECT_EQ(simplify(grid, Peaks, 0).values, Values(Peaks.begin(), Peaks.end()));
}

TEST(Api, ContoursLieInSpaceAndCanBePruned)
{
  const Grid grid{ { 5, 3 }, { 2, 1 }, { 10, 0 } };
  EXPECT_EQ(contours(grid, Peaks, 2).size(), 1);
  EXPECT_EQ(contours(grid, Peaks, 4.5).size(), 2);
  EXPECT_EQ(contours(grid, Peaks, 10).size(), 0);
  const std::vector<Contour> kept = contours(grid, Peaks, 4.5, { 5 });
  ASSERT_EQ(kept.size(), 1);
  EXPECT_EQ(kept[0].branch, 0);
  EXPECT_EQ(kept[0].cells.size(), 6);
  const std::set<Position> points(kept[0].points.begin(), kept[0].points.end());
  EXPECT_EQ(*points.begin(), (Position{ 11, 1, 0 }));
  EXPECT_EQ(*points.rbegin(), (Position{ 13.5, 1, 0 }));
}

TEST(Api, DecimationKeepsTheReebGraph)
{
  Random random(5);
  const Complex complex = support::gridComplex({ 9, 9 });
  const Values values = support::smoothValues(random, complex, 3);
  std::vector<int> points;
  for (int v = 0; v < complex.vertexCount; ++v)
  {
    points.insert(points.end(), { v % 9, v / 9, 0 });
  }
  const std::vector<long long> cells = cellsOf(complex);
  const Mesh mesh{ 2, cells, points };
  const DecimatedMesh result = decimate(mesh, values, { 0.25 });
  EXPECT_EQ(result.reduction, 0.25);
  EXPECT_EQ(result.cells.size(), cells.size() * 3 / 4);
  std::vector<Index> original(result.cells.size());
  std::transform(result.cells.begin(), result.cells.end(), original.begin(),
    [&](Index corner) { return result.vertices.at(corner); });
  const auto endsOf = [&](const Mesh& some) {
    std::multiset<std::pair<int, int>> ends;
    for (const support::Arc& arc : arcsOf(reebGraph(some, values)))
    {
      ends.emplace(arc.down, arc.up);
    }
    return ends;
  };
  EXPECT_EQ(endsOf({ 2, original }), endsOf(mesh));
  EXPECT_EQ(decimate(mesh, values, { 1, 0.0 }).reduction, 0);
}

TEST(Api, ATimeQueryFindsASplit)
{
  std::array<float, 15> joined = Peaks;
  joined[7] = 8;
  TimeQuery query;
  query.counts = { { 0, 1, 1 }, { 1, 2, 2 } };
  const std::vector<Match> matches =
    queryTimeSeries(Grid{ { 5, 1, 3 }, {}, { 0, 5, 0 } }, { joined, Peaks }, query);
  ASSERT_EQ(matches.size(), 1);
  EXPECT_EQ(std::pair(matches[0].low, matches[0].high), std::pair(3.0, 7.0));
  EXPECT_EQ(matches[0].links, (std::vector<std::array<Index, 2>>{ { 0, 1 }, { 0, 2 } }));
  for (const TrackedContour& contour : matches[0].contours)
  {
    EXPECT_EQ(contour.center[1], 5);
    EXPECT_NEAR(contour.center[2], 1, 1e-9);
  }
}

TEST(Api, ATimeQueryFollowsRegionsAndTakesGaps)
{
  std::array<float, 15> joined = Peaks;
  joined[7] = 8;
  std::vector<int> mask(15, 1);
  mask[0] = 0;
  for (const Follow follow : { Follow::Contours, Follow::RegionsAbove })
  {
    for (const Numbers& gaps : { Numbers(), Numbers(mask) })
    {
      TimeQuery query{ { { 0, 1, 1 }, { 1, 2, 2 } } };
      query.follow = follow;
      const Grid grid{ { 5, 3 }, {}, { 0, 10 }, Connectivity::Simplicial, {}, gaps };
      const std::vector<Match> matches = queryTimeSeries(grid, { joined, Peaks }, query);
      ASSERT_FALSE(matches.empty());
      EXPECT_EQ(std::pair(matches[0].low, matches[0].high), std::pair(3.0, 7.0));
      EXPECT_NEAR(matches[0].contours.at(0).center[1], 11, 0.01);
    }
  }
}

TEST(Api, TheContoursOfARingAreTori)
{
  Values ring(5 * 5 * 3);
  for (int i = 0; i < 9; ++i)
  {
    ring[25 + 5 * (1 + i / 3) + 1 + i % 3] = i == 4 ? 0 : 10 + i;
  }
  const Graph graph = reebGraph(Grid{ { 5, 5, 3 } }, ring, {}, true);
  std::vector<std::pair<Index, Index>> shapes;
  for (const Arc& arc : graph.arcs)
  {
    if (graph.nodes[arc.down].value < 5 && graph.nodes[arc.up].value > 5)
    {
      shapes.emplace_back(arc.genus, arc.boundaryLoops);
    }
  }
  EXPECT_EQ(shapes, (std::vector{ std::pair(1, 0) }));
}

/// Blocks of 3 by 3 points in an image of 20 by 7, by their first x and their value.
Values blocksAt(const std::map<int, double>& blocks)
{
  Values values(20 * 7);
  for (const auto& [x, value] : blocks)
  {
    for (int i = 0; i < 9; ++i)
    {
      values[20 * (2 + i / 3) + x + i % 3] = value;
    }
  }
  return values;
}

TEST(Api, FeaturesAreMeasuredWithNoSettings)
{
  const Values values = blocksAt({ { 2, 5 }, { 10, 8 } });
  const Values twos(values.size(), 2);
  FeatureFinder finder(Grid{ { 20, 7 }, { 2, 1 } }, values, { { "Mass", twos } });
  const Features found = finder.find();
  EXPECT_EQ(found.catalog.get<double>("PeakValue"), (Values{ 8, 5 }));
  EXPECT_EQ(found.catalog.get<double>("Volume"), (Values{ 18, 18 }));
  EXPECT_EQ(found.catalog.get<double>("Mass_Integral"), (Values{ 36, 36 }));
  EXPECT_EQ(found.catalog.get<double>("Centroid"), (Values{ 22, 3, 0, 6, 3, 0 }));
  EXPECT_EQ(std::count(found.labels.begin(), found.labels.end(), 1), 9);
  EXPECT_EQ(finder.find({ FeatureKind::Peaks, 1 }).catalog.rowCount, 1);
  expectError("minimumVolume", [&] { finder.find({ FeatureKind::Peaks, 0, 0, -1 }); });
  expectError("no column Mass", [&] { found.catalog.get<double>("Mass"); });
}

TEST(Api, FeaturesKeepThinPartsAndTakeEitherConnectivity)
{
  const std::vector<int> diagonal = { 1, 0, 0, 0, 1, 0, 0, 0, 1 };
  for (const Numbers& mask : { Numbers(), Numbers(diagonal) })
  {
    FeatureFinder finder(Grid{ { 3, 3 }, {}, {}, Connectivity::Simplicial, {}, mask }, diagonal);
    FeatureOptions options;
    options.floor = 0.5;
    EXPECT_EQ(finder.find(options).catalog.rowCount, 1);
    options.connectivity = Adjacency::Faces;
    EXPECT_EQ(finder.find(options).catalog.rowCount, 3);
  }
}

TEST(Api, OnlyTheHubOfAnOpenFanTouchesTheBoundary)
{
  for (const int spokes : { 6, 62, 63, 64, 200 })
  {
    Values points(3), values(spokes + 1);
    values[0] = 1;
    std::vector<int> cells;
    for (int i = 0; i < spokes; ++i)
    {
      points.insert(
        points.end(), { std::cos(2 * M_PI * i / spokes), std::sin(2 * M_PI * i / spokes), 0 });
      cells.insert(cells.end(), { 0, 1 + i, 1 + (i + 1) % spokes });
    }
    for (const std::uint8_t isOpen : { 0, 1 })
    {
      const Mesh fan{ 2, { cells.data(), cells.size() - 3 * isOpen }, points };
      const Features found = findFeatures(fan, values, { FeatureKind::Peaks, 1, 0, 0, 0.5 });
      EXPECT_EQ(found.catalog.get<std::uint8_t>("TouchesBoundary"), std::vector{ isOpen })
        << spokes;
    }
  }
}

TEST(Api, TracksHaveVelocitiesAndEvents)
{
  const std::array steps = { blocksAt({ { 2, 5 } }), blocksAt({ { 3, 5 } }),
    blocksAt({ { 4, 5 }, { 14, 4 } }) };
  const Grid grid{ { 20, 7 } };
  const Tracks tracks = trackFeatures(grid, { steps.begin(), steps.end() }, {}, {}, { 0, 2, 4 });
  EXPECT_EQ(tracks.catalog.get<Index>("TrackId"), (std::vector{ 0, 0, 0, 1 }));
  EXPECT_EQ(tracks.catalog.get<double>("Velocity")[3], 0.5);
  EXPECT_EQ(tracks.events.get<std::string>("Event"), std::vector<std::string>{ "birth" });
  EXPECT_EQ(tracks.events.get<double>("Time"), Values{ 4 });
  expectError("ascend", [&] { trackFeatures(grid, { steps[0], steps[1] }, {}, {}, { 1, 1 }); });
}

TEST(Api, CallsReportProgressAndCanBeStopped)
{
  const Grid grid{ { 5, 3 } };
  Values shares;
  withProgress([&](double share) { return shares.emplace_back(share) <= 1; },
    [&] { contourTree(grid, Peaks); });
  EXPECT_TRUE(!shares.empty() && std::is_sorted(shares.begin(), shares.end()));
  const auto stop = [](double) { return false; };
  EXPECT_THROW(withProgress(stop, [&] { contourTree(grid, Peaks); }), Aborted);
  EXPECT_THROW(withProgress(stop, [&] { trackFeatures(grid, { Peaks, Peaks }); }), Aborted);
  EXPECT_EQ(contourTree(grid, Peaks).componentCount, 1);
}

TEST(Api, SizesThatDoNotFitThrow)
{
  const std::vector<int> cells = { 0, 1, 2 };
  const Values three(3);
  for (const Grid& grid : { Grid{ { 5, 4 } }, Grid{ { 5, 2 } }, Grid{ { 1 << 30, 1 << 30 } } })
  {
    expectError("15 values", [&] { contourTree(grid, Peaks); });
    expectError("15 values", [&] { reebGraph(grid, Peaks); });
    expectError("15 values", [&] { criticalPoints(grid, Peaks); });
    expectError("15 values", [&] { simplify(grid, Peaks, 1); });
    expectError("15 values", [&] { contours(grid, Peaks, 1); });
    expectError("15 values", [&] { queryTimeSeries(grid, { Peaks, Peaks }); });
  }
  expectError("at least one point", [&] { reebGraph(Grid{ { -5, -3 } }, Peaks); });
  expectError("spacing has 1", [&] { reebGraph(Grid{ { 5, 3 }, { 1 } }, Peaks); });
  expectError("3 ids", [&] { reebGraph(Mesh{ 3, cells }, three); });
  expectError("point 2", [&] { reebGraph(Mesh{ 2, cells }, Values(2)); });
  expectError("point 4294967297", [&] {
    reebGraph(Mesh{ 1, std::vector<long long>{ 0, (1LL << 32) + 1 } }, three);
  });
  expectError("3 coordinates", [&] { decimate({ 2, cells, three }, three); });
  expectError("step 2", [&] { queryTimeSeries({ { 5, 3 } }, { Peaks, Peaks }, { { { 2, 1 } } }); });
}

TEST(Api, OtherFaultsAreNamed)
{
  const std::vector<int> cells = { 0, 1, 2 };
  const Values three(3);
  const Mesh bare{ 2, cells };
  const Grid grid{ { 5, 3 } };
  expectError("Every cell has a gap", [&] { reebGraph(bare, Values{ 0, NAN, 1 }); });
  EXPECT_EQ(reebGraph(bare, Values{ 0, 1, 2, NAN }).arcOfVertex[3], None);
  expectError("integers", [&] { reebGraph(Mesh{ 2, three }, three); });
  expectError("mesh's points", [&] { reebGraph(bare, three, { 0, 0, Measure::Volume }); });
  expectError("mesh's points", [&] { contours(bare, three, 0); });
  expectError("three dimensions", [&] { contours(Grid{ { 2, 2, 2, 2 } }, Values(16), 0); });
  expectError("threshold", [&] { simplify(grid, Peaks, NAN); });
  expectError("two or more", [&] { queryTimeSeries(grid, { Peaks }); });
  expectError("one type", [&] { queryTimeSeries(grid, { Peaks, Values(15) }); });
  expectError("threadCount", [] { withThreadCount(-1, [] {}); });
}

}
