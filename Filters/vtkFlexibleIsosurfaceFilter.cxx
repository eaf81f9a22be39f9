#include "vtkFlexibleIsosurfaceFilter.h"

#include "Adapt/ArcContours.h"
#include "Adapt/SurfaceOutput.h"
#include "Parallel/Gather.h"
#include "Parallel/RankContours.h"

#include <vtkCellData.h>
#include <vtkInformation.h>
#include <vtkObjectFactory.h>
#include <vtkPointData.h>
#include <vtkPolyData.h>

#include <cmath>

using namespace isotopo;

namespace
{

/// The contours to keep, in the order of their numbers: the largest `count`, or all if that is 0.
Array<Index> Largest(const Array<double>& sizes, Index count)
{
  Array<Index> order = tabulate<Index>(countOf(sizes), [](Index contour) { return contour; });
  std::stable_sort(
    order.begin(), order.end(), [&](Index a, Index b) { return sizes[a] > sizes[b]; });
  order.resize(count > 0 ? std::min(count, countOf(order)) : order.size());
  return order;
}

/// Gives the contours new numbers, and leaves out those with None.
void Renumber(std::vector<Isosurface>& surfaces, const Array<Index>& numbers)
{
  std::for_each(surfaces.begin(), surfaces.end(),
    [&](Isosurface& surface) { surface.request.contour = numbers[surface.request.contour]; });
  surfaces.erase(std::remove_if(surfaces.begin(), surfaces.end(),
                   [](const Isosurface& surface) { return surface.request.contour == None; }),
    surfaces.end());
  std::stable_sort(surfaces.begin(), surfaces.end(),
    [](const Isosurface& a, const Isosurface& b) { return a.request.contour < b.request.contour; });
}

void WriteContours(const std::vector<Isosurface>& surfaces, const Input& input, vtkPolyData* output)
{
  const Array<Index> owners = writeSurfaces(surfaces, input, output);
  // ParaView would colour by active point scalars first.
  output->GetPointData()->SetActiveScalars(nullptr);
  // The labels of a segmentation mean nothing between points.
  output->GetPointData()->RemoveArray("ArcId");
  output->GetPointData()->RemoveArray("BranchId");
  vtkCellData* arrays = output->GetCellData();
  arrays->AddArray(makeArray<int>("ContourId", owners.size(),
    [&](std::size_t c) { return surfaces[owners[c]].request.contour; }));
  arrays->AddArray(makeArray<double>("Isovalue", owners.size(),
    [&](std::size_t c) { return surfaces[owners[c]].request.isovalue; }));
  arrays->SetScalars(makeArray<int>(
    "BranchId", owners.size(), [&](std::size_t c) { return surfaces[owners[c]].request.branch; }));
}

}

struct vtkFlexibleIsosurfaceFilter::GraphCache
{
  TreeType Type;
  Analysis Result;
};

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
  options.connectivity = static_cast<Connectivity>(this->ArcsConnectivity);
  return options;
}

void vtkFlexibleIsosurfaceFilter::ReleaseCache()
{
  this->Analyzed.reset();
  this->Superclass::ReleaseCache();
}

const Analysis& vtkFlexibleIsosurfaceFilter::Analyze(
  const Input& input, vtkDataObject* arcs, Monitor& monitor)
{
  const TreeType type = kindOf(arcs).type;
  const auto measure = static_cast<Measure>(this->SimplifyBy);
  if (!this->Analyzed || this->Analyzed->Type != type)
  {
    this->Analyzed.reset();
    this->Analyzed = std::make_unique<GraphCache>(GraphCache{ type,
      Analysis(
        input.domain(), input.field(), input.geometry(), { { type }, false, measure }, monitor) });
  }
  this->Analyzed->Result.decomposeBy(measure, monitor);
  return this->Analyzed->Result;
}

void vtkFlexibleIsosurfaceFilter::Prepare(vtkDataObject* arcs)
{
  CheckRange("Mode", this->Mode, ISOVALUE, ARCS);
  CheckRange("NumberOfContours", this->NumberOfContours, 0);
  CheckRange("SimplifyBy", this->SimplifyBy, 0, static_cast<int>(Measure::Hypervolume));
  if (this->Mode == ISOVALUE)
  {
    CheckRange("Isovalue", this->Isovalue, -HUGE_VAL);
  }
  else
  {
    CheckRange("Position", this->Position, 0, 1);
  }
  if (this->Mode == ARCS && !arcs)
  {
    throw Error("The Arcs mode needs the Arcs input. Connect some arcs (in ParaView: Change "
                "Input), or choose another mode.");
  }
  this->ArcsConnectivity = static_cast<int>(kindOf(arcs).connectivity);
}

std::vector<ContourRequest> vtkFlexibleIsosurfaceFilter::ChooseContours(
  const Analysis& analysis, const Input& input) const
{
  constexpr int UsualFeatureCount = 10;
  return this->Mode == ISOVALUE
    ? contoursAt(analysis.full(), input.field(), this->Isovalue)
    : contoursOfFeatures(analysis.full(), analysis.branches(), input.field(),
        this->NumberOfContours > 0 ? this->NumberOfContours : UsualFeatureCount, this->Position);
}

void vtkFlexibleIsosurfaceFilter::Execute(
  vtkInformationVector** inputs, vtkInformationVector* outputs, Monitor& monitor)
{
  vtkDataObject* arcs = this->Mode == ARCS ? vtkDataObject::GetData(inputs[1]) : nullptr;
  this->Prepare(arcs);
  const Input& input = this->Adapt(vtkDataObject::GetData(inputs[0]), monitor);
  const auto analyze = [&]() -> const Analysis& { return this->Analyze(input, arcs, monitor); };
  std::vector<ContourRequest> requests = this->Mode == ARCS
    ? contoursOfArcs(ArcTable(arcs), input, this->Position, analyze)
    : this->ChooseContours(analyze(), input);
  std::for_each(requests.begin(), requests.end(),
    [next = 0](ContourRequest& request) mutable { request.contour = next++; });
  std::vector<Isosurface> surfaces = extractSurfaces(requests, input, monitor);
  if (this->Mode == ISOVALUE)
  {
    const Array<double> sizes =
      tabulate<double>(surfaces.size(), [&](std::size_t s) { return surfaces[s].size; });
    Renumber(surfaces, invert(Largest(sizes, this->NumberOfContours), countOf(sizes)));
  }
  WriteContours(surfaces, input, vtkPolyData::GetData(outputs));
}

void vtkFlexibleIsosurfaceFilter::ExecuteDistributed(
  vtkInformationVector** inputs, vtkInformationVector* outputs, Monitor& monitor)
{
  Team& team = *this->GetTeam();
  vtkDataObject* ownArcs = vtkDataObject::GetData(inputs[1]);
  const auto arcs = ownArcs && this->Mode == ARCS ? gatherArcs(team, ownArcs) : nullptr;
  this->Prepare(arcs);
  unpack(team.broadcast(pack(this->ArcsConnectivity)), this->ArcsConnectivity);
  RankInput& piece = this->AdaptPiece(vtkDataObject::GetData(inputs[0]), monitor);
  if (piece.fieldPiece().partition.hasOverlap())
  {
    throw NeedsWholeInput(
      "Contours have no distributed form on periodic grids, at cell centers or on AMR");
  }
  GlobalTree& tree = piece.tree({}, monitor);
  const Analysis& analysis = tree.analyze({ static_cast<Measure>(this->SimplifyBy) }, monitor);
  const std::vector<ContourRequest> requests = this->Mode == ARCS
    ? contoursOfArcs(ArcTable(arcs), piece.fieldPiece(), analysis, this->Position, monitor)
    : this->ChooseContours(analysis, piece.input());
  std::vector<Isosurface> surfaces =
    extractSurfaces(tree.findOwnParts(requests), piece.input(), monitor);
  if (this->Mode == ISOVALUE)
  {
    Renumber(surfaces,
      invert(Largest(sumSizes(team, surfaces, requests.size()), this->NumberOfContours),
        countOf(requests)));
  }
  WriteContours(surfaces, piece.input(), vtkPolyData::GetData(outputs));
}
