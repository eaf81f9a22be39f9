// A VTK source of time steps of any kind of data, and small datasets to fill it with.
#pragma once

#include "Support/Complex.h"

#include <vtkCellData.h>
#include <vtkDataObjectAlgorithm.h>
#include <vtkDoubleArray.h>
#include <vtkImageData.h>
#include <vtkInformation.h>
#include <vtkInformationVector.h>
#include <vtkObjectFactory.h>
#include <vtkPointData.h>
#include <vtkStreamingDemandDrivenPipeline.h>
#include <vtkUnstructuredGrid.h>

#include <numeric>

namespace support
{

/// Each step's time is its number.
class DataSeries : public vtkDataObjectAlgorithm
{
public:
  static DataSeries* New() { VTK_STANDARD_NEW_BODY(DataSeries); }

  std::vector<vtkSmartPointer<vtkDataObject>> Steps;
  int ReadCount = 0;

protected:
  using Pipeline = vtkStreamingDemandDrivenPipeline;

  DataSeries() { this->vtkAlgorithm::SetNumberOfInputPorts(0); }

  int RequestDataObject(
    vtkInformation*, vtkInformationVector**, vtkInformationVector* outputs) override
  {
    if (!vtkDataObject::GetData(outputs))
    {
      outputs->GetInformationObject(0)->Set(vtkDataObject::DATA_OBJECT(),
        vtkSmartPointer<vtkDataObject>::Take(this->Steps[0]->NewInstance()));
    }
    return 1;
  }

  int RequestInformation(
    vtkInformation*, vtkInformationVector**, vtkInformationVector* outputs) override
  {
    std::vector<double> times(this->Steps.size());
    std::iota(times.begin(), times.end(), 0);
    const double range[2] = { 0, times.back() };
    vtkInformation* info = outputs->GetInformationObject(0);
    info->Set(Pipeline::TIME_STEPS(), times.data(), static_cast<int>(times.size()));
    info->Set(Pipeline::TIME_RANGE(), range, 2);
    if (auto* image = vtkImageData::SafeDownCast(this->Steps[0]))
    {
      info->Set(Pipeline::WHOLE_EXTENT(), image->GetExtent(), 6);
    }
    return 1;
  }

  int RequestData(vtkInformation*, vtkInformationVector**, vtkInformationVector* outputs) override
  {
    const double time = outputs->GetInformationObject(0)->Get(Pipeline::UPDATE_TIME_STEP());
    vtkDataObject* output = vtkDataObject::GetData(outputs);
    output->ShallowCopy(this->Steps[static_cast<std::size_t>(time)]);
    output->GetInformation()->Set(vtkDataObject::DATA_TIME_STEP(), time);
    ++this->ReadCount;
    return 1;
  }
};

inline vtkSmartPointer<vtkDoubleArray> fieldArray(const Values& values)
{
  auto array = vtkSmartPointer<vtkDoubleArray>::New();
  array->SetName("Field");
  std::copy(values.begin(), values.end(), array->WritePointer(0, static_cast<int>(values.size())));
  return array;
}

/// An image with so many points along its axes, or with `onCells` so many cells.
inline vtkSmartPointer<vtkImageData> imageWith(
  std::vector<int> extents, const Values& values, bool onCells = false)
{
  std::for_each(extents.begin(), extents.end(), [onCells](int& n) { n += onCells ? 1 : 0; });
  extents.resize(3, 1);
  auto image = vtkSmartPointer<vtkImageData>::New();
  image->SetDimensions(extents.data());
  image->GetAttributes(onCells ? vtkDataObject::CELL : vtkDataObject::POINT)
    ->SetScalars(fieldArray(values));
  return image;
}

/// Point v lies at x = v, so that no two coincide.
inline vtkSmartPointer<vtkUnstructuredGrid> meshWith(
  const Complex& complex, const Values& values, double lift = 0)
{
  auto mesh = vtkSmartPointer<vtkUnstructuredGrid>::New();
  vtkNew<vtkPoints> points;
  for (int v = 0; v < complex.vertexCount; ++v)
  {
    points->InsertNextPoint(v, v * v % 7, v % 3 + lift);
  }
  mesh->SetPoints(points);
  mesh->Allocate();
  for (const Simplex& simplex : complex.simplices)
  {
    const std::vector<vtkIdType> corners(simplex.begin(), simplex.end());
    mesh->InsertNextCell(std::array{ VTK_LINE, VTK_TRIANGLE, VTK_TETRA }[corners.size() - 2],
      static_cast<int>(corners.size()), corners.data());
  }
  mesh->GetPointData()->SetScalars(fieldArray(values));
  return mesh;
}

/// The values of a named array of any output: of its rows, or else of its points or cells.
inline Values columnOf(vtkAlgorithm* filter, int port, const char* name)
{
  Values values;
  for (const int kind : { vtkDataObject::ROW, vtkDataObject::POINT, vtkDataObject::CELL })
  {
    vtkDataSetAttributes* arrays = filter->GetOutputDataObject(port)->GetAttributes(kind);
    if (vtkDataArray* array = arrays && values.empty() ? arrays->GetArray(name) : nullptr)
    {
      for (vtkIdType i = 0; i < array->GetNumberOfValues(); ++i)
      {
        const int width = array->GetNumberOfComponents();
        values.push_back(array->GetComponent(i / width, static_cast<int>(i % width)));
      }
    }
  }
  return values;
}

}
