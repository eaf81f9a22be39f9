#include "Adapt/Touching.h"

#include "Adapt/Points.h"
#include "Base/DisjointSets.h"

namespace isotopo
{
namespace
{

/// For each vertex: 0 if no cell has it, 1 if it is the least corner of all its cells, and else 3.
Array<std::uint8_t> markUses(Span<const Index> corners, std::size_t width, VertexId vertexCount)
{
  Array<std::uint8_t> marks(vertexCount, 0);
  std::uint8_t* const bytes = marks.data();
  for (const Index* cell = corners.begin(); cell != corners.end(); cell += width)
  {
    const Index least = *std::min_element(cell, cell + width);
    std::for_each(cell, cell + width, [=](Index v) { bytes[v] |= v == least ? 1 : 3; });
  }
  return marks;
}

}

bool componentsTouch(
  Span<const Index> corners, std::size_t width, VertexId vertexCount, const Geometry& geometry)
{
  // Each component has a vertex without a neighbour of lesser id. In most meshes only one has none.
  const Array<std::uint8_t> marks = markUses(corners, width, vertexCount);
  if (std::count(marks.begin(), marks.end(), 1) <= 1)
  {
    return false;
  }
  DisjointSets components(vertexCount);
  Index mergeCount = 0;
  for (const Index* cell = corners.begin(); cell != corners.end(); cell += width)
  {
    std::for_each(cell + 1, cell + width,
      [&](Index corner) { mergeCount += components.unite(*cell, corner) ? 1 : 0; });
  }
  Array<Index> used;
  for (Index v = 0; v < vertexCount; ++v)
  {
    if (marks[v] != 0)
    {
      used.push_back(v);
    }
  }
  if (countOf(used) - mergeCount == 1)
  {
    return false;
  }
  const Array<Point> points =
    tabulate<Point>(used.size(), [&](std::size_t i) { return geometry.position(used[i]); });
  const Array<Index> firsts = findCoincident({}, sitesOf(points, INFINITY), Flags(), true);
  return std::any_of(firsts.begin(), firsts.end(), [&](const Index& first) {
    return components.find(used[first]) != components.find(used[&first - firsts.data()]);
  });
}

}
