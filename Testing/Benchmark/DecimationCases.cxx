#include "Inputs.h"

#include "vtkTopologyPreservingDecimationFilter.h"

#include <vtkDataArray.h>
#include <vtkPointData.h>
#include <vtkPointSet.h>
#include <vtkUnstructuredGridQuadricDecimation.h>

#include <cmath>

namespace bench
{
namespace
{

using Decimation = vtkTopologyPreservingDecimationFilter;

constexpr double Half = 0.5;

vtkSmartPointer<Decimation> decimationOf(vtkDataObject* data, int metric, double reduction)
{
  auto filter = filterOn<Decimation>(data);
  filter->SetErrorMetric(metric);
  filter->SetTargetReduction(reduction);
  return filter;
}

Cost runEdgeLength(vtkDataSet* data)
{
  return measureUpdate(decimationOf(data, Decimation::EDGE_LENGTH, Half));
}

Cost runFieldError(vtkDataSet* data)
{
  return measureUpdate(decimationOf(data, Decimation::FIELD_ERROR, Half));
}

Cost runOnOneThread(vtkDataSet* data)
{
  const auto filter = decimationOf(data, Decimation::FIELD_ERROR, Half);
  filter->SetNumberOfThreads(1);
  return measureUpdate(filter);
}

Cost runNewLevel(vtkDataSet* data)
{
  const auto filter = decimationOf(data, Decimation::FIELD_ERROR, 0.6);
  filter->Update();
  filter->SetTargetReduction(Half);
  return measureUpdate(filter);
}

Cost runHierarchy(vtkDataSet* data)
{
  const auto search = decimationOf(data, Decimation::FIELD_ERROR, 1);
  search->OutputHierarchyOn();
  search->Update();
  return measureUpdate(decimationOf(search->GetOutputDataObject(0), Decimation::FIELD_ERROR, Half));
}

Cost runQuadric(vtkDataSet* data)
{
  vtkNew<vtkUnstructuredGridQuadricDecimation> filter;
  filter->SetInputData(data);
  filter->SetScalarsName(data->GetPointData()->GetScalars()->GetName());
  filter->SetTargetReduction(Half);
  return measureUpdate(filter);
}

/// A box of cubes whose sides are exactly 1. In the unit box, rounding decides which edges are the
/// shortest, and so gives each size another pattern of collapses.
Source unitCubes(int count)
{
  return [=] {
    DataSet mesh = tetrahedra({ count, count, count }, waves(3, 1))();
    vtkDataArray* points = vtkPointSet::SafeDownCast(mesh)->GetPoints()->GetData();
    for (vtkIdType i = 0; i < points->GetNumberOfValues(); ++i)
    {
      points->SetComponent(i / 3, static_cast<int>(i % 3),
        std::round(count * points->GetComponent(i / 3, static_cast<int>(i % 3))));
    }
    return mesh;
  };
}

void addSize(const std::string& name, int cubes, int repetitions)
{
  const Source box = tetrahedra({ cubes, cubes, cubes }, waves(3, 1));
  addCase("decimate/" + name + "/edge-length", box, 3, runEdgeLength);
  addCase("decimate/" + name + "/field-error", box, repetitions, runFieldError);
  addCase("decimate/" + name + "/unit-cubes/edge-length", unitCubes(cubes), 3, runEdgeLength);
}

}

void addDecimationCases()
{
  const std::string comb = "decimate/comb/";
  const std::string small = "decimate/half-million/";
  const std::string large = "decimate/five-million/";
  const Source combustor = realData("comb.vtu", "Density");
  addCase(comb + "edge-length", combustor, 3, runEdgeLength);
  addCase(comb + "field-error", combustor, 3, runFieldError);
  addCase(comb + "quadric", combustor, 3, runQuadric);
  addCase(comb + "one-thread", combustor, 3, runOnOneThread);
  addCase(comb + "level", combustor, 3, runNewLevel);
  addCase(comb + "hierarchy", combustor, 3, runHierarchy);
  addSize("half-million", 44, 3);
  addSize("five-million", 94, 1);
  addRatio(comb + "quadric", comb + "edge-length");
  addRatio(comb + "quadric", comb + "field-error");
  for (const char* metric : { "edge-length", "unit-cubes/edge-length", "field-error" })
  {
    addRatio(large + metric, small + metric, Quantity::TimePerPoint);
    addRatio(large + metric, small + metric, Quantity::MemoryPerPoint);
  }
  for (const char* other : { "one-thread", "level", "hierarchy" })
  {
    addRatio(comb + other, comb + "field-error");
  }
}

}
