#include "Adapt/Touching.h"

#include "Adapt/Points.h"
#include "Base/DisjointSets.h"

#include <atomic>

namespace isotopo
{
namespace
{

/// Each component has a vertex without a neighbour of lesser id. In most meshes only one has none.
bool isSurelyConnected(const Mesh& mesh)
{
  std::atomic<VertexId> firstCount{ 0 };
  forEachIndex(mesh.vertexCount(), [&](VertexId v) {
    const auto hasLesser = [&](Index s) {
      return *std::min_element(mesh.simplex(s).begin(), mesh.simplex(s).end()) < v;
    };
    if (mesh.contains(v) && std::none_of(mesh.star(v).begin(), mesh.star(v).end(), hasLesser))
    {
      ++firstCount;
    }
  });
  return firstCount <= 1;
}

}

bool componentsTouch(const Mesh& mesh, const Geometry& geometry)
{
  if (isSurelyConnected(mesh))
  {
    return false;
  }
  DisjointSets components(mesh.vertexCount());
  Index mergeCount = 0;
  for (Index s = 0; s < mesh.simplexCount(); ++s)
  {
    forEachCorner(mesh.simplex(s),
      [&](Index corner) { mergeCount += components.unite(mesh.simplex(s)[0], corner) ? 1 : 0; });
  }
  Array<Index> used;
  for (Index v = 0; v < mesh.vertexCount(); ++v)
  {
    if (mesh.contains(v))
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
