#include "vtkTopologyPreservingDecimationFilter.h"

#include "Adapt/MeshOutput.h"
#include "Decimation/Decimation.h"

#include <vtkObjectFactory.h>
#include <vtkPointData.h>
#include <vtkUnstructuredGrid.h>

#include <cmath>

using namespace isotopo;

namespace
{

void WriteLevel(const Input& input, const DecimatedMesh& level, vtkUnstructuredGrid* output)
{
  const Array<Index>& kept = level.vertices;
  writeMesh(input,
    tabulate<Blend>(kept.size(),
      [&](std::size_t i) {
        return Blend{ kept[i], kept[i], 0 };
      }),
    level.corners, output);
  output->GetPointData()->AddArray(makeArray<vtkIdType>("OriginalPointId", kept.size(),
    [&](std::size_t i) { return input.numbering().idOf(kept[i]); }));
}

void WriteRegions(const Input& input, vtkUnstructuredGrid* output, Monitor& monitor)
{
  const Array<Index> regions = findRegions(input.domain(), input.field(), monitor).arcOfVertex;
  const Array<Index> all = tabulate<Index>(countOf(regions), [](Index v) { return v; });
  WriteLevel(input, { all, std::get<Mesh>(input.domain()).corners() }, output);
  output->GetPointData()->AddArray(makeArray<int>(
    "RegionId", countOf(regions), [&](Index v) { return regions[input.vertexOf(v)]; }));
  output->GetPointData()->SetActiveScalars("RegionId");
}

void WriteReport(const Collapse& totals, double reduction, bool boundsField, vtkFieldData* report)
{
  report->AddArray(makeValue<vtkIdType>("CellsLeft", totals.simplicesLeft));
  report->AddArray(makeValue<double>("Reduction", reduction));
  report->AddArray(makeValue<double>("LargestError", totals.largestError));
  if (boundsField)
  {
    report->AddArray(makeValue<double>("LargestFieldError", totals.largestFieldError));
  }
  const std::array<const char*, Refusals().size()> names = { "RefusedCriticalVertex",
    "RefusedCrossRegion", "RefusedBoundary", "RefusedCriticalNeighbor", "RefusedNewCriticalPoint",
    "RefusedFoldOver", "RefusedLinkCondition", "RefusedFieldError" };
  for (std::size_t check = 0; check < names.size(); ++check)
  {
    report->AddArray(makeValue<vtkIdType>(names[check], totals.refusals[check]));
  }
}

}

struct vtkTopologyPreservingDecimationFilter::SequenceCache
{
  DecimationOptions Options;
  CollapseSequence Sequence;
};

vtkStandardNewMacro(vtkTopologyPreservingDecimationFilter);

void vtkTopologyPreservingDecimationFilter::PrintSelf(ostream& os, vtkIndent indent)
{
  this->Superclass::PrintSelf(os, indent);
  os << indent << "ErrorMetric: " << this->ErrorMetric << "\n"
     << indent << "Weight: " << this->Weight << "\n"
     << indent << "TargetReduction: " << this->TargetReduction << "\n"
     << indent << "Tolerance: " << this->Tolerance << "\n"
     << indent << "MaximumFieldError: " << this->MaximumFieldError << "\n"
     << indent << "QuickCheck: " << this->QuickCheck << "\n"
     << indent << "PreserveTopology: " << this->PreserveTopology << "\n"
     << indent << "CrossRegions: " << this->CrossRegions << "\n"
     << indent << "SimplifyFlatBoundary: " << this->SimplifyFlatBoundary << "\n"
     << indent << "OutputRegions: " << this->OutputRegions << "\n";
}

vtkTopologyPreservingDecimationFilter::vtkTopologyPreservingDecimationFilter()
  : vtkScalarTopologyAlgorithm({ VTK_UNSTRUCTURED_GRID })
{
}

vtkTopologyPreservingDecimationFilter::~vtkTopologyPreservingDecimationFilter() = default;

InputOptions vtkTopologyPreservingDecimationFilter::GetInputOptions()
{
  InputOptions options = this->Superclass::GetInputOptions();
  options.needsMesh = true;
  return options;
}

void vtkTopologyPreservingDecimationFilter::ReleaseCache()
{
  this->Collapses.reset();
  this->Superclass::ReleaseCache();
}

const CollapseSequence& vtkTopologyPreservingDecimationFilter::Decimate(
  const Input& input, Monitor& monitor)
{
  const DecimationOptions options{ static_cast<isotopo::ErrorMetric>(this->ErrorMetric),
    this->Weight, this->MaximumFieldError, this->PreserveTopology, this->QuickCheck,
    this->CrossRegions, this->SimplifyFlatBoundary };
  if (!this->Collapses || this->Collapses->Options.tie() != options.tie())
  {
    this->Collapses.reset();
    this->Collapses = std::make_unique<SequenceCache>(SequenceCache{ options,
      CollapseSequence(input.domain(), input.field(), input.geometry(), options, monitor) });
  }
  return this->Collapses->Sequence;
}

void vtkTopologyPreservingDecimationFilter::Execute(
  vtkInformationVector** inputs, vtkInformationVector* outputs, Monitor& monitor)
{
  CheckRange("ErrorMetric", this->ErrorMetric, EDGE_LENGTH, COMBINED);
  CheckRange("Weight", this->Weight, 0, 1);
  CheckRange("TargetReduction", this->TargetReduction, 0, 1);
  CheckRange("Tolerance, unless it is -1,", this->Tolerance == -1 ? 0 : this->Tolerance, 0);
  CheckRange("MaximumFieldError, unless it is -1,",
    this->MaximumFieldError == -1 ? 0 : this->MaximumFieldError, 0);
  const Input& input = this->Adapt(vtkDataObject::GetData(inputs[0]), monitor);
  const Mesh& mesh = std::get<Mesh>(input.domain());
  vtkUnstructuredGrid* output = vtkUnstructuredGrid::GetData(outputs);
  if (this->OutputRegions)
  {
    WriteRegions(input, output, monitor);
    return;
  }
  const CollapseSequence& sequence = this->Decimate(input, monitor);
  const auto target = static_cast<Index>(
    mesh.simplexCount() - std::ceil(this->TargetReduction * mesh.simplexCount()));
  const Index level = sequence.levelFor(target, this->Tolerance);
  const Collapse& totals = sequence.totalsAt(level);
  const double reduction = 1 - static_cast<double>(totals.simplicesLeft) / mesh.simplexCount();
  WriteLevel(input, sequence.replay(mesh, level), output);
  WriteReport(totals, reduction, this->MaximumFieldError >= 0, output->GetFieldData());
  if (totals.simplicesLeft > target && this->TargetReduction < 1)
  {
    vtkWarningMacro(<< "TargetReduction is " << this->TargetReduction << ", but only " << reduction
                    << " of the cells can be removed within "
                    << (level < sequence.levelFor(target, -1)
                           ? "Tolerance."
                           : "the guarantee. The field data tells which checks refused."));
  }
}
