#include "Fixtures.h"

#include "Graph/Layout.h"

using namespace fixtures;

namespace
{

Array<ArcRow> rowsOf(const MeasuredGraph& measured)
{
  Array<ArcRow> rows;
  for (const Arc& arc : measured.graph.arcs)
  {
    rows.push_back({ arc, { measured.values[arc.down], measured.values[arc.up] },
      measured.branchOfArc[rows.size()], 0, 0, 0 });
  }
  return rows;
}

/// Counts the points at which a vertical line meets a line of another arc other than at a node.
int countCrossings(const Array<ArcRow>& arcs, const Lists<Point>& lines)
{
  std::vector<std::tuple<Point, Point, Arc>> segments;
  for (std::size_t a = 0; a < lines.size(); ++a)
  {
    for (std::size_t i = 1; i < lines.sizeOf(a); ++i)
    {
      segments.emplace_back(lines[a][i - 1], lines[a][i], arcs[a].ends);
    }
  }
  int crossings = 0;
  for (const auto& [a, b, own] : segments)
  {
    for (const auto& [c, d, other] : segments)
    {
      const bool related = own.down == other.down || own.down == other.up || own.up == other.down ||
        own.up == other.up;
      const bool meet = a.x == b.x && std::min(c.x, d.x) <= a.x && a.x <= std::max(c.x, d.x) &&
        c.y < b.y && a.y < d.y;
      crossings += meet && !related ? 1 : 0;
    }
  }
  return crossings;
}

TEST(Layout, MergeTreesHaveNoCrossings)
{
  forSeeds(60, [](Random& random) {
    const Complex complex =
      support::withHoles(support::gridComplex({ 24, 24 }), 0.1 * uniform(random, 0, 5), random);
    const Values values = support::smoothValues(random, complex, uniform(random, 0, 1));
    const Array<ArcRow> arcs = rowsOf(analysisOf(meshOf(complex), values,
      { { uniform(random, 0, 1) == 0 ? TreeType::Join : TreeType::Split } })
                                        .full());
    const Lists<Point> lines = drawGraph(arcs);
    EXPECT_EQ(countCrossings(arcs, lines), 0);
  });
}

TEST(Layout, ArcsMeetAtTheirNodesWithTheValueAsHeight)
{
  forSeeds(100, [](Random& random) {
    const Complex complex = someComplex(random, uniform(random, 1, 3));
    const Array<ArcRow> arcs =
      rowsOf(analysisOf(meshOf(complex), someValues(random, complex)).full());
    const Lists<Point> lines = drawGraph(arcs);
    std::map<Index, Point> nodes;
    for (std::size_t a = 0; a < arcs.size(); ++a)
    {
      for (const Side side : { Lower, Upper })
      {
        const Point& end = lines[a][side == Lower ? 0 : lines.sizeOf(a) - 1];
        EXPECT_EQ(end.y, arcs[a].values[side]);
        EXPECT_TRUE(nodes.emplace(arcs[a].ends.end(side), end).first->second == end);
      }
    }
  });
}

// Each branch hangs on the one before it, so the hierarchy is as deep as the tree is large.
TEST(Layout, ADeepTreeNeedsNoRecursion)
{
  constexpr int Count = 100001;
  Values values(Count);
  for (int v = 0; v < Count; ++v)
  {
    values[v] = v % 2 == 0 ? 2 * Count - v : v;
  }
  const Array<ArcRow> arcs =
    rowsOf(analysisOf(gridOf({ Count }), values, { { TreeType::Split } }).full());
  const Lists<Point> lines = drawGraph(arcs);
  std::set<double> columns;
  std::transform(lines.items.begin(), lines.items.end(), std::inserter(columns, columns.end()),
    [](const Point& point) { return point.x; });
  EXPECT_EQ(columns.size(), Count / 2 + 1);
}

TEST(Charts, TheSpectrumCountsTheContours)
{
  forSeeds(40, [](Random& random) {
    const Complex complex = someComplex(random, 2);
    const Values values = support::randomValues(random, complex.vertexCount, 30);
    const Array<SpectrumRow> rows =
      contourSpectrum(rowsOf(analysisOf(meshOf(complex), values).full()));
    EXPECT_FALSE(rows.empty());
    for (const SpectrumRow& row : rows)
    {
      EXPECT_EQ(row.contourCount,
        support::contoursOf(complex, [&](int v) { return values[v] < row.isovalue; }).size());
    }
  });
}

}
