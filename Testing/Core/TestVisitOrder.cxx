#include "DomainChecks.h"

#include "ContourTree/LinkScan.h"
#include "Input/Cells.h"

using namespace fixtures;

namespace
{

TEST(VisitOrders, ChangeNoResult)
{
  forSeeds(150, [](Random& random) {
    const Complex complex = someComplex(random, uniform(random, 1, 4));
    const Mesh byId = meshOf(complex);
    Array<Index> vertices = tabulate<Index>(complex.vertexCount, [](Index v) { return v; });
    std::shuffle(vertices.begin(), vertices.end(), random);
    const VisitOrder order(vertices);
    Array<Index> corners = byId.corners();
    order.arrange(corners, byId.dimension() + 1);
    const Domain mesh = Mesh(complex.vertexCount, byId.dimension(), corners, order);
    const Values values = someValues(random, complex);
    expectRightGraphs(mesh, complex, values);
    expectSameAsMesh(mesh, complex, values);
  });
}

/// The tetrahedra of a cube, whose point at each place has the id that is given for it.
Mesh cubeWithIds(int size, const std::vector<Index>& ids, Array<VertexId>& cells)
{
  Array<Point> points(ids.size());
  for (int place = 0; place < countOf(ids); ++place)
  {
    const int row = place / size;
    const int layer = row / size;
    points[ids[place]] = { 1.0 * (place % size), 1.0 * (row % size), 1.0 * layer };
  }
  Array<Index> corners = meshOf(support::gridComplex({ size, size, size })).corners();
  std::transform(corners.begin(), corners.end(), corners.begin(), [&](Index v) { return ids[v]; });
  SplitRules rules{ false };
  rules.places = &points;
  rules.cellOfSimplex = &cells;
  Mesh mesh = isotopo::meshOf(countOf(ids), 3, corners, {}, rules);
  for (Index s = 0; s < mesh.simplexCount(); ++s)
  {
    EXPECT_TRUE(std::equal(mesh.simplex(s).begin(), mesh.simplex(s).end(), &corners[4 * cells[s]]));
  }
  return mesh;
}

TEST(VisitOrders, AreSweepsOnlyForAScatteredMeshAndThenSpareTheSearchForLoops)
{
  constexpr int Size = 12;
  std::vector<Index> ids(std::size_t{ Size } * Size * Size);
  std::iota(ids.begin(), ids.end(), 0);
  Array<VertexId> cells;
  EXPECT_TRUE(cubeWithIds(Size, ids, cells).order().isById());

  Random random(1);
  std::shuffle(ids.begin(), ids.end(), random);
  const Mesh mesh = cubeWithIds(Size, ids, cells);
  for (Index turn = 0; turn < countOf(ids); ++turn)
  {
    ASSERT_EQ(mesh.order().vertexAt(turn), ids[turn]);
  }
  const Values values = support::randomValues(random, countOf(ids), 1000);
  Monitor monitor;
  EXPECT_TRUE(scanLinks(mesh, Field(values), monitor).simplyConnected);
}

}
