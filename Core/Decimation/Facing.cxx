#include "Decimation/Facing.h"

#include "Base/Parallel.h"

#include <atomic>

namespace isotopo
{
namespace
{

Point normalOf(const Point& a, const Point& b, const Point& c)
{
  return cross(b - a, c - a);
}

/// Whether, seen along an axis, two triangles lie on the same side of an edge from `v`.
bool isFoldedAt(const Mesh& mesh, const Array<Point>& at, Index v, const Point& axis)
{
  std::vector<std::pair<Index, bool>> sides;
  for (const Index s : mesh.star(v))
  {
    const Span<const Index> corners = mesh.simplex(s);
    const auto own = std::find(corners.begin(), corners.end(), v) - corners.begin();
    const Index a = corners[(own + 1) % 3];
    const Index b = corners[(own + 2) % 3];
    if (const double area = dot(normalOf(at[v], at[a], at[b]), axis); area != 0)
    {
      sides.insert(sides.end(), { { a, area > 0 }, { b, area < 0 } });
    }
  }
  std::sort(sides.begin(), sides.end());
  return std::adjacent_find(sides.begin(), sides.end()) != sides.end();
}

}

Facing::Facing(const Mesh& mesh, const Array<Point>& positions)
  : Normals(tabulate<Point>(mesh.simplexCount(), [&](Index s) {
    const Span<const Index> corners = mesh.simplex(s);
    return normalOf(positions[corners[0]], positions[corners[1]], positions[corners[2]]);
  }))
{
  for (const Point& axis : { Point{ 1, 0, 0 }, Point{ 0, 1, 0 }, Point{ 0, 0, 1 } })
  {
    const auto faces = [&](const Point& normal) { return dot(normal, axis) != 0; };
    std::atomic<bool> isUp{ std::any_of(this->Normals.begin(), this->Normals.end(), faces) };
    forEachIndex(countOf(positions), [&](Index v) {
      if (isUp && isFoldedAt(mesh, positions, v, axis))
      {
        isUp = false;
      }
    });
    if (isUp)
    {
      this->UpAxes.push_back(axis);
    }
  }
}

bool Facing::allows(Index triangle, const std::array<Point, 3>& corners) const
{
  const Point& before = this->Normals[triangle];
  const Point after = normalOf(corners[0], corners[1], corners[2]);
  const auto staysUp = [&](const Point& axis) {
    return dot(before, axis) == 0 || dot(before, axis) * dot(after, axis) > 0;
  };
  return 2 * dot(before, after) >= std::sqrt(dot(before, before)) * std::sqrt(dot(after, after)) &&
    std::all_of(this->UpAxes.begin(), this->UpAxes.end(), staysUp);
}

}
