#include "Adapt/Touching.h"

#include "Adapt/Points.h"
#include "Base/DisjointSets.h"

namespace isotopo
{
namespace
{

constexpr Index Unused = MaximumIndex;

/// For each vertex, the least corner of all its cells, or Unused.
Array<Index> leastNeighbors(Span<const Index> corners, std::size_t width, VertexId vertexCount)
{
  Array<Index> neighbors(vertexCount, Unused);
  for (const Index* first = corners.begin(); first != corners.end(); first += width)
  {
    const Span<const Index> cell(first, width);
    Index least = Unused;
    forEachCorner(cell, [&](Index v) { least = std::min(least, v); });
    forEachCorner(cell, [&](Index v) { neighbors[v] = std::min(neighbors[v], least); });
  }
  return neighbors;
}

}

bool componentsTouch(
  Span<const Index> corners, std::size_t width, VertexId vertexCount, const Geometry& geometry)
{
  // Each vertex starts in the set of its least neighbour. In most meshes that leaves one set, and
  // in the others so few that the first cells join them all.
  Array<Index> setOf = leastNeighbors(corners, width, vertexCount);
  DisjointSets components;
  Index count = 0;
  for (Index v = 0; v < vertexCount; ++v)
  {
    if (setOf[v] != Unused)
    {
      count += setOf[v] == v ? 1 : 0;
      setOf[v] = setOf[v] == v ? components.add() : setOf[setOf[v]];
    }
  }
  for (const Index* cell = corners.begin(); count > 1 && cell != corners.end(); cell += width)
  {
    std::for_each(cell + 1, cell + width,
      [&](Index corner) { count -= components.unite(setOf[*cell], setOf[corner]) ? 1 : 0; });
  }
  if (count <= 1)
  {
    return false;
  }
  Array<Index> used;
  for (Index v = 0; v < vertexCount; ++v)
  {
    if (setOf[v] != Unused)
    {
      used.push_back(v);
    }
  }
  const Array<Point> points =
    tabulate<Point>(used.size(), [&](std::size_t i) { return geometry.position(used[i]); });
  const Array<Index> firsts = findCoincident({}, sitesOf(points, INFINITY), Flags(), true);
  return std::any_of(firsts.begin(), firsts.end(), [&](const Index& first) {
    return components.find(setOf[used[first]]) !=
      components.find(setOf[used[&first - firsts.data()]]);
  });
}

}
