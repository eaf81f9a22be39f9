// Fields built to hurt. At these sizes, quadratic time or deep recursion would not finish.
#include "Fixtures.h"

#include "ContourTree/CriticalPoints.h"

#include <cmath>

using namespace fixtures;

namespace
{

Values fieldOn(int width, int height, const std::function<double(int, int)>& valueAt)
{
  Values values;
  for (int v = 0; v < width * height; ++v)
  {
    values.push_back(valueAt(v % width, v / width));
  }
  return values;
}

/// Returns the number of nodes, on which both methods must agree.
Index analyze(const Domain& domain, const Values& values)
{
  const Analysis analysis = analysisOf(domain, values);
  EXPECT_TRUE(analysis.full().graph.arcs ==
    graphOf(domain, values, { TreeType::Contour, Method::Sweep }).graph.arcs);
  return analysis.full().graph.nodeCount();
}

TEST(Hostile, ALongZigzag)
{
  EXPECT_EQ(
    analyze(gridOf({ 500000 }), fieldOn(500000, 1, [](int x, int) { return x % 2 == 0 ? x : -x; })),
    500000);
}

TEST(Hostile, ASpiral)
{
  const auto ramp = [](int x, int y) {
    return std::sin(std::hypot(x - 350, y - 350) / 2 + std::atan2(x - 350, y - 350)) *
      std::hypot(x - 350, y - 350);
  };
  EXPECT_GT(analyze(gridOf({ 700, 700 }), fieldOn(700, 700, ramp)), 100);
}

TEST(Hostile, ACheckerboard)
{
  EXPECT_GT(
    analyze(gridOf({ 701, 700 }), fieldOn(701, 700, [](int x, int y) { return x % 2 + y % 2; })),
    100000);
}

TEST(Hostile, OneVertexOfHugeDegree)
{
  constexpr int Degree = 100000;
  Complex fan{ Degree + 1, {} };
  for (int v = 0; v < Degree; ++v)
  {
    fan.simplices.push_back({ Degree, v, (v + 1) % Degree });
  }
  const Values values = fieldOn(Degree + 1, 1, [](int x, int) {
    return x == Degree ? 0 : x % 2 == 0 ? x + 1 : -x;
  });
  const Domain mesh = meshOf(fan);
  EXPECT_EQ(analyze(mesh, values), Degree + 1);
  Monitor monitor;
  EXPECT_EQ(findCriticalPoints(mesh, Field(values.data()), true, monitor).size(), Degree + 1);
}

}
