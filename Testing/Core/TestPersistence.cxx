// Pairs and thresholds, also where a graph zigzags: in narrow domains, on lines and around holes.
#include "Fixtures.h"

#include "Graph/Layout.h"

#include <numeric>

using namespace fixtures;

namespace
{

/// The vertices at the two ends.
using EndPairs = std::multiset<std::pair<int, int>>;

/// The minima and maxima with their saddles. One that is both counts once.
EndPairs extremumPairsOf(const Complex& complex, const Values& values)
{
  std::set<std::pair<int, int>> pairs;
  for (const bool ofMaxima : { false, true })
  {
    for (const auto& [extremum, saddle] : support::persistencePairsOf(complex, values, ofMaxima))
    {
      pairs.insert(ofMaxima ? std::pair(saddle, extremum) : std::pair(extremum, saddle));
    }
  }
  return { pairs.begin(), pairs.end() };
}

/// The trunks, and the loops by the numbers of independent cycles within each range of nodes.
EndPairs otherPairsOf(const Graph& graph)
{
  const Index count = graph.nodeCount();
  std::vector<std::vector<int>> cycles(count + 1, std::vector<int>(count + 1));
  for (Index top = 0; top < count; ++top)
  {
    support::Components components(count);
    for (Index a = graph.arcCount() - 1; a >= 0; --a)
    {
      if (const auto [down, up] = graph.arcs[a]; up <= top)
      {
        cycles[top + 1][down] += components.find(down) == components.find(up) ? 1 : 0;
        components.join(down, up);
      }
    }
  }
  EndPairs pairs;
  support::Components components(count);
  std::for_each(graph.arcs.begin(), graph.arcs.end(),
    [&](const Arc& arc) { components.join(arc.down, arc.up); });
  std::map<int, Arc> trunks;
  for (Index top = 0; top < count; ++top)
  {
    trunks.emplace(components.find(top), Arc{ top, top }).first->second.up = top;
    for (Index bottom = 0; bottom < top; ++bottom)
    {
      for (int i = cycles[top][bottom]; i < cycles[top + 1][bottom]; ++i)
      {
        pairs.emplace(vertexOf(graph, bottom), vertexOf(graph, top));
      }
    }
  }
  for (const auto& [component, trunk] : trunks)
  {
    pairs.emplace(vertexOf(graph, trunk.down), vertexOf(graph, trunk.up));
  }
  return pairs;
}

EndPairs endsOf(const Graph& graph, const Branches& branches, Index count)
{
  EndPairs pairs;
  for (const Branch& branch : Span(branches.list.data(), count))
  {
    pairs.emplace(vertexOf(graph, branch.ends.down), vertexOf(graph, branch.ends.up));
  }
  return pairs;
}

Complex narrowOrAnyComplex(Random& random)
{
  const int kind = uniform(random, 0, 3);
  const Complex strip = support::gridComplex({ uniform(random, 1, 4), uniform(random, 5, 40) });
  return kind == 0 ? someComplex(random, uniform(random, 1, 3))
    : kind == 1    ? support::withHoles(strip, 0.15, random)
                   : strip;
}

TEST(Persistence, BranchesAreThePairsOfExtendedPersistence)
{
  forSeeds(400, [](Random& random) {
    const Complex complex = narrowOrAnyComplex(random);
    const Values values = someValues(random, complex);
    const Analysis analysis = analysisOf(meshOf(complex), values);
    const Graph& graph = analysis.full().graph;
    const Branches& branches = analysis.branches();
    EndPairs expected = extremumPairsOf(complex, values);
    expected.merge(otherPairsOf(graph));
    EXPECT_EQ(endsOf(graph, branches, countOf(branches.list)), expected);
    EXPECT_TRUE(std::is_sorted(branches.list.begin() + branches.trunkCount, branches.list.end(),
      [](const Branch& a, const Branch& b) { return a.persistence > b.persistence; }));
    EXPECT_EQ(std::set(branches.branchOfArc.begin(), branches.branchOfArc.end()).size(),
      branches.list.size())
      << "a branch without an arc";
  });
}

std::set<int> extremaOf(const Graph& graph)
{
  std::set<int> extrema;
  const Array<Degree> degrees = degreesOf(graph.nodeCount(), graph.arcs);
  for (Index node = 0; node < graph.nodeCount(); ++node)
  {
    EXPECT_NE(degrees[node], (Degree{ 1, 1 }));
    if (degrees[node][Lower] == 0 || degrees[node][Upper] == 0)
    {
      extrema.insert(vertexOf(graph, node));
    }
  }
  return extrema;
}

/// The extrema without those that brute force pairs below the threshold.
std::set<int> persistentExtremaOf(
  const Graph& graph, const Complex& complex, const Values& values, double threshold)
{
  std::set<int> extrema = extremaOf(graph);
  for (const bool ofMaxima : { false, true })
  {
    for (const auto& [extremum, saddle] : support::persistencePairsOf(complex, values, ofMaxima))
    {
      extrema.erase(std::abs(values[extremum] - values[saddle]) < threshold ? extremum : None);
    }
  }
  return extrema;
}

/// The drawing has a line for each arc, which runs between the heights of its ends.
void expectDrawable(const MeasuredGraph& measured)
{
  Array<ArcRow> rows;
  for (Index a = 0; a < measured.graph.arcCount(); ++a)
  {
    const Arc& arc = measured.graph.arcs[a];
    rows.push_back({ arc, { measured.values[arc.down], measured.values[arc.up] },
      measured.branchOfArc[a], 0, 0, 0 });
  }
  const BranchTable runs = groupByRun(rows);
  std::vector<Index> tops(runs.rows.size(), None);
  for (Index a = 0; a < countOf(rows); ++a)
  {
    const Index top = std::exchange(tops[runs.rowOfArc[a]], rows[a].ends.up);
    EXPECT_TRUE(top == None || top == rows[a].ends.down) << "two arcs overlap in one column";
  }
  EXPECT_EQ(drawGraph(rows).size(), rows.size());
}

TEST(Persistence, AThresholdRemovesEveryExtremumBelowItAndNoneAbove)
{
  forSeeds(400, [](Random& random) {
    const Complex complex = narrowOrAnyComplex(random);
    const Values values = someValues(random, complex);
    const Analysis analysis = analysisOf(meshOf(complex), values);
    const Graph& full = analysis.full().graph;
    const Branches& branches = analysis.branches();
    const bool hasLoops = full.arcCount() > full.nodeCount() - branches.trunkCount;
    for (int trial = 0; trial < 6; ++trial)
    {
      const double threshold =
        branches.list[uniform(random, 0, countOf(branches.list) - 1)].persistence;
      const Index count = branches.countKept(threshold, 0);
      const Simplification simplified = simplify(analysis.full(), branches, count);
      const MeasuredGraph& kept = simplified.kept;
      EXPECT_EQ(extremaOf(kept.graph), persistentExtremaOf(full, complex, values, threshold));
      EXPECT_EQ(countComponents(kept.graph), branches.trunkCount);
      const std::set<Index> shown(kept.branchOfArc.begin(), kept.branchOfArc.end());
      EXPECT_EQ(std::pair(countOf(shown), *shown.rbegin()), std::pair(count, count - 1));
      Monitor monitor;
      const Branches own = decompose(kept.graph, kept.values, monitor);
      EXPECT_TRUE(
        hasLoops || endsOf(kept.graph, own, countOf(own.list)) == endsOf(full, branches, count));
      VertexId total = 0;
      for (Index a = 0; a < kept.graph.arcCount(); ++a)
      {
        total += kept.regions.total(a).vertexCount;
      }
      EXPECT_EQ(total, countOf(support::sortedVertices(complex, values)));
      expectDrawable(kept);
    }
  });
}

TEST(Persistence, ADipOnASlopeDoesNotCutTheTrunk)
{
  const Analysis analysis = analysisOf(gridOf({ 4 }), { 0, 5.001, 5, 10 });
  const Array<Branch>& branches = analysis.branches().list;
  ASSERT_EQ(branches.size(), 2);
  EXPECT_EQ(branches[0].persistence, 10);
  EXPECT_NEAR(branches[1].persistence, 0.001, 1e-12);
  EXPECT_EQ(analysis.branches().branchOfArc, (Array<Index>{ 0, 1, 0 }));
  EXPECT_EQ(simplify(analysis.full(), analysis.branches(), 1).kept.graph.arcCount(), 1);
}

}
