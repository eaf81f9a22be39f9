#include "Inputs.h"

#include "vtkTopologyPreservingDecimationFilter.h"

#include <vtkDataArray.h>
#include <vtkPointData.h>
#include <vtkUnstructuredGridQuadricDecimation.h>

namespace bench
{
namespace
{

constexpr double PapersReduction = 0.48;

vtkSmartPointer<vtkTopologyPreservingDecimationFilter> decimationOf(
  vtkDataSet* data, double reduction)
{
  auto filter = filterOn<vtkTopologyPreservingDecimationFilter>(data);
  filter->SetTargetReduction(reduction);
  return filter;
}

Cost runOurs(vtkDataSet* data)
{
  return measureUpdate(decimationOf(data, PapersReduction));
}

Cost runNewLevel(vtkDataSet* data)
{
  const auto filter = decimationOf(data, 0.2);
  filter->Update();
  filter->SetTargetReduction(PapersReduction);
  return measureUpdate(filter);
}

Cost runQuadric(vtkDataSet* data)
{
  vtkNew<vtkUnstructuredGridQuadricDecimation> filter;
  filter->SetInputData(data);
  filter->SetScalarsName(data->GetPointData()->GetScalars()->GetName());
  filter->SetTargetReduction(PapersReduction);
  return measureUpdate(filter);
}

}

void addDecimationCases()
{
  const Source comb = realData("comb.vtu", "Density");
  addCase("decimate/comb/ours", comb, 3, runOurs);
  addCase("decimate/comb/level", comb, 3, runNewLevel);
  addCase("decimate/comb/quadric", comb, 3, runQuadric);
  addCase("decimate/half-million/ours", tetrahedra({ 44, 44, 44 }, waves(3, 1)), 1, runOurs);
  addCase("decimate/five-million/ours", tetrahedra({ 94, 94, 94 }, waves(3, 1)), 1, runOurs);
  addRatio("decimate/comb/ours", "decimate/comb/quadric");
  addRatio("decimate/comb/level", "decimate/comb/ours");
  addRatio("decimate/five-million/ours", "decimate/half-million/ours", Quantity::TimePerPoint);
  addRatio("decimate/five-million/ours", "decimate/half-million/ours", Quantity::MemoryPerPoint);
}

}
