#include "Adapt/SurfaceOutput.h"

#include "Adapt/OutputCells.h"
#include "Adapt/PointArrays.h"

#include <vtkPointData.h>
#include <vtkPolyData.h>

namespace isotopo
{
namespace
{

/// The cells with `width` corners. Appends their contours to `owners`.
vtkSmartPointer<vtkCellArray> collectCells(
  const std::vector<Isosurface>& surfaces, int width, Array<Index>& owners)
{
  Array<vtkIdType> corners;
  vtkIdType firstPoint = 0;
  for (Index s = 0; s < countOf(surfaces); ++s)
  {
    for (const Contour::Cell& cell : surfaces[s].contour.cells)
    {
      if (cornerCount(cell) == width)
      {
        std::for_each_n(
          cell.begin(), width, [&](Index point) { corners.push_back(firstPoint + point); });
        owners.push_back(s);
      }
    }
    firstPoint += countOf(surfaces[s].positions);
  }
  return makeCells(
    static_cast<vtkIdType>(corners.size()) / width, width, [&](vtkIdType i) { return corners[i]; });
}

}

std::vector<Isosurface> extractSurfaces(
  const std::vector<ContourRequest>& requests, const Input& input, Monitor& monitor)
{
  const Field field = input.field();
  std::vector<Isosurface> surfaces(requests.size());
  forEachChunk(countOf(requests), 1, [&](std::int64_t i, std::int64_t /*last*/) {
    monitor.poll();
    surfaces[i] = extractIsosurface(input.domain(), field, input.geometry(), requests[i], monitor);
  });
  return surfaces;
}

Array<Index> writeSurfaces(
  const std::vector<Isosurface>& surfaces, const Input& input, vtkPolyData* output)
{
  Array<Index> owners;
  output->SetVerts(collectCells(surfaces, 1, owners));
  output->SetLines(collectCells(surfaces, 2, owners));
  output->SetPolys(collectCells(surfaces, 3, owners));

  const bool hasNormals = dimension(input.domain()) == 3;
  Array<Point> positions;
  Array<Point> normals;
  Array<Blend> blends;
  for (const Isosurface& surface : surfaces)
  {
    append(positions, surface.positions);
    append(normals, hasNormals ? normalsOf(surface, input.geometry()) : Array<Point>());
    for (std::size_t i = 0; i < surface.weights.size(); ++i)
    {
      blends.push_back(
        { surface.contour.points[i].below, surface.contour.points[i].above, surface.weights[i] });
    }
  }
  const Index count = checkedIndex(positions.size(), "points in its contours");
  output->SetPoints(makePoints(count, [&](Index i) { return positions[i]; }));
  blendPointArrays(input, blends, output->GetPointData());
  if (hasNormals)
  {
    output->GetPointData()->AddArray(
      makeVectors("Normals", count, [&](Index i) { return normals[i]; }));
    output->GetPointData()->SetActiveNormals("Normals");
  }
  return owners;
}

}
