#include "Reading/Polygons.h"

#include <vtkIdList.h>
#include <vtkNew.h>
#include <vtkPoints.h>
#include <vtkPolygon.h>

namespace isotopo
{
namespace
{

/// The fan from a quadrilateral's corner lies inside it if its two triangles face the same way.
bool fanFolds(const std::vector<Point>& corners, std::size_t apex)
{
  const auto spoke = [&](std::size_t i) { return corners[(apex + i) % 4] - corners[apex % 4]; };
  return dot(cross(spoke(1), spoke(2)), cross(spoke(2), spoke(3))) < 0;
}

std::vector<Triangle> clipEars(const std::vector<Point>& corners)
{
  vtkNew<vtkPolygon> polygon;
  for (const auto& [x, y, z] : corners)
  {
    polygon->GetPointIds()->InsertNextId(polygon->GetPoints()->InsertNextPoint(x, y, z));
  }
  vtkNew<vtkIdList> ids;
  if (polygon->IsConvex() || polygon->Triangulate(0, ids, vtkNew<vtkPoints>()) == 0 ||
    ids->GetNumberOfIds() != 3 * (countOf(corners) - vtkIdType{ 2 }))
  {
    return {};
  }
  std::vector<Triangle> triangles(corners.size() - 2);
  for (std::size_t i = 0; i < 3 * triangles.size(); ++i)
  {
    triangles[i / 3][i % 3] = static_cast<int>(ids->begin()[i]);
  }
  return triangles;
}

}

std::vector<Triangle> splitConcavePolygon(const std::vector<Point>& corners, std::size_t apex)
{
  if (corners.size() > 4)
  {
    return clipEars(corners);
  }
  if (corners.size() < 4 || !fanFolds(corners, apex) || fanFolds(corners, apex + 1))
  {
    return {};
  }
  const auto at = [apex](std::size_t i) { return static_cast<int>((apex + i) % 4); };
  return { { at(1), at(2), at(3) }, { at(1), at(3), at(0) } };
}

}
