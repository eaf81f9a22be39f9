#include "Inputs.h"

#include "vtkTopologyPreservingDecimationFilter.h"

#include <vtkDataArray.h>
#include <vtkPointData.h>
#include <vtkUnstructuredGridQuadricDecimation.h>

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

void addMetrics(const std::string& group, const Source& source, int repetitions)
{
  addCase(group + "edge-length", source, repetitions, runEdgeLength);
  addCase(group + "field-error", source, repetitions, runFieldError);
}

}

void addDecimationCases()
{
  const std::string comb = "decimate/comb/";
  const std::string small = "decimate/half-million/";
  const std::string large = "decimate/five-million/";
  const Source combustor = realData("comb.vtu", "Density");
  addMetrics(comb, combustor, 3);
  addCase(comb + "quadric", combustor, 3, runQuadric);
  addCase(comb + "one-thread", combustor, 3, runOnOneThread);
  addCase(comb + "level", combustor, 3, runNewLevel);
  addCase(comb + "hierarchy", combustor, 3, runHierarchy);
  addMetrics(small, tetrahedra({ 44, 44, 44 }, waves(3, 1)), 3);
  addMetrics(large, tetrahedra({ 94, 94, 94 }, waves(3, 1)), 1);
  for (const char* metric : { "edge-length", "field-error" })
  {
    addRatio(comb + "quadric", comb + metric);
    addRatio(large + metric, small + metric, Quantity::TimePerPoint);
    addRatio(large + metric, small + metric, Quantity::MemoryPerPoint);
  }
  for (const char* other : { "one-thread", "level", "hierarchy" })
  {
    addRatio(comb + other, comb + "field-error");
  }
}

}
