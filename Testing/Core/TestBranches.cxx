#include "Fixtures.h"

#include <numeric>

using namespace fixtures;

namespace
{

TEST(Branches, MergeTreesFollowTheElderRule)
{
  forSeeds(200, [](Random& random) {
    const Complex complex = someComplex(random, uniform(random, 1, 3));
    const Values values = someValues(random, complex);
    for (const bool ofMaxima : { false, true })
    {
      const Analysis analysis =
        analysisOf(meshOf(complex), values, { { ofMaxima ? TreeType::Split : TreeType::Join } });
      const Branches& branches = analysis.branches();
      std::map<int, int> pairs;
      for (Index b = branches.trunkCount; b < countOf(branches.list); ++b)
      {
        const int down = vertexOf(analysis.full().graph, branches.list[b].ends.down);
        const int up = vertexOf(analysis.full().graph, branches.list[b].ends.up);
        pairs[ofMaxima ? up : down] = ofMaxima ? down : up;
        EXPECT_EQ(branches.list[b].persistence, values[up] - values[down]);
      }
      EXPECT_EQ(pairs, support::persistencePairsOf(complex, values, ofMaxima));
    }
  });
}

/// The branches among the first `nodeCount` nodes: their ends and arcs, in their order.
auto branchesBelow(const Graph& graph, const Array<double>& values, Index nodeCount)
{
  Monitor monitor;
  const Branches branches = decompose(graph, values, {}, Measure::Persistence, monitor);
  std::vector<std::tuple<Index, Index, double, std::vector<Index>>> found;
  for (const Branch& branch : branches.list)
  {
    found.push_back({ branch.ends.down, branch.ends.up, branch.importance, {} });
  }
  for (Index a = 0; a < graph.arcCount(); ++a)
  {
    std::get<3>(found.at(branches.branchOfArc[a])).push_back(a);
  }
  const auto isBeyond = [nodeCount](
                          const auto& branch) { return std::get<0>(branch) >= nodeCount; };
  found.erase(std::remove_if(found.begin(), found.end(), isBeyond), found.end());
  return found;
}

// Beside a component that both joins and splits, a merge tree is swept like any other graph.
TEST(Branches, AMergeTreeAloneHasTheSameBranches)
{
  forSeeds(120, [](Random& random) {
    const Complex complex = uniform(random, 0, 9) == 0 ? support::gridComplex({ 150, 120 })
                                                       : someComplex(random, uniform(random, 1, 3));
    const int levels = std::array{ 3, 50, 1000000 }[uniform(random, 0, 2)];
    const Values values = support::randomValues(random, complex.vertexCount, levels);
    for (const TreeType type : { TreeType::Join, TreeType::Split })
    {
      Graph graph = graphOf(meshOf(complex), values, { type }).graph;
      const Index n = graph.nodeCount();
      const auto expected = branchesBelow(graph, valuesOfNodes(graph.nodes, Field(values)), n);
      for (VertexId v = 0; v < 5; ++v)
      {
        graph.nodes.push_back({ keyOf(levels + 1.0), complex.vertexCount + v });
      }
      append(graph.arcs,
        std::array<Arc, 4>{
          { { n, n + 2 }, { n + 1, n + 2 }, { n + 2, n + 3 }, { n + 2, n + 4 } } });
      EXPECT_EQ(branchesBelow(graph, valuesOfNodes(graph.nodes, Field(values)), n), expected);
    }
  });
}

/// Each branch is one monotone path from end to end.
void expectPaths(const MeasuredGraph& measured, Index branchCount)
{
  std::vector<Index> tops(branchCount, None);
  for (Index a = 0; a < measured.graph.arcCount(); ++a)
  {
    Index& top = tops.at(measured.branchOfArc[a]);
    EXPECT_TRUE(top == None || top == measured.graph.arcs[a].down);
    top = measured.graph.arcs[a].up;
  }
  EXPECT_EQ(std::count(tops.begin(), tops.end(), None), 0);
}

void expectConsistent(const Analysis& analysis, Index kept)
{
  const Simplification simplified = simplify(analysis.full(), analysis.branches(), kept);
  const Graph& graph = simplified.kept.graph;
  expectPaths(simplified.kept, kept);
  EXPECT_EQ(countComponents(graph), analysis.branches().trunkCount);
  std::vector<VertexId> counts(graph.arcs.size());
  for (const Index label : analysis.arcOfVertex())
  {
    counts[label == None ? 0 : simplified.arcMap[label]] += label == None ? 0 : 1;
  }
  for (Index a = 0; a < graph.arcCount(); ++a)
  {
    EXPECT_EQ(simplified.kept.regions.total(a).vertexCount, counts[a]);
  }
  const Array<Degree> before =
    degreesOf(analysis.full().graph.nodeCount(), analysis.full().graph.arcs);
  const Array<Degree> after = degreesOf(graph.nodeCount(), graph.arcs);
  for (Index node = 0; node < graph.nodeCount(); ++node)
  {
    const Array<SortKey>& all = analysis.full().graph.nodes;
    const Degree& was =
      before[std::lower_bound(all.begin(), all.end(), graph.nodes[node]) - all.begin()];
    EXPECT_TRUE((after[node][Lower] == 0) == (was[Lower] == 0) &&
      (after[node][Upper] == 0) == (was[Upper] == 0))
      << "a new extremum";
    EXPECT_NE(after[node], (Degree{ 1, 1 }));
    const Arc& own =
      graph.arcs[simplified.arcMap[analysis.arcOfVertex()[graph.nodes[node].vertex]]];
    // The top of a pruned loop goes with the loop's region if nothing lies above it.
    const bool topsLoop = was[Upper] == 0 && was[Lower] > 1;
    EXPECT_TRUE(own.down == node || own.up == node || topsLoop);
  }
}

TEST(Branches, EveryPruningBySizeIsConsistent)
{
  forSeeds(240, [](Random& random) {
    const Complex complex = someComplex(random, uniform(random, 1, 3));
    const auto measure = static_cast<Measure>(uniform(random, 1, 2));
    const Analysis analysis =
      analysisOf(meshOf(complex), someValues(random, complex), { {}, false, measure });
    EXPECT_EQ(analysis.branches().trunkCount, countComponents(analysis.full().graph));
    for (Index kept = analysis.branches().trunkCount; kept <= countOf(analysis.branches().list);
         ++kept)
    {
      expectConsistent(analysis, kept);
    }
  });
}

TEST(Branches, AnArcIsOnALoopIfItsRemovalSplitsNothing)
{
  forSeeds(100, [](Random& random) {
    const Complex complex = someComplex(random, uniform(random, 1, 2));
    const Graph graph = graphOf(meshOf(complex), someValues(random, complex)).graph;
    const std::vector<bool> onLoop = arcsOnLoops(graph);
    for (Index a = 0; a < graph.arcCount(); ++a)
    {
      support::Components rest(graph.nodes.size());
      for (Index b = 0; b < graph.arcCount(); ++b)
      {
        rest.join(graph.arcs[b].down, a == b ? graph.arcs[b].down : graph.arcs[b].up);
      }
      EXPECT_EQ(onLoop[a], rest.find(graph.arcs[a].down) == rest.find(graph.arcs[a].up));
    }
  });
}

// Beside the summit of 30: a spike of 9, a mesa of 2 that is five wide, and a hill of 5 that is
// three wide. Each stands on a floor of 1, and the split tree has them as leaves.
TEST(Branches, EachMeasureRanksItsOwnWay)
{
  const Values values = { 0, 30, 30, 30, 30, 30, 30, 30, 1, 10, 1, 3, 3, 3, 3, 3, 1, 6, 6, 6, 0 };
  const auto decomposed = [&](Measure measure) {
    const Analysis analysis =
      analysisOf(gridOf({ countOf(values) }), values, { { TreeType::Split }, false, measure });
    std::vector<std::pair<int, double>> ranked;
    for (const Branch& branch : analysis.branches().list)
    {
      ranked.emplace_back(
        values[vertexOf(analysis.full().graph, branch.ends.up)], branch.importance);
    }
    return ranked;
  };
  using Decomposed = std::vector<std::pair<int, double>>;
  EXPECT_EQ(
    decomposed(Measure::Persistence), (Decomposed{ { 30, 30 }, { 10, 9 }, { 6, 5 }, { 3, 2 } }));
  EXPECT_EQ(decomposed(Measure::Volume), (Decomposed{ { 3, 20 }, { 30, 7 }, { 6, 3 }, { 10, 1 } }));
  EXPECT_EQ(
    decomposed(Measure::Hypervolume), (Decomposed{ { 30, 256 }, { 6, 34 }, { 3, 10 }, { 10, 9 } }));
}

TEST(Branches, ALoopGoesAtItsOwnHeight)
{
  const Complex ring{ 6, { { 0, 1 }, { 1, 2 }, { 1, 3 }, { 2, 4 }, { 3, 4 }, { 4, 5 } } };
  const Analysis analysis = analysisOf(meshOf(ring), { 0, 4, 5, 6, 7, 20 });
  EXPECT_EQ(analysis.branches().countKept(3, 0), 2);
  EXPECT_EQ(analysis.branches().countKept(3.1, 0), 1);
  EXPECT_EQ(simplify(analysis.full(), analysis.branches(), 1).kept.graph.arcCount(), 1);
}

TEST(Branches, RegionSumsDoNotDependOnThreads)
{
  Random random(4);
  Values values = support::randomValues(random, 40 * 40 * 40, 1000000);
  std::transform(
    values.begin(), values.end(), values.begin(), [](double value) { return std::sqrt(value); });
  std::vector<std::vector<double>> importances;
  for (const int threads : { 1, 2, 8 })
  {
    withThreads(threads, [&] {
      const Analysis analysis =
        analysisOf(gridOf({ 40, 40, 40 }), values, { {}, false, Measure::Hypervolume });
      importances.emplace_back();
      for (const Branch& branch : analysis.branches().list)
      {
        importances.back().push_back(branch.importance);
      }
    });
    EXPECT_EQ(importances.back(), importances.front());
  }
}

}
