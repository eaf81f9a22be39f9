#include "Writing/SurfaceOutput.h"

#include "Writing/OutputCells.h"
#include "Writing/PointArrays.h"

#include <vtkPointData.h>
#include <vtkPolyData.h>

namespace isotopo
{
namespace
{

/// Where each surface's items begin in a list of all, and at last the length of that list.
template <typename Count>
std::vector<vtkIdType> startsOf(const std::vector<Isosurface>& surfaces, const Count& count)
{
  std::vector<vtkIdType> starts = { 0 };
  for (const Isosurface& surface : surfaces)
  {
    starts.push_back(starts.back() + static_cast<vtkIdType>(count(surface)));
  }
  return starts;
}

void forEachSurface(const std::vector<Isosurface>& surfaces, const std::function<void(Index)>& body)
{
  forEachChunk(countOf(surfaces), 1,
    [&](std::int64_t s, std::int64_t /*last*/) { body(static_cast<Index>(s)); });
}

/// The cells with `width` corners. Appends their contours to `owners`.
vtkSmartPointer<vtkCellArray> collectCells(const std::vector<Isosurface>& surfaces,
  const std::vector<vtkIdType>& firstPoints, int width, Array<Index>& owners)
{
  const auto fits = [width](const Contour::Cell& cell) { return cornerCount(cell) == width; };
  const std::vector<vtkIdType> starts = startsOf(surfaces, [&](const Isosurface& surface) {
    return std::count_if(surface.contour.cells.begin(), surface.contour.cells.end(), fits);
  });
  const std::size_t earlier = owners.size();
  owners.resize(earlier + starts.back());
  const ArrayPointer corners = newArray(VTK_ID_TYPE, nullptr, starts.back() * width);
  forEachSurface(surfaces, [&, all = valuesOf<vtkIdType>(corners)](Index s) {
    std::fill_n(owners.data() + earlier + starts[s], starts[s + 1] - starts[s], s);
    vtkIdType* next = all + starts[s] * width;
    for (const Contour::Cell& cell : surfaces[s].contour.cells)
    {
      next = std::transform(cell.begin(), cell.begin() + (fits(cell) ? width : 0), next,
        [&](Index point) { return firstPoints[s] + point; });
    }
  });
  return cellsFrom(
    makeArray<vtkIdType>(nullptr, starts.back() + 1, [width](vtkIdType i) { return i * width; }),
    corners);
}

}

Array<Index> writeSurfaces(
  const std::vector<Isosurface>& surfaces, const Input& input, vtkPolyData* output)
{
  const std::vector<vtkIdType> starts =
    startsOf(surfaces, [](const Isosurface& surface) { return surface.positions.size(); });
  const Index count = checkedIndex(starts.back(), "points in its contours");
  Array<Index> owners;
  output->SetVerts(collectCells(surfaces, starts, 1, owners));
  output->SetLines(collectCells(surfaces, starts, 2, owners));
  output->SetPolys(collectCells(surfaces, starts, 3, owners));

  const bool hasNormals = dimension(input.domain()) == 3;
  const ArrayPointer positions = newArray(VTK_DOUBLE, "Points", count, 3);
  const ArrayPointer normals = newArray(VTK_DOUBLE, "Normals", hasNormals ? count : 0, 3);
  const std::array<Point*, 2> vectors = { valuesOf<Point>(positions), valuesOf<Point>(normals) };
  Array<Blend> blends(count);
  forEachSurface(surfaces, [&](Index s) {
    const Isosurface& surface = surfaces[s];
    std::copy(surface.positions.begin(), surface.positions.end(), vectors[0] + starts[s]);
    if (hasNormals)
    {
      const Array<Point> own = normalsOf(surface, input.geometry());
      std::copy(own.begin(), own.end(), vectors[1] + starts[s]);
    }
    for (std::size_t i = 0; i < surface.weights.size(); ++i)
    {
      const Crossing& edge = surface.contour.points[i];
      blends[starts[s] + i] = { edge.below, edge.above, surface.weights[i] };
    }
  });
  output->SetPoints(pointsFrom(positions));
  blendPointArrays(input, blends, output->GetPointData());
  if (hasNormals)
  {
    output->GetPointData()->AddArray(normals);
    output->GetPointData()->SetActiveNormals("Normals");
  }
  return owners;
}

}
