// The serial results, which other tests hold against brute force, are the oracle here.
#include "Fixtures.h"

#include "Contours/Isosurface.h"
#include "Distributed/GlobalCriticalPoints.h"
#include "Distributed/GlobalTree.h"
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

  Field field() const { return Field(this->values); }

  void onEachRank(const std::function<void(const FieldPiece&)>& check) const
  {
    ThreadTeam::run(
      this->rankCount, [&](Team& team) { check(this->pieceOn(team, this->values).fieldPiece()); });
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

/// A torus of two or three dimensions, with holes.
Case someSponge(Random& random)
{
  const Complex torus = support::gridComplex(someExtents(random, uniform(random, 2, 3)), true);
  return dealOut(support::withHoles(torus, 0.2 * uniform(random, 0, 3), random), random);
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
  const Simplified& found, const Simplified& expected, const FieldPiece& piece, VertexId stride)
{
  const MeasuredGraph& ours = found.result.kept;
  const MeasuredGraph& serial = expected.result.kept;
  Array<SortKey> nodes = serial.graph.nodes;
  std::for_each(nodes.begin(), nodes.end(), [&](SortKey& node) { node.vertex *= stride; });
  ASSERT_TRUE(ours.graph.nodes == nodes && ours.graph.arcs == serial.graph.arcs);
  ASSERT_EQ(found.importances, expected.importances);
  ASSERT_EQ(ours.branchOfArc, serial.branchOfArc);
  for (VertexId v = 0; v < vertexCount(piece.domain); ++v)
  {
    ASSERT_EQ(found.labels[v], expected.labels[piece.partition.idOf(v) / stride]);
  }
  for (Index a = 0; a < serial.graph.arcCount() && piece.team().isRoot(); ++a)
  {
    ASSERT_EQ(ours.regions.total(a).vertexCount, serial.regions.total(a).vertexCount);
    ASSERT_EQ(ours.regions.total(a).volume, serial.regions.total(a).volume);
  }
}

/// For each measure, how many nodes never had to be sent.
using Spared = std::array<int, 3>;

void checkTrees(const Case& test, TreeType type, Random& random, Spared* spared = nullptr,
  bool startsInFull = false)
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
    serial.decomposeBy(measure, monitor);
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
  // A rank that is first asked for the full tree never labels its own.
  if (startsInFull)
  {
    prunings.erase(prunings.begin(), prunings.end() - 2);
  }
  std::vector<Simplified> expected;
  for (const Pruning& pruning : prunings)
  {
    serial.decomposeBy(pruning.measure, monitor);
    expected.emplace_back(serial, pruning);
  }
  test.onEachRank([&](const FieldPiece& piece) {
    Monitor own;
    GlobalTree tree(piece, { type }, own);
    for (std::size_t p = 0; p < prunings.size(); ++p)
    {
      const Analysis& analysis = tree.analyze(prunings[p], own);
      expectSame(Simplified(analysis, prunings[p]), expected[p], piece, test.stride);
      if (spared && piece.team().isRoot())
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

TEST(Distributed, SoDoGridsThatAreFirstAskedForTheFullTree)
{
  forSeeds(200,
    [](Random& random) { checkTrees(someGrid(random), TreeType::Contour, random, nullptr, true); });
}

TEST(Distributed, ZigzagsGiveTheSerialTreeUnderAnySimplification)
{
  forSeeds(60, [&](Random& random) {
    checkTrees(dealOut(support::gridComplex({ uniform(random, 2, 4), 40 }), random),
      TreeType::Contour, random);
  });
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

TEST(Distributed, DomainsWithHandlesGiveTheSerialReebGraph)
{
  std::array<int, 2> counts{};
  forSeeds(400, [&](Random& random) {
    const Case test = dealOut(someComplex(random, uniform(random, 1, 3)), random);
    const Graph serial = graphOf(test.domain, test.values).graph;
    ++counts[serial.arcCount() > serial.nodeCount() - countComponents(serial)];
    checkTrees(test, TreeType::Contour, random);
  });
  EXPECT_GT(std::min(counts[0], counts[1]), 50);
}

TEST(Distributed, SoDoLargerOnesWithManyLoops)
{
  forSeeds(40, [](Random& random) { checkTrees(someSponge(random), TreeType::Contour, random); });
}

TEST(Distributed, CriticalPointsAreTheSerialOnes)
{
  forSeeds(200, [](Random& random) {
    const Case test = uniform(random, 0, 1) == 0
      ? someGrid(random, false)
      : dealOut(someComplex(random, uniform(random, 1, 3)), random);
    const auto rowsOf = [](const Array<CriticalPoint>& points, VertexId stride) {
      std::vector<std::tuple<VertexId, Degree, CriticalType, bool>> rows;
      for (const auto& [sortKey, components, type, onBoundary] : points)
      {
        rows.emplace_back(sortKey.vertex * stride, components, type, onBoundary);
      }
      return rows;
    };
    Monitor monitor;
    const auto expected =
      rowsOf(findCriticalPoints(test.domain, test.field(), true, monitor), test.stride);
    test.onEachRank([&](const FieldPiece& piece) {
      Monitor own;
      const auto found = rowsOf(findCriticalPoints(piece, true, own), 1);
      EXPECT_TRUE(piece.team().isRoot() ? found == expected : found.empty());
    });
  });
}

TEST(Distributed, TheRanksPartsMakeUpEachContour)
{
  forSeeds(150, [](Random& random) {
    const int kind = uniform(random, 0, 2);
    const Case test = kind == 0 ? someGrid(random)
      : kind == 1               ? someBall(random)
                                : someSponge(random);
    const auto requestsIn = [&](const Analysis& analysis) {
      std::vector<ContourRequest> all = contoursOfBranches(analysis.full(), analysis.branches(),
        test.field(), mostImportantBranches(analysis.branches(), 9), 0.5);
      const std::vector<ContourRequest> more =
        contoursAt(analysis.full(), test.field(), test.values[0]);
      all.insert(all.end(), more.begin(), more.end());
      return all;
    };
    using Row = std::array<VertexId, 3>;
    const auto trace = [](const FieldPiece& piece, const ContourRequest& request, Index number,
                         Array<Row>& rows) {
      Monitor monitor;
      for (const Crossing& edge :
        extractIsosurface(piece.domain, piece.field, piece.geometry, request, monitor)
          .contour.points)
      {
        rows.push_back(
          { number, piece.partition.idOf(edge.below), piece.partition.idOf(edge.above) });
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
    test.onEachRank([&](const FieldPiece& piece) {
      Monitor own;
      GlobalTree tree(piece, {}, own);
      Array<Row> found;
      for (const ContourRequest& part : tree.findOwnParts(requestsIn(tree.analyze({}, own))))
      {
        trace(piece, part, part.contour, found);
      }
      found = concatenate<Row>(piece.team().allGather(pack(found)));
      sortUnique(found);
      EXPECT_TRUE(found == expected);
    });
  });
}

}
