// The serial results, which other tests hold against brute force, are the oracle here.
#include "Fixtures.h"

#include "Contours/Isosurface.h"
#include "Distributed/GlobalCriticalPoints.h"
#include "Distributed/GlobalTree.h"
#include "Distributed/Handles.h"
#include "Support/Homology.h"
#include "Support/Pieces.h"
#include "Support/ThreadTeam.h"

#include <cmath>

using namespace fixtures;

namespace
{

/// A field, and how to make each rank's piece of it. A mesh's ids are spread out past 2^32.
struct Case
{
  Domain domain;
  Geometry geometry;
  Values values;
  int rankCount;
  VertexId stride;
  std::function<Piece<double>(Team&, const Values&)> pieceOn;

  Field field() const { return Field(this->values.data()); }

  void onEachRank(const std::function<void(const Portion&)>& check) const
  {
    ThreadTeam::run(
      this->rankCount, [&](Team& team) { check(this->pieceOn(team, this->values).portion()); });
  }
};

/// Cuts boxes in two at random, and leaves a rank empty where one is too thin.
std::vector<Box> cutUp(const Box& whole, int count, Random& random)
{
  std::vector<Box> boxes = { whole };
  while (countOf(boxes) < count)
  {
    Box& box = boxes[uniform(random, 0, countOf(boxes) - 1)];
    const int axis = uniform(random, 0, countOf(whole.first) - 1);
    Box other = Box::whole(std::vector<VertexId>(whole.first.size(), 0));
    if (box.extents()[axis] > 2)
    {
      other = box;
      box.last[axis] = other.first[axis] =
        box.first[axis] + uniform(random, 1, static_cast<int>(box.extents()[axis]) - 2);
    }
    boxes.push_back(other);
  }
  std::shuffle(boxes.begin(), boxes.end(), random);
  return boxes;
}

std::vector<int> someExtents(Random& random, int dimension)
{
  std::vector<int> extents(dimension);
  std::generate(extents.begin(), extents.end(), [&] {
    return uniform(random, 3, std::array{ 0, 60, 24, 10 }[dimension]);
  });
  return extents;
}

Case someGrid(Random& random, bool anyConnectivity = true)
{
  const std::vector<int> extents = someExtents(random, std::min(uniform(random, 1, 4), 3));
  const auto connectivity =
    static_cast<Connectivity>(anyConnectivity && uniform(random, 0, 3) == 0);
  const Box whole = Box::whole({ extents.begin(), extents.end() });
  const std::vector<Box> boxes = cutUp(whole, uniform(random, 1, 8), random);
  return { gridOf(extents, connectivity), geometryOf(whole),
    someValues(random, support::gridComplex(extents)), countOf(boxes), 1,
    [=](Team& team, const Values& values) {
      return pieceOfGrid(team, boxes, whole, values.data(), connectivity);
    } };
}

constexpr VertexId Stride = VertexId{ 3 } << 31;

/// Every simplex has no volume here, so that no sum is rounded.
Geometry pointsOn(const Domain& mesh)
{
  return { Array<Point>(vertexCount(mesh), Point{}), mesh };
}

Piece<double> pieceOfMesh(
  Team& team, const Mesh& whole, const std::vector<int>& owners, const Values& values)
{
  Array<Index> corners;
  for (Index s = 0; s < whole.simplexCount(); ++s)
  {
    append(corners, owners[s] == team.rank() ? whole.simplex(s) : Span<const Index>());
  }
  Array<Index> used = corners;
  sortUnique(used);
  const Domain mesh =
    Mesh(countOf(used), whole.dimension(), pick(invert(used, countOf(values)), corners));
  Piece<double> piece{ mesh, pick(values, used), pointsOn(mesh),
    Partition(team,
      tabulate<VertexId>(used.size(), [&](std::size_t v) { return Stride * used[v]; }),
      tabulate<VertexId>(countOf(used), [](Index v) { return v; })) };
  piece.partition.findSeams(piece.domain);
  return piece;
}

/// Runs of simplices, of which some stray to other ranks and so leave holes and pinches.
Case dealOut(const Complex& complex, Random& random)
{
  const Mesh mesh = meshOf(complex);
  const int rankCount = uniform(random, 1, 8);
  const int strays = uniform(random, 0, 2) * uniform(random, 0, 30);
  std::vector<int> owners(mesh.simplexCount());
  for (Index s = 0; s < mesh.simplexCount(); ++s)
  {
    owners[s] = uniform(random, 0, 99) < strays ? uniform(random, 0, rankCount - 1)
                                                : s * rankCount / mesh.simplexCount();
  }
  return { mesh, pointsOn(mesh), someValues(random, complex), rankCount, Stride,
    [=](Team& team, const Values& values) { return pieceOfMesh(team, mesh, owners, values); } };
}

Case someBall(Random& random)
{
  return dealOut(support::gridComplex(someExtents(random, uniform(random, 2, 3))), random);
}

struct Simplified
{
  Simplification result;
  Array<Index> labels;
  std::vector<double> importances;

  Simplified(const Analysis& analysis, const Pruning& pruning)
    : result(simplify(analysis.full(), analysis.branches(),
        analysis.branches().countKept(pruning.threshold, pruning.limit)))
    , labels(analysis.arcOfVertex().size())
  {
    relabel(analysis.arcOfVertex(), this->result.arcMap, this->labels.data());
    for (const Index branch : this->result.kept.branchOfArc)
    {
      this->importances.push_back(analysis.branches().list[branch].importance);
    }
  }
};

void expectSame(
  const Simplified& found, const Simplified& expected, const Portion& portion, VertexId stride)
{
  const MeasuredGraph& ours = found.result.kept;
  const MeasuredGraph& serial = expected.result.kept;
  Array<Rank> nodes = serial.graph.nodes;
  std::for_each(nodes.begin(), nodes.end(), [&](Rank& node) { node.vertex *= stride; });
  ASSERT_TRUE(ours.graph.nodes == nodes && ours.graph.arcs == serial.graph.arcs);
  ASSERT_EQ(found.importances, expected.importances);
  ASSERT_EQ(ours.branchOfArc, serial.branchOfArc);
  for (VertexId v = 0; v < vertexCount(portion.domain); ++v)
  {
    ASSERT_EQ(found.labels[v], expected.labels[portion.partition.idOf(v) / stride]);
  }
  for (Index a = 0; a < serial.graph.arcCount() && portion.team().isRoot(); ++a)
  {
    ASSERT_EQ(ours.regions.total(a).vertexCount, serial.regions.total(a).vertexCount);
    ASSERT_EQ(ours.regions.total(a).volume, serial.regions.total(a).volume);
  }
}

/// For each measure, how many nodes never had to be sent.
using Spared = std::array<int, 3>;

void checkTrees(const Case& test, TreeType type, Random& random, Spared* spared = nullptr)
{
  Monitor monitor;
  Analysis serial(test.domain, test.field(), test.geometry, { { type } }, monitor);
  std::vector<Pruning> prunings;
  // Hypervolumes are exact, and so break their ties alike, only for whole numbers.
  const bool isWhole = std::all_of(test.values.begin(), test.values.end(),
    [](double value) { return value == std::round(value); });
  for (const Measure measure :
    { Measure::Persistence, Measure::Volume, isWhole ? Measure::Hypervolume : Measure::Volume })
  {
    serial.rankBy(measure, monitor);
    const Array<Branch>& branches = serial.branches().list;
    const double some = branches[uniform(random, 0, countOf(branches) / 2)].importance;
    if (some > 0)
    {
      prunings.push_back({ measure, some, 0 });
    }
    prunings.insert(prunings.end(),
      { { measure, 0, uniform(random, 1, 12) }, { measure, some / 2, uniform(random, 1, 30) } });
  }
  prunings.insert(prunings.end(), { {}, { Measure::Volume, 0, 5 } });
  std::vector<Simplified> expected;
  for (const Pruning& pruning : prunings)
  {
    serial.rankBy(pruning.measure, monitor);
    expected.emplace_back(serial, pruning);
  }
  test.onEachRank([&](const Portion& portion) {
    Monitor own;
    GlobalTree tree(portion, { type }, own);
    for (std::size_t p = 0; p < prunings.size(); ++p)
    {
      const Analysis& analysis = tree.analyze(prunings[p], own);
      expectSame(Simplified(analysis, prunings[p]), expected[p], portion, test.stride);
      if (spared && portion.team().isRoot())
      {
        (*spared)[static_cast<int>(prunings[p].measure)] +=
          serial.full().graph.nodeCount() - analysis.full().graph.nodeCount();
      }
    }
  });
}

TEST(Distributed, GridsGiveTheSerialTreeUnderAnySimplification)
{
  Spared spared{};
  forSeeds(300, [&](Random& random) {
    const Case test = someGrid(random);
    checkTrees(test, static_cast<TreeType>(std::max(uniform(random, -2, 2), 0)), random, &spared);
  });
  EXPECT_GT(*std::min_element(spared.begin(), spared.end()), 2000);
}

TEST(Distributed, SoDoMeshesWhosePiecesHaveLoops)
{
  forSeeds(150, [](Random& random) { checkTrees(someBall(random), TreeType::Contour, random); });
}

TEST(Distributed, MergeTreesNeedNoSimplyConnectedDomain)
{
  forSeeds(100, [](Random& random) {
    const Case test = dealOut(someComplex(random, uniform(random, 1, 3)), random);
    checkTrees(test, uniform(random, 0, 1) == 0 ? TreeType::Join : TreeType::Split, random);
  });
}

TEST(Distributed, AHandleIsFoundJustWhereBruteForceFindsOne)
{
  std::array<int, 2> counts{};
  forSeeds(300, [&](Random& random) {
    const Complex complex = someComplex(random, uniform(random, 1, 3));
    const Case test = dealOut(complex, random);
    const bool expected = support::countCycles(complex) > 0;
    ++counts[expected];
    test.onEachRank([&](const Portion& portion) {
      Monitor monitor;
      EXPECT_EQ(hasHandle(portion, findSeamEdges(portion), monitor), expected);
    });
    if (!expected)
    {
      checkTrees(test, TreeType::Contour, random);
    }
  });
  EXPECT_GT(std::min(counts[0], counts[1]), 50);
}

TEST(Distributed, CriticalPointsAreTheSerialOnes)
{
  forSeeds(200, [](Random& random) {
    const Case test = uniform(random, 0, 1) == 0
      ? someGrid(random, false)
      : dealOut(someComplex(random, uniform(random, 1, 3)), random);
    const auto rowsOf = [](const Array<CriticalPoint>& points, VertexId stride) {
      std::vector<std::tuple<VertexId, Degree, CriticalType, bool>> rows;
      for (const auto& [rank, components, type, onBoundary] : points)
      {
        rows.emplace_back(rank.vertex * stride, components, type, onBoundary);
      }
      return rows;
    };
    Monitor monitor;
    const auto expected =
      rowsOf(findCriticalPoints(test.domain, test.field(), true, monitor), test.stride);
    test.onEachRank([&](const Portion& portion) {
      Monitor own;
      const auto found = rowsOf(findCriticalPoints(portion, true, own), 1);
      EXPECT_TRUE(portion.team().isRoot() ? found == expected : found.empty());
    });
  });
}

TEST(Distributed, TheRanksPartsMakeUpEachContour)
{
  forSeeds(100, [](Random& random) {
    const Case test = uniform(random, 0, 1) == 0 ? someGrid(random) : someBall(random);
    const auto requestsIn = [&](const Analysis& analysis) {
      std::vector<ContourRequest> all =
        contoursOfFeatures(analysis.full(), analysis.branches(), test.field(), 9, 0.5);
      const std::vector<ContourRequest> more =
        contoursAt(analysis.full(), test.field(), test.values[0]);
      all.insert(all.end(), more.begin(), more.end());
      return all;
    };
    using Row = std::array<VertexId, 3>;
    const auto trace = [](const Portion& portion, const ContourRequest& request, Index number,
                         Array<Row>& rows) {
      Monitor monitor;
      for (const Crossing& edge :
        extractIsosurface(portion.domain, portion.field, portion.geometry, request, monitor)
          .contour.points)
      {
        rows.push_back(
          { number, portion.partition.idOf(edge.below), portion.partition.idOf(edge.above) });
      }
    };
    Array<Row> expected;
    Monitor monitor;
    const std::vector<ContourRequest> requests =
      requestsIn(Analysis(test.domain, test.field(), test.geometry, {}, monitor));
    for (Index r = 0; r < countOf(requests); ++r)
    {
      for (const Crossing& edge :
        extractIsosurface(test.domain, test.field(), test.geometry, requests[r], monitor)
          .contour.points)
      {
        expected.push_back({ r, edge.below * test.stride, edge.above * test.stride });
      }
    }
    sortUnique(expected);
    test.onEachRank([&](const Portion& portion) {
      Monitor own;
      GlobalTree tree(portion, {}, own);
      Array<Row> found;
      for (const ContourRequest& part : tree.findOwnParts(requestsIn(tree.analyze({}, own))))
      {
        trace(portion, part, part.contour, found);
      }
      found = concatenate<Row>(portion.team().allGather(pack(found)));
      sortUnique(found);
      EXPECT_TRUE(found == expected);
    });
  });
}

}
