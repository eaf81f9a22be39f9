#include "vtkLevelSetGraphAlgorithm.h"

#include "Jobs/Support.h"
#include "Parallel/RankContours.h"
#include "Pipeline/Announcements.h"
#include "Writing/GraphOutput.h"

#include <vtkCellData.h>
#include <vtkInformationVector.h>
#include <vtkPolyData.h>

using namespace isotopo;

namespace
{

/// The whole graph of a noisy field takes more memory in the outputs than its labels do. The cache
/// then makes room, and the first threshold has to sum the regions and find the branches again.
bool isWorthShrinking(const Analysis& analysis)
{
  constexpr std::size_t VerticesForEachNode = 100;
  return analysis.full().graph.nodes.size() * VerticesForEachNode > analysis.arcOfVertex().size();
}

}

struct vtkLevelSetGraphAlgorithm::GraphCache
{
  std::tuple<TreeType, Method, bool, std::string> Settings;
  Analysis Result;
  /// Has the result's labels while the output shares them.
  std::optional<SharedLabels> Labels = {};

  /// Gives the labels back to the result. Returns false if they are lost.
  bool RecallLabels()
  {
    if (!this->Labels)
    {
      return true;
    }
    std::optional<Array<Index>> labels = std::exchange(this->Labels, std::nullopt)->recall();
    this->Result.arcOfVertex() = std::move(labels).value_or(Array<Index>());
    return !this->Result.arcOfVertex().empty();
  }
};

vtkLevelSetGraphAlgorithm::vtkLevelSetGraphAlgorithm()
  : vtkScalarTopologyAlgorithm({ VTK_POLY_DATA, VTK_POLY_DATA, SameAsInput })
{
  this->Declare(option::TrackGenus, this->TrackGenus);
  this->Declare(option::SimplifyBy, this->SimplifyBy);
  this->Declare(option::SimplifyThreshold, this->SimplifyThreshold);
  this->Declare(option::MaximumBranches, this->MaximumBranches);
  this->Declare(option::ComputeSegmentation, this->ComputeSegmentation);
}

vtkLevelSetGraphAlgorithm::~vtkLevelSetGraphAlgorithm() = default;

vtkPolyData* vtkLevelSetGraphAlgorithm::GetNodes()
{
  return vtkPolyData::SafeDownCast(this->GetOutputDataObject(NODES));
}

vtkPolyData* vtkLevelSetGraphAlgorithm::GetArcs()
{
  return vtkPolyData::SafeDownCast(this->GetOutputDataObject(ARCS));
}

vtkDataObject* vtkLevelSetGraphAlgorithm::GetSegmentation()
{
  return this->GetOutputDataObject(SEGMENTATION);
}

void vtkLevelSetGraphAlgorithm::ReleaseCache()
{
  this->Analyzed.reset();
  this->Superclass::ReleaseCache();
}

Analysis& vtkLevelSetGraphAlgorithm::Analyze(const Input& input, Monitor& monitor)
{
  AnalysisOptions options{ this->GetGraphOptions(), this->TrackGenus,
    static_cast<Measure>(this->SimplifyBy) };
  const std::string subdomain = this->GetSubdomainName() ? this->GetSubdomainName() : "";
  const std::tuple settings(
    options.graph.type, options.graph.method, options.trackGenus, subdomain);
  if (!this->Analyzed || this->Analyzed->Settings != settings || !this->Analyzed->RecallLabels())
  {

    this->Analyzed.reset();
    options.subdomain = subdomain.empty() ? std::vector<bool>() : input.marksOf(subdomain);
    this->Analyzed = std::make_unique<GraphCache>(GraphCache{
      settings, Analysis(input.domain(), input.field(), input.geometry(), options, monitor) });
    const Analysis& analysis = this->Analyzed->Result;
    if (const Index loops = countLoops(analysis.full().graph, analysis.branches()); loops > 0)
    {
      this->NoteLoops(loops);
    }
  }
  this->Analyzed->Result.complete(input.field(), input.geometry(), options.measure, monitor);
  return this->Analyzed->Result;
}

Pruning vtkLevelSetGraphAlgorithm::GetPruning()
{
  return { static_cast<Measure>(this->SimplifyBy), this->SimplifyThreshold, this->MaximumBranches };
}

int vtkLevelSetGraphAlgorithm::RequestInformation(
  vtkInformation* /*request*/, vtkInformationVector** inputs, vtkInformationVector* outputs)
{
  vtkInformation* input = inputs[0]->GetInformationObject(0);
  if (!this->MayHaveCellsAsVertices(input))
  {
    announceScalars(
      input, outputs->GetInformationObject(SEGMENTATION), this->GetScalars(), "BranchId", VTK_INT);
  }
  return 1;
}

void vtkLevelSetGraphAlgorithm::Execute(
  vtkInformationVector** inputs, vtkInformationVector* outputs, Monitor& monitor)
{
  const Pruning pruning = this->GetPruning();
  vtkDataObject* data = vtkDataObject::GetData(inputs[0]);
  const PageReuse reuse;
  const Input& input = this->Adapt(data, monitor);
  Analysis& analysis = this->Analyze(input, monitor);
  const KeptGraph shown(analysis, pruning.threshold, pruning.limit);
  vtkPolyData* nodes = vtkPolyData::GetData(outputs, NODES);
  vtkPolyData* arcs = vtkPolyData::GetData(outputs, ARCS);
  vtkDataObject* segmentation = vtkDataObject::GetData(outputs, SEGMENTATION);
  const bool sharesLabels = this->ComputeSegmentation && shown.isWhole() && canShareLabels(input);
  const bool shrinks = sharesLabels && isWorthShrinking(analysis);

  const RegionArrays regions(shown.measured());
  if (shrinks)
  {
    discard(analysis.regions());
  }
  drawGraph(shown.measured().graph, regions, shown.positions(input.geometry()), nodes, arcs);
  writeGraphArrays(shown.measured(), analysis.branches(), input.numbering(), regions, nodes, arcs);
  writeBranchEnds(shown.measured(), analysis, input.numbering(), arcs);
  if (shrinks)
  {
    analysis.dropMeasures();
  }
  Array<PathSeed> seeds = shown.isWhole()
    ? collectSeeds(analysis.full().graph)
    : collectSeeds(analysis.full().graph, shown.simplification());
  if (shrinks)
  {
    analysis.shrink();
  }
  writeSeeds(SeedArrays::Seeds, std::exchange(seeds, {}), input.numbering(), arcs);
  writeKind(
    { this->GetGraphOptions().type, this->GetInputOptions().connectivity, cellValuesOf(input) },
    arcs);
  if (sharesLabels)
  {
    writeSegmentation(data, input,
      this->Analyzed->Labels.emplace(std::move(analysis.arcOfVertex())),
      valuesOf<int>(arcs->GetCellData()->GetArray("BranchId")), segmentation);
  }
  else if (this->ComputeSegmentation)
  {
    writeSegmentation(data, input, analysis.arcOfVertex(), shown.simplification().arcMap,
      shown.measured(), segmentation);
  }
}

void vtkLevelSetGraphAlgorithm::ExecuteDistributed(
  vtkInformationVector** inputs, vtkInformationVector* outputs, Monitor& monitor)
{
  const Pruning pruning = this->GetPruning();
  const GraphOptions options = this->GetGraphOptions();
  if (options.type == TreeType::Contour && (this->TrackGenus || this->GetSubdomainName()))
  {
    throw NeedsWholeInput(
      std::string(this->TrackGenus ? "TrackGenus" : "Subdomain") + " has no distributed form");
  }
  vtkDataObject* data = vtkDataObject::GetData(inputs[0]);
  const PageReuse reuse;
  RankInput& piece = this->AdaptPiece(data, monitor);
  const bool isNew = !piece.hasTree(options);
  const Analysis& analysis = piece.tree(options, monitor).analyze(pruning, monitor);
  const KeptGraph shown(analysis, pruning.threshold, pruning.limit);
  const Array<Point> positions = piece.fieldPiece().lookUp(
    shown.vertices(), Point{}, [&](VertexId v) { return piece.input().geometry().position(v); });
  if (this->GetTeam()->isRoot())
  {
    vtkPolyData* arcs = vtkPolyData::GetData(outputs, ARCS);
    writeGraph(shown.measured(), analysis.branches(), {}, positions,
      vtkPolyData::GetData(outputs, NODES), arcs);
    writeBranchEnds(shown.measured(), analysis, {}, arcs);
    if (const Index loops = countLoops(analysis.full().graph, analysis.branches()); loops > 0)
    {
      writeSeeds(SeedArrays::Forks, listForks(analysis.full().graph, shown), {}, arcs);
      if (isNew)
      {
        this->NoteLoops(loops);
      }
    }
    else if (!shown.simplification().stretches.empty())
    {
      writeSeeds(SeedArrays::Stretches,
        listStretches(analysis.full().graph, shown.simplification()), {}, arcs);
    }
    writeKind(
      { options.type, this->GetInputOptions().connectivity, cellValuesOf(piece.input()) }, arcs);
  }
  if (this->ComputeSegmentation)
  {
    const Array<Index> withGhosts = piece.labelGhosts(analysis.arcOfVertex());
    vtkDataObject* segmentation = vtkDataObject::GetData(outputs, SEGMENTATION);
    if (withGhosts.empty() && shown.isWhole() && canShareLabels(piece.input()))
    {
      writeSegmentation(data, piece.input(), piece.shareLabels(),
        shown.measured().branchOfArc.data(), segmentation);
      return;
    }
    writeSegmentation(data, piece.input(), withGhosts.empty() ? analysis.arcOfVertex() : withGhosts,
      shown.simplification().arcMap, shown.measured(), segmentation);
  }
}
