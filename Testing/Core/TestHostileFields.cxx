// Fields built to hurt. At these sizes, quadratic time or deep recursion would not finish.
#include "Fixtures.h"

#include "ContourTree/CriticalPoints.h"
#include "Support/Hostile.h"

using namespace fixtures;

namespace
{

/// Returns the number of nodes, on which both methods must agree.
Index analyze(const Domain& domain, const Values& values)
{
  const Analysis analysis = analysisOf(domain, values);
  EXPECT_TRUE(analysis.full().graph.arcs ==
    graphOf(domain, values, { TreeType::Contour, Method::Sweep }).graph.arcs);
  return analysis.full().graph.nodeCount();
}

Index analyze(const support::FlatGrid& grid)
{
  return analyze(gridOf({ grid.width, grid.height }), grid.values);
}

TEST(Hostile, Grids)
{
  // An extremum in each column, and a saddle for all but two of them.
  EXPECT_EQ(analyze(support::zigzag(600000)), 2 * 200000 - 2);
  EXPECT_GT(analyze(support::spiral(500000)), 100);
  EXPECT_GT(analyze(support::checkerboard(500000)), 100000);
}

TEST(Hostile, OneVertexOfHugeDegree)
{
  const support::Hub disk = support::hub(2, 100000);
  const Domain mesh = meshOf(disk.complex);
  EXPECT_EQ(analyze(mesh, disk.values), 100001);
  Monitor monitor;
  EXPECT_EQ(findCriticalPoints(mesh, Field(disk.values), true, monitor).size(), 100001);
}

}
