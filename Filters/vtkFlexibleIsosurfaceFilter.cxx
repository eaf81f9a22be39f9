#include "vtkFlexibleIsosurfaceFilter.h"

#include "Adapt/ArcContours.h"
#include "Adapt/SurfaceOutput.h"

#include <vtkCellData.h>
#include <vtkInformation.h>
#include <vtkObjectFactory.h>
#include <vtkPointData.h>
#include <vtkPolyData.h>

#include <cmath>

using namespace isotopo;

namespace
{

void WriteContours(const std::vector<Isosurface>& surfaces, const Input& input, vtkPolyData* output)
{
  const Array<Index> owners = writeSurfaces(surfaces, input, output);
  // ParaView would colour by active point scalars first.
  output->GetPointData()->SetActiveScalars(nullptr);
  // The labels of a segmentation mean nothing between points.
  output->GetPointData()->RemoveArray("ArcId");
  output->GetPointData()->RemoveArray("BranchId");
  vtkCellData* arrays = output->GetCellData();
  arrays->AddArray(
    makeArray<int>("ContourId", owners.size(), [&](std::size_t c) { return owners[c]; }));
  arrays->AddArray(makeArray<double>("Isovalue", owners.size(),
    [&](std::size_t c) { return surfaces[owners[c]].request.isovalue; }));
  arrays->SetScalars(makeArray<int>(
    "BranchId", owners.size(), [&](std::size_t c) { return surfaces[owners[c]].request.branch; }));
}

}

vtkStandardNewMacro(vtkFlexibleIsosurfaceFilter);

void vtkFlexibleIsosurfaceFilter::PrintSelf(ostream& os, vtkIndent indent)
{
  this->Superclass::PrintSelf(os, indent);
  os << indent << "Mode: " << this->Mode << "\n"
     << indent << "Isovalue: " << this->Isovalue << "\n"
     << indent << "NumberOfContours: " << this->NumberOfContours << "\n"
     << indent << "Position: " << this->Position << "\n"
     << indent << "SimplifyBy: " << this->SimplifyBy << "\n";
}

vtkFlexibleIsosurfaceFilter::vtkFlexibleIsosurfaceFilter()
  : vtkScalarTopologyAlgorithm({ VTK_POLY_DATA })
{
  this->vtkAlgorithm::SetNumberOfInputPorts(2);
}

vtkFlexibleIsosurfaceFilter::~vtkFlexibleIsosurfaceFilter() = default;

int vtkFlexibleIsosurfaceFilter::FillInputPortInformation(int port, vtkInformation* info)
{
  info->Set(vtkAlgorithm::INPUT_IS_OPTIONAL(), port);
  return this->Superclass::FillInputPortInformation(port, info);
}

InputOptions vtkFlexibleIsosurfaceFilter::GetInputOptions()
{
  InputOptions options = this->Superclass::GetInputOptions();
  const bool followsArcs = this->Mode == ARCS && this->GetNumberOfInputConnections(1) > 0;
  options.connectivity = connectivityOf(followsArcs ? this->GetInputDataObject(1, 0) : nullptr);
  return options;
}

void vtkFlexibleIsosurfaceFilter::ReleaseCache()
{
  this->Analyzed.reset();
  this->Superclass::ReleaseCache();
}

const Analysis& vtkFlexibleIsosurfaceFilter::Analyze(const Input& input, Monitor& monitor)
{
  const auto measure = static_cast<Measure>(this->SimplifyBy);
  if (!this->Analyzed)
  {
    this->Analyzed = std::make_unique<Analysis>(input.domain(), input.field(), input.geometry(),
      AnalysisOptions{ {}, false, measure }, monitor);
  }
  this->Analyzed->rankBy(measure, monitor);
  return *this->Analyzed;
}

std::vector<ContourRequest> vtkFlexibleIsosurfaceFilter::ChooseContours(
  const Input& input, vtkDataObject* arcs, Monitor& monitor)
{
  constexpr int UsualFeatureCount = 10;
  if (this->Mode == ISOVALUE)
  {
    CheckRange("Isovalue", this->Isovalue, -HUGE_VAL);
    return contoursAt(this->Analyze(input, monitor).full(), input.field(), this->Isovalue);
  }
  CheckRange("Position", this->Position, 0, 1);
  if (this->Mode == FEATURES)
  {
    const Analysis& analysis = this->Analyze(input, monitor);
    return contoursOfFeatures(analysis.full(), analysis.branches(), input.field(),
      this->NumberOfContours > 0 ? this->NumberOfContours : UsualFeatureCount, this->Position);
  }
  if (!arcs)
  {
    throw Error("The Arcs mode needs the Arcs input. Connect some arcs (in ParaView: Change "
                "Input), or choose another mode.");
  }
  return contoursOfArcs(ArcTable(arcs), input, this->Position,
    [&]() -> const Analysis& { return this->Analyze(input, monitor); });
}

void vtkFlexibleIsosurfaceFilter::Execute(
  vtkInformationVector** inputs, vtkInformationVector* outputs, Monitor& monitor)
{
  CheckRange("Mode", this->Mode, ISOVALUE, ARCS);
  CheckRange("NumberOfContours", this->NumberOfContours, 0);
  CheckRange("SimplifyBy", this->SimplifyBy, 0, static_cast<int>(Measure::Hypervolume));
  const Input& input = this->Adapt(vtkDataObject::GetData(inputs[0]), monitor);
  const std::vector<ContourRequest> requests =
    this->ChooseContours(input, vtkDataObject::GetData(inputs[1]), monitor);

  std::vector<Isosurface> surfaces = extractSurfaces(requests, input, monitor);
  if (this->Mode == ISOVALUE)
  {
    std::stable_sort(surfaces.begin(), surfaces.end(),
      [](const Isosurface& a, const Isosurface& b) { return a.size > b.size; });
    surfaces.resize(this->NumberOfContours > 0 ? std::min(this->NumberOfContours, countOf(surfaces))
                                               : surfaces.size());
  }
  WriteContours(surfaces, input, vtkPolyData::GetData(outputs));
}
