// Compares a domain with a Mesh of the same simplices.
#pragma once

#include "Fixtures.h"

#include "ContourTree/CriticalPoints.h"
#include "Contours/Isosurface.h"
#include "Support/Lattice.h"

namespace fixtures
{

using support::Lattice;

inline Grid gridWithGaps(
  const Lattice& lattice, Connectivity connectivity, bool keepsThinParts = false)
{
  Grid grid(
    { lattice.extents.begin(), lattice.extents.end() }, connectivity, true, lattice.periodic);
  const auto flags = tabulate<std::uint8_t>(lattice.vertices.size(), [&](std::size_t v) {
    return (lattice.vertices[v] == None ? Grid::Gap : 0) |
      (!lattice.hidden.empty() && lattice.hidden[v] ? Grid::HiddenCell : 0);
  });
  if (std::count(flags.begin(), flags.end(), 0) < countOf(flags))
  {
    grid.setGaps(flags, keepsThinParts);
  }
  return grid;
}

inline std::vector<std::tuple<VertexId, Index, Index, bool>> criticalPointsOf(
  const Domain& domain, const Values& values)
{
  Monitor monitor;
  std::vector<std::tuple<VertexId, Index, Index, bool>> found;
  for (const CriticalPoint& point : findCriticalPoints(domain, Field(values), true, monitor))
  {
    found.emplace_back(
      point.sortKey.vertex, point.components[Lower], point.components[Upper], point.onBoundary);
  }
  return found;
}

inline void expectSameAsMesh(const Domain& domain, const Complex& complex, const Values& values)
{
  const Domain mesh = meshOf(complex);
  for (const TreeType type : { TreeType::Contour, TreeType::Join, TreeType::Split })
  {
    EXPECT_TRUE(identical(graphOf(domain, values, { type }), graphOf(mesh, values, { type })));
  }
  if (complex.dimension() == dimension(domain))
  {
    EXPECT_EQ(criticalPointsOf(domain, values), criticalPointsOf(mesh, values));
  }
}

/// Each contour at one level has the cells that it has on the mesh.
inline void expectSameContours(const Domain& domain, const Complex& complex, const Values& values)
{
  const Analysis analysis = analysisOf(domain, values);
  const Field field(values);
  Monitor monitor;
  for (const ContourRequest& request :
    contoursAt(analysis.full(), field, values[complex.simplices[0][0]]))
  {
    const Crossing start =
      walkToLevel(domain, field, request.from, request.seed, request.side, request.level);
    EXPECT_EQ(traceContour(domain, field, start, request.level, monitor).cells.size(),
      traceContour(meshOf(complex), field, start, request.level, monitor).cells.size());
  }
}

/// By turns without gaps, with few and with many, and sometimes with hidden cells.
inline Lattice someLattice(Random& random, int dimension, int most)
{
  Lattice lattice;
  int count = 1;
  for (int axis = 0; axis < dimension; ++axis)
  {
    count *= lattice.extents.emplace_back(uniform(random, 2, most));
    lattice.periodic.push_back(lattice.extents.back() > 2 && uniform(random, 0, 1) == 0);
  }
  const int gapShare = std::array{ 0, 0, 3, 15 }[uniform(random, 0, 3)];
  const int hiddenShare = uniform(random, 0, 3) == 0 ? 20 : 0;
  for (int v = 0; v < count; ++v)
  {
    lattice.vertices.push_back(uniform(random, 0, 99) < gapShare ? None : v);
    lattice.hidden.push_back(uniform(random, 0, 99) < hiddenShare);
  }
  return lattice;
}

}
