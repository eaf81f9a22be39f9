// The merge of the index's Reeb graphs, against brute force on the simplices of all steps at once.
#include "Fixtures.h"

#include "Evolution/TimeIndex.h"
#include "Evolution/WindowGraphs.h"

using namespace fixtures;
using support::Simplex;

namespace
{

/// A simplex that is a face of another has no prism of its own.
Complex withoutFaces(const Complex& complex)
{
  std::set<std::set<int>> all;
  for (const Simplex& simplex : complex.simplices)
  {
    all.emplace(simplex.begin(), simplex.end());
  }
  Complex rest{ complex.vertexCount, {} };
  for (const std::set<int>& face : all)
  {
    if (std::count_if(all.begin(), all.end(), [&](const std::set<int>& other) {
          return std::includes(other.begin(), other.end(), face.begin(), face.end());
        }) == 1)
    {
      rest.simplices.emplace_back(face.begin(), face.end());
    }
  }
  return rest;
}

/// A series on a mesh that has handles as a rule. Vertex v of step s is `s * count + v`.
struct MeshSeries
{
  explicit MeshSeries(Random& random)
    : space(withoutFaces(
        someComplex(random, std::min(uniform(random, 1, 4), 2) + uniform(random, 0, 9) / 9)))
    , count(this->space.vertexCount)
    , stepCount(uniform(random, 2, 4))
    , isGap(std::size_t{ 1 } * this->count * this->stepCount)
  {
    this->values = someValues(random, this->whole());
    const int percent = 8 * uniform(random, 0, 2);
    const bool gapsMove = uniform(random, 0, 2) > 0;
    const Simplex& spared = this->space.simplices[0];
    for (int v = 0; v < countOf(this->isGap); ++v)
    {
      this->isGap[v] = v >= this->count && !gapsMove ? this->isGap[v % this->count]
                                                     : uniform(random, 0, 99) < percent &&
          std::count(spared.begin(), spared.end(), v % this->count) == 0;
    }
  }

  /// The simplices without a gap of the steps from `first` to `last`, and of the prisms between
  /// them.
  Complex within(int first, int last) const
  {
    Complex complex{ countOf(this->isGap), {} };
    const auto add = [&](const Simplex& simplex) {
      if (std::none_of(simplex.begin(), simplex.end(), [&](int v) { return this->isGap[v]; }))
      {
        complex.simplices.push_back(simplex);
      }
    };
    for (int step = first; step <= last; ++step)
    {
      for (Simplex simplex : this->space.simplices)
      {
        std::sort(simplex.begin(), simplex.end());
        std::for_each(simplex.begin(), simplex.end(), [&](int& v) { v += step * this->count; });
        add(simplex);
        for (auto turn = simplex.begin(); step > first && turn != simplex.end(); ++turn)
        {
          Simplex part(turn, simplex.end());
          std::transform(simplex.begin(), turn + 1, std::back_inserter(part),
            [&](int v) { return v - this->count; });
          add(part);
        }
      }
    }
    return complex;
  }
  Complex whole() const { return this->within(0, this->stepCount - 1); }

  SeriesStep stepAt(int step) const
  {
    Complex own = this->within(step, step);
    own.vertexCount = this->count;
    for (Simplex& simplex : own.simplices)
    {
      std::for_each(simplex.begin(), simplex.end(), [&](int& v) { v %= this->count; });
    }
    own.simplices.emplace_back(this->space.dimension() + 1, 0); // It keeps the dimension.
    const Mesh mesh = meshOf(own);
    Array<VertexId> lone;
    for (int v = 0; v < this->count; ++v)
    {
      lone.resize(
        lone.size() + (mesh.contains(v) || this->isGap[step * this->count + v] ? 0 : 1), v);
    }
    return { std::make_shared<StepDomain>(mesh, lone),
      Field(&this->values[std::size_t{ 1 } * step * this->count], this->count) };
  }

  /// By way of the stored bytes.
  WindowGraphs merge() const
  {
    Monitor monitor;
    const Domain gapless = meshOf(this->space);
    TimeIndex index(this->stepCount, Connectivity::Simplicial, {}, {});
    for (int step = 0; step < this->stepCount; ++step)
    {
      index.addStep(
        step, TreeType::Contour, this->stepAt(step), lineOf(this->count),
        [&]() -> const Domain& { return gapless; }, monitor);
    }
    return mergeRecords(index.settings(), index.load(0, this->stepCount - 1, monitor), monitor);
  }

  Complex space;
  int count, stepCount;
  std::vector<bool> isGap;
  Values values;
};

using EndsOfArcs = std::multiset<std::pair<VertexId, VertexId>>;

void expectReebGraphOfTheWhole(const MeshSeries& series, const SpaceTimeGraph& merged)
{
  EndsOfArcs expected;
  for (const support::Arc& arc : support::reebGraphOf(series.whole(), series.values))
  {
    expected.emplace(arc.down, arc.up);
  }
  const Graph graph = reduce(merged.nodes, merged.arcs).graph;
  EndsOfArcs found;
  for (const Arc& arc : graph.arcs)
  {
    found.emplace(graph.nodes[arc.down].vertex, graph.nodes[arc.up].vertex);
  }
  EXPECT_EQ(found, expected);
  EXPECT_EQ(countOf(merged.chords), graph.arcCount() - graph.nodeCount() + countComponents(graph));
}

/// For each contour just above a node, the number of its components at each step.
void expectStepsOnTheRightArcs(const MeshSeries& series, const WindowGraphs& window, Index node)
{
  const auto isBelow = [&, last = static_cast<int>(window.whole.nodes[node].vertex)](
                         int v) { return !support::isLower(series.values, last, v); };
  const std::vector<support::Contour> contours = support::contoursOf(series.whole(), isBelow);
  std::vector<std::vector<Index>> expected(contours.size());
  std::map<Index, std::vector<Index>> byArc;
  for (int step = 0; step < series.stepCount; ++step)
  {
    const auto parts = support::contoursOf(series.within(step, step), isBelow);
    for (std::size_t c = 0; c < contours.size(); ++c)
    {
      expected[c].push_back(static_cast<Index>(std::count_if(parts.begin(), parts.end(),
        [&](const auto& part) { return contours[c].edges.count(*part.edges.begin()) > 0; })));
    }
    const Array<Index> counts = countAlong(
      window.whole, window.forest, window.whole.steps[step], window.records[step].slice.tree.arcs);
    for (Index a = 0; a < countOf(counts); ++a)
    {
      if (window.whole.arcs[a].down <= node && node < window.whole.arcs[a].up)
      {
        byArc[a].push_back(counts[a]);
      }
    }
  }
  std::multiset<std::vector<Index>> found;
  std::for_each(byArc.begin(), byArc.end(), [&](const auto& entry) { found.insert(entry.second); });
  EXPECT_EQ(found, std::multiset(expected.begin(), expected.end()));
}

TEST(GraphMerge, StepsOnDomainsWithHandlesGiveTheReebGraphOfTheWhole)
{
  int withLoops = 0;
  int withLooseEdges = 0;
  forSeeds(250, [&](Random& random) {
    const MeshSeries series(random);
    const WindowGraphs window = series.merge();
    expectReebGraphOfTheWhole(series, window.whole);
    for (int trial = 0; trial < 4; ++trial)
    {
      expectStepsOnTheRightArcs(
        series, window, uniform(random, 0, countOf(window.whole.nodes) - 1));
    }
    withLoops += window.whole.chords.empty() ? 0 : 1;
    withLooseEdges += window.records[1].thickSlice.looseEdges[Upper].nodes.empty() ? 0 : 1;
  });
  EXPECT_GT(withLoops, 60);
  EXPECT_GT(withLooseEdges, 10);
}

TEST(GraphMerge, ARecordWithAChangedByteIsRefusedOrGivesAGraph)
{
  std::array<int, 2> outcomes{};
  forSeeds(12, [&](Random& random) {
    const WindowGraphs window = MeshSeries(random).merge();
    const std::string bytes = writeColumns(window.records[1], window.settings).bytes();
    for (int trial = 0; trial < 150; ++trial)
    {
      std::string changed = bytes;
      char& byte = changed[uniform(random, 0, countOf(bytes) - 1)];
      byte = static_cast<char>(byte ^ 1 << uniform(random, 0, 3));
      const auto merge = [&] {
        Monitor monitor;
        std::vector<StepRecord> records = window.records;
        records[1] = readColumns(changed, window.settings);
        const WindowGraphs merged = mergeRecords(window.settings, std::move(records), monitor);
        EXPECT_EQ(
          merged.forest.order.size() + merged.whole.chords.size(), merged.whole.arcs.size());
      };
      ++outcomes[errorOf(merge).empty()];
    }
  });
  EXPECT_GT(std::min(outcomes[0], outcomes[1]), 100);
}

}
