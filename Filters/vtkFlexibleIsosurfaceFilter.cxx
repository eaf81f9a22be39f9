#include "vtkFlexibleIsosurfaceFilter.h"

#include "Parallel/Gather.h"
#include "Parallel/RankContours.h"
#include "Writing/ArcContours.h"
#include "Writing/SurfaceOutput.h"
#include "Writing/TableOutput.h"

#include <vtkCellData.h>
#include <vtkInformation.h>
#include <vtkObjectFactory.h>
#include <vtkPointData.h>
#include <vtkPolyData.h>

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
  ArrayColumns columns(output->GetCellData());
  describeContours(surfaces, owners, columns);
  output->GetCellData()->SetActiveScalars("BranchId");
}

}

struct vtkFlexibleIsosurfaceFilter::GraphCache
{
  isotopo::TreeType Type;
  Analysis Result;
};

vtkStandardNewMacro(vtkFlexibleIsosurfaceFilter);

void vtkFlexibleIsosurfaceFilter::PrintSelf(ostream& os, vtkIndent indent)
{
  this->Superclass::PrintSelf(os, indent);
  os << indent << "Branches: " << this->Branches.size() << " ids\n";
}

vtkFlexibleIsosurfaceFilter::vtkFlexibleIsosurfaceFilter()
  : vtkScalarTopologyAlgorithm({ VTK_POLY_DATA })
{
  this->Declare(option::Mode, this->Mode);
  this->Declare(option::Isovalue, this->Isovalue);
  this->Declare(option::NumberOfContours, this->NumberOfContours);
  this->Declare(option::Position, this->Position);
  this->Declare(option::SimplifyBy, this->SimplifyBy);
  this->Declare(option::OtherBranches, this->OtherBranches);
  this->Declare(option::TreeType, this->TreeType);
  this->vtkAlgorithm::SetNumberOfInputPorts(2);
}

vtkFlexibleIsosurfaceFilter::~vtkFlexibleIsosurfaceFilter() = default;

void vtkFlexibleIsosurfaceFilter::SetBranches(const std::vector<int>& ids)
{
  if (std::exchange(this->Branches, ids) != ids)
  {
    this->Modified();
  }
}

void vtkFlexibleIsosurfaceFilter::AddBranch(int id)
{
  this->Branches.push_back(id);
  this->Modified();
}

int vtkFlexibleIsosurfaceFilter::FillInputPortInformation(int port, vtkInformation* info)
{
  info->Set(vtkAlgorithm::INPUT_IS_OPTIONAL(), port);
  return this->Superclass::FillInputPortInformation(port, info);
}

InputOptions vtkFlexibleIsosurfaceFilter::GetInputOptions()
{
  InputOptions options = this->Superclass::GetInputOptions();
  options.connectivity = static_cast<Connectivity>(this->ArcsConnectivity);
  if (this->GetCellValues() == AUTOMATIC)
  {
    options.cellValues = static_cast<isotopo::CellValues>(this->ArcsCellValues);
  }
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
  const auto type =
    arcs ? kindOf(arcs).type : static_cast<isotopo::TreeType>(this->GetOwnTreeType());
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

vtkDataObject* vtkFlexibleIsosurfaceFilter::GetArcsInUse(vtkInformationVector** inputs) const
{
  return this->Mode == ARCS || this->Mode == BRANCHES ? vtkDataObject::GetData(inputs[1]) : nullptr;
}

void vtkFlexibleIsosurfaceFilter::Prepare(vtkDataObject* arcs)
{

  option::Isovalue.check(this->Mode == ISOVALUE ? this->Isovalue : 0);
  if (this->Mode == ARCS && !arcs)
  {
    throw Error("The Arcs mode needs the Arcs input. Connect some arcs (in ParaView: Change "
                "Input), or choose another mode.");
  }
  if (this->Mode == BRANCHES && this->OtherBranches && !arcs)
  {
    throw Error("OtherBranches needs the Arcs input, whose other branches it takes.");
  }
  this->ArcsConnectivity = static_cast<int>(kindOf(arcs).connectivity);
  this->ArcsCellValues = static_cast<int>(kindOf(arcs).cellValues);
}

std::optional<BranchChoice> vtkFlexibleIsosurfaceFilter::GetBranchChoice() const
{
  if (this->Mode != BRANCHES)
  {
    return std::nullopt;
  }
  return BranchChoice{ distinctBranches(this->Branches), this->OtherBranches,
    this->NumberOfContours };
}

ContourChoice vtkFlexibleIsosurfaceFilter::GetContourChoice() const
{
  return { this->Mode == ISOVALUE ? std::optional(this->Isovalue) : std::nullopt,
    this->Mode == BRANCHES ? std::optional(distinctBranches(this->Branches)) : std::nullopt,
    this->NumberOfContours, this->Position };
}

void vtkFlexibleIsosurfaceFilter::Execute(
  vtkInformationVector** inputs, vtkInformationVector* outputs, Monitor& monitor)
{
  vtkDataObject* arcs = this->GetArcsInUse(inputs);
  this->Prepare(arcs);
  const Input& input = this->Adapt(vtkDataObject::GetData(inputs[0]), monitor);
  const auto analyze = [&]() -> const Analysis& { return this->Analyze(input, arcs, monitor); };
  const std::vector<ContourRequest> requests = arcs
    ? contoursOfArcs(ArcTable(arcs), this->GetBranchChoice(), input, this->Position, analyze)
    : chooseContours(analyze(), input.field(), this->GetContourChoice());
  std::vector<Isosurface> surfaces = extractSurfaces(requests, input, monitor);
  if (this->Mode == ISOVALUE)
  {
    keepLargest(surfaces, sizesOf(surfaces), this->NumberOfContours);
  }
  WriteContours(surfaces, input, vtkPolyData::GetData(outputs));
}

std::vector<ArcEnds> vtkFlexibleIsosurfaceFilter::ChooseOnMergeTree(
  RankInput& piece, Monitor& monitor)
{
  const Analysis& analysis = piece.tree({ static_cast<isotopo::TreeType>(this->TreeType) }, monitor)
                               .analyze({ static_cast<Measure>(this->SimplifyBy) }, monitor);
  const Array<SortKey>& nodes = analysis.full().graph.nodes;
  std::vector<ArcEnds> chosen;
  for (const Index branch : chooseBranches(analysis, this->GetContourChoice()))
  {
    const Arc& ends = analysis.branches().list[branch].ends;
    chosen.push_back({ { nodes[ends.down], None }, { nodes[ends.up], None }, branch });
  }
  return chosen;
}

// Only the contour tree tells which ranks have a part of a contour, whatever tree it is chosen on.
std::vector<ContourRequest> vtkFlexibleIsosurfaceFilter::ChooseOnAllRanks(
  RankInput& piece, vtkDataObject* arcs, Monitor& monitor)
{
  const auto type =
    arcs ? kindOf(arcs).type : static_cast<isotopo::TreeType>(this->GetOwnTreeType());
  const bool isOnOwnMergeTree = !arcs && type != isotopo::TreeType::Contour;
  std::vector<ArcEnds> ends =
    isOnOwnMergeTree ? this->ChooseOnMergeTree(piece, monitor) : std::vector<ArcEnds>();
  if (unpacked<bool>(
        piece.fieldPiece().team().broadcast(pack(type != isotopo::TreeType::Contour))) &&
    piece.tree({}, monitor).hasLoops())
  {
    throw NeedsWholeInput(
      "The contours of a join or split tree have no distributed form where contours form loops");
  }
  const Analysis& analysis =
    piece.tree({}, monitor).analyze({ static_cast<Measure>(this->SimplifyBy) }, monitor);
  if (!arcs && !isOnOwnMergeTree)
  {
    return chooseContours(analysis, piece.input().field(), this->GetContourChoice());
  }
  const FieldPiece own = piece.fieldPiece();
  ends = arcs ? readEnds(ArcTable(arcs), own, analysis) : std::move(ends);
  std::vector<ChosenContour> chosen =
    chooseContours(ends, arcs ? this->GetBranchChoice() : std::nullopt, own.field, this->Position);
  if (arcs)
  {
    followStretches(ArcTable(arcs), analysis.full().graph, chosen);
    followForks(ArcTable(arcs), analysis.full().graph, chosen);
  }
  return locateContours(chosen, type, own, analysis, monitor);
}

void vtkFlexibleIsosurfaceFilter::ExecuteDistributed(
  vtkInformationVector** inputs, vtkInformationVector* outputs, Monitor& monitor)
{
  Team& team = *this->GetTeam();
  vtkDataObject* ownArcs = this->GetArcsInUse(inputs);
  const auto arcs = ownArcs ? gatherArcs(team, ownArcs) : nullptr;
  this->Prepare(arcs);
  unpack(team.broadcast(pack(this->ArcsConnectivity, this->ArcsCellValues)), this->ArcsConnectivity,
    this->ArcsCellValues);
  RankInput& piece = this->AdaptPiece(vtkDataObject::GetData(inputs[0]), monitor);
  if (piece.fieldPiece().partition.hasOverlap())
  {
    throw NeedsWholeInput("Contours have no distributed form on AMR, or on blocks or a curvilinear "
                          "grid that are periodic or have values at cell centers");
  }
  const std::vector<ContourRequest> requests = this->ChooseOnAllRanks(piece, arcs, monitor);
  std::vector<Isosurface> surfaces =
    extractSurfaces(piece.tree({}, monitor).findOwnParts(requests), piece.input(), monitor);
  if (this->Mode == ISOVALUE)
  {
    keepLargest(surfaces, sumSizes(team, surfaces, requests.size()), this->NumberOfContours);
  }
  WriteContours(surfaces, piece.input(), vtkPolyData::GetData(outputs));
}
