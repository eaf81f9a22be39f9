#include "Inputs.h"

#include "Support/Complex.h"

#include <vtkCellArray.h>
#include <vtkFloatArray.h>
#include <vtkIdTypeArray.h>
#include <vtkImageData.h>
#include <vtkPointData.h>
#include <vtkUnstructuredGrid.h>
#include <vtkXMLGenericDataObjectReader.h>

#include <numeric>

namespace bench
{
namespace
{

void setField(vtkDataSet* data, vtkIdType count, const std::function<double(vtkIdType)>& valueOf)
{
  vtkNew<vtkFloatArray> array;
  array->SetName("Field");
  float* values = array->WritePointer(0, count);
  for (vtkIdType i = 0; i < count; ++i)
  {
    values[i] = static_cast<float>(valueOf(i));
  }
  data->GetPointData()->SetScalars(array);
}

Place placeOf(vtkIdType point, const std::array<int, 3>& extents)
{
  const std::array<vtkIdType, 3> steps = { point % extents[0], point / extents[0] % extents[1],
    point / extents[0] / extents[1] };
  const double unit = 1.0 / (extents[0] - 1);
  return { unit * static_cast<double>(steps[0]), unit * static_cast<double>(steps[1]),
    unit * static_cast<double>(steps[2]) };
}

std::vector<vtkIdType> randomOrder(vtkIdType count, support::Random& random)
{
  std::vector<vtkIdType> order(count);
  std::iota(order.begin(), order.end(), 0);
  std::shuffle(order.begin(), order.end(), random);
  return order;
}

DataSet meshOf(vtkPoints* points, vtkIdTypeArray* corners)
{
  vtkNew<vtkCellArray> cells;
  cells->SetData(4, corners);
  auto mesh = vtkSmartPointer<vtkUnstructuredGrid>::New();
  mesh->SetPoints(points);
  mesh->SetCells(VTK_TETRA, cells);
  return mesh;
}

}

Source realData(const std::string& file, const std::string& array)
{
  return [=] {
    vtkNew<vtkXMLGenericDataObjectReader> reader;
    reader->SetFileName(dataPath(file).c_str());
    reader->Update();
    DataSet data = reader->GetOutputAsDataSet();
    data->GetPointData()->SetActiveScalars(array.c_str());
    return data;
  };
}

std::function<double(const Place&)> waves(double frequency, unsigned seed)
{
  support::Random random(seed);
  const auto signedUnit = [&random] { return support::uniform(random, -1000, 1000) / 1000.0; };
  std::array<std::array<double, 4>, 12> terms{};
  for (auto& term : terms)
  {
    std::generate(term.begin(), term.end(), [&] { return 2 * M_PI * frequency * signedUnit(); });
  }
  return [terms](const Place& at) {
    double sum = 0;
    for (const auto& [x, y, z, phase] : terms)
    {
      sum += std::sin(static_cast<float>(x * at[0] + y * at[1] + z * at[2] + phase));
    }
    return sum;
  };
}

DataSet imagePart(
  int size, std::array<int, 6> extent, const std::function<double(const Place&)>& field)
{
  auto data = vtkSmartPointer<vtkImageData>::New();
  data->SetExtent(extent.data());
  const vtkIdType width = extent[1] - extent[0] + 1;
  const vtkIdType height = extent[3] - extent[2] + 1;
  setField(data, data->GetNumberOfPoints(), [&](vtkIdType i) {
    const vtkIdType row = (extent[4] + i / width / height) * size + extent[2] + i / width % height;
    return field(placeOf(row * size + extent[0] + i % width, { size, size, size }));
  });
  return data;
}

Source image(int size, const std::function<double(const Place&)>& field)
{
  return [=] { return imagePart(size, { 0, size - 1, 0, size - 1, 0, size - 1 }, field); };
}

Source whiteNoise(int size)
{
  return [size] {
    support::Random random(1);
    return image(size, [&random](const Place&) { return support::uniform(random, 0, 1 << 24); })();
  };
}

Source tetrahedra(const std::array<int, 3>& cubes, const std::function<double(const Place&)>& field,
  const std::function<bool(const Place&)>& isSolid)
{
  return [=] {
    const std::array<int, 3> extents = { cubes[0] + 1, cubes[1] + 1, cubes[2] + 1 };
    const support::Complex grid = support::gridComplex({ extents.begin(), extents.end() });
    std::vector<vtkIdType> numbers(grid.vertexCount, -1);
    std::vector<vtkIdType> corners;
    for (const support::Simplex& simplex : grid.simplices)
    {
      const Place a = placeOf(simplex.front(), extents);
      const Place b = placeOf(simplex.back(), extents);
      if (!isSolid || isSolid({ (a[0] + b[0]) / 2, (a[1] + b[1]) / 2, (a[2] + b[2]) / 2 }))
      {
        corners.insert(corners.end(), simplex.begin(), simplex.end());
        std::for_each(simplex.begin(), simplex.end(), [&](int v) { numbers[v] = 0; });
      }
    }
    vtkNew<vtkPoints> points;
    std::vector<Place> places;
    for (int v = 0; v < grid.vertexCount; ++v)
    {
      numbers[v] = numbers[v] < 0
        ? -1
        : points->InsertNextPoint(places.emplace_back(placeOf(v, extents)).data());
    }
    vtkNew<vtkIdTypeArray> connectivity;
    std::transform(corners.begin(), corners.end(),
      connectivity->WritePointer(0, static_cast<vtkIdType>(corners.size())),
      [&](vtkIdType v) { return numbers[v]; });
    DataSet mesh = meshOf(points, connectivity);
    setField(mesh, points->GetNumberOfPoints(), [&](vtkIdType i) { return field(places[i]); });
    return mesh;
  };
}

Source shuffled(const Source& mesh)
{
  return [mesh] {
    const DataSet given = mesh();
    support::Random random(1);
    const std::vector<vtkIdType> oldPoints = randomOrder(given->GetNumberOfPoints(), random);
    std::vector<vtkIdType> newPoints(oldPoints.size());
    vtkNew<vtkPoints> points;
    for (const vtkIdType point : oldPoints)
    {
      newPoints[point] = points->InsertNextPoint(given->GetPoint(point));
    }
    vtkNew<vtkIdTypeArray> connectivity;
    vtkNew<vtkIdList> corners;
    for (const vtkIdType cell : randomOrder(given->GetNumberOfCells(), random))
    {
      given->GetCellPoints(cell, corners);
      for (const vtkIdType corner : *corners)
      {
        connectivity->InsertNextValue(newPoints[corner]);
      }
    }
    DataSet result = meshOf(points, connectivity);
    setField(result, points->GetNumberOfPoints(),
      [&](vtkIdType i) { return given->GetPointData()->GetScalars()->GetTuple1(oldPoints[i]); });
    return result;
  };
}

}
