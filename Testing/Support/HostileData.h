// The fields of Hostile.h as VTK datasets, and every filter that takes a field as a job on them.
#pragma once

#include "Hostile.h"
#include "vtkContourSpectrumFilter.h"
#include "vtkContourTreeFilter.h"
#include "vtkCriticalPointsFilter.h"
#include "vtkFindFeaturesFilter.h"
#include "vtkFlexibleIsosurfaceFilter.h"
#include "vtkPersistentHomologyFilter.h"
#include "vtkReebGraphFilter.h"
#include "vtkSimplifyScalarsFilter.h"
#include "vtkTopologyLayoutFilter.h"
#include "vtkTopologyPreservingDecimationFilter.h"
#include "vtkUnfoldSaddlesFilter.h"

#include <vtkDoubleArray.h>
#include <vtkImageData.h>
#include <vtkPointData.h>
#include <vtkPolyData.h>
#include <vtkUnstructuredGrid.h>

#include <functional>
#include <map>

namespace support
{

inline vtkSmartPointer<vtkDataSet> withField(vtkDataSet* data, const Values& values)
{
  vtkNew<vtkDoubleArray> array;
  array->SetName("Field");
  std::copy(values.begin(), values.end(), array->WritePointer(0, data->GetNumberOfPoints()));
  data->GetPointData()->SetScalars(array);
  return data;
}

inline vtkSmartPointer<vtkDataSet> dataOf(const FlatGrid& grid)
{
  vtkNew<vtkImageData> image;
  image->SetDimensions(grid.width, grid.height, 1);
  return withField(image, grid.values);
}

inline vtkSmartPointer<vtkDataSet> dataOf(const Hub& hub)
{
  vtkNew<vtkPoints> points;
  points->SetDataTypeToDouble();
  for (const auto& place : hub.places)
  {
    points->InsertNextPoint(place.data());
  }
  vtkNew<vtkUnstructuredGrid> mesh;
  mesh->SetPoints(points);
  mesh->Allocate();
  for (const Simplex& simplex : hub.complex.simplices)
  {
    const std::vector<vtkIdType> ids(simplex.begin(), simplex.end());
    mesh->InsertNextCell(
      ids.size() == 3 ? VTK_TRIANGLE : VTK_TETRA, static_cast<vtkIdType>(ids.size()), ids.data());
  }
  return withField(mesh, hub.values);
}

inline std::map<std::string, std::function<vtkSmartPointer<vtkDataSet>(int size)>> hostileInputs()
{
  return { { "zigzag", [](int size) { return dataOf(zigzag(size)); } },
    { "spiral", [](int size) { return dataOf(spiral(size)); } },
    { "checkerboard", [](int size) { return dataOf(checkerboard(size)); } },
    { "disk", [](int size) { return dataOf(hub(2, size)); } },
    { "wheel", [](int size) { return dataOf(wheel(size)); } },
    { "ball", [](int size) { return dataOf(hub(3, size)); } } };
}

using Job = std::function<vtkSmartPointer<vtkIsoTopologyAlgorithm>(vtkDataObject*)>;

template <typename Filter>
Job jobOf(const std::function<void(Filter*)>& setUp = [](Filter*) {})
{
  return [setUp](vtkDataObject* data) {
    auto filter = vtkSmartPointer<Filter>::New();
    filter->SetInputDataObject(data);
    setUp(filter);
    return filter;
  };
}

template <typename Filter>
Job jobOnArcs()
{
  return [](vtkDataObject* data) {
    const auto tree = jobOf<vtkContourTreeFilter>()(data);
    tree->Update();
    return jobOf<Filter>()(vtkDataSet::SafeDownCast(tree->GetOutputDataObject(1)));
  };
}

/// Each job makes a filter that is ready to be updated.
inline std::map<std::string, Job> everyJob()
{
  return { { "tree", jobOf<vtkContourTreeFilter>() },
    { "genus", jobOf<vtkContourTreeFilter>([](auto* filter) { filter->TrackGenusOn(); }) },
    { "volume", jobOf<vtkContourTreeFilter>([](auto* filter) {
       filter->SetSimplifyBy(1), filter->SetMaximumBranches(9);
     }) },
    { "reeb", jobOf<vtkReebGraphFilter>([](auto* filter) { filter->SetMethod(1); }) },
    { "critical", jobOf<vtkCriticalPointsFilter>() }, { "cores", jobOf<vtkFindFeaturesFilter>() },
    { "basins", jobOf<vtkFindFeaturesFilter>([](auto* filter) {
       filter->SetRegion(1), filter->SetNumberOfFeatures(0), filter->SetMinimumVolume(1e-9);
     }) },
    { "contours",
      jobOf<vtkFlexibleIsosurfaceFilter>([](auto* filter) { filter->SetIsovalue(0.25); }) },
    { "flatten",
      jobOf<vtkSimplifyScalarsFilter>([](auto* filter) { filter->SetSimplifyThreshold(99); }) },
    { "homology", jobOf<vtkPersistentHomologyFilter>([](auto* filter) {
       filter->SetPairs({ 0, 1, 2 });
     }) },
    { "unfold", jobOf<vtkUnfoldSaddlesFilter>() },
    { "decimate", jobOf<vtkTopologyPreservingDecimationFilter>() },
    { "layout", jobOnArcs<vtkTopologyLayoutFilter>() },
    { "spectrum", jobOnArcs<vtkContourSpectrumFilter>() } };
}

}
