#include "vtkLevelSetGraphAlgorithm.h"

#include "Adapt/GraphOutput.h"
#include "Analysis.h"

#include <vtkPolyData.h>

using namespace isotopo;

struct vtkLevelSetGraphAlgorithm::GraphCache
{
  std::tuple<TreeType, Method, bool, std::string> Settings;
  Analysis Result;
};

vtkLevelSetGraphAlgorithm::vtkLevelSetGraphAlgorithm()
  : vtkScalarTopologyAlgorithm({ VTK_POLY_DATA, VTK_POLY_DATA, SameAsInput })
{
}

vtkLevelSetGraphAlgorithm::~vtkLevelSetGraphAlgorithm() = default;

void vtkLevelSetGraphAlgorithm::PrintSelf(ostream& os, vtkIndent indent)
{
  this->Superclass::PrintSelf(os, indent);
  os << indent << "TrackGenus: " << this->TrackGenus << "\n"
     << indent << "SimplifyBy: " << this->SimplifyBy << "\n"
     << indent << "SimplifyThreshold: " << this->SimplifyThreshold << "\n"
     << indent << "MaximumBranches: " << this->MaximumBranches << "\n"
     << indent << "ComputeSegmentation: " << this->ComputeSegmentation << "\n";
}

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

const Analysis& vtkLevelSetGraphAlgorithm::Analyze(const Input& input, Monitor& monitor)
{
  AnalysisOptions options{ this->GetGraphOptions(), this->TrackGenus,
    static_cast<Measure>(this->SimplifyBy) };
  const std::string subdomain = this->GetSubdomainName() ? this->GetSubdomainName() : "";
  const std::tuple settings(
    options.graph.type, options.graph.method, options.trackGenus, subdomain);
  if (!this->Analyzed || this->Analyzed->Settings != settings)
  {
    this->Analyzed.reset();
    options.subdomain = subdomain.empty() ? std::vector<bool>() : input.marksOf(subdomain);
    this->Analyzed = std::make_unique<GraphCache>(GraphCache{
      settings, Analysis(input.domain(), input.field(), input.geometry(), options, monitor) });
    const Analysis& analysis = this->Analyzed->Result;
    if (const Index loops = countLoopsAndPieces(analysis.full(), analysis.branches()).loops;
        loops > 0)
    {
      this->NoteLoops(loops);
    }
  }
  this->Analyzed->Result.rankBy(options.measure, monitor);
  return this->Analyzed->Result;
}

void vtkLevelSetGraphAlgorithm::Execute(
  vtkInformationVector** inputs, vtkInformationVector* outputs, Monitor& monitor)
{
  CheckRange("SimplifyBy", this->SimplifyBy, PERSISTENCE, HYPERVOLUME);
  CheckRange("SimplifyThreshold", this->SimplifyThreshold, 0);
  CheckRange("MaximumBranches", this->MaximumBranches, 0);
  vtkDataObject* data = vtkDataObject::GetData(inputs[0]);
  const Input& input = this->Adapt(data, monitor);
  const Analysis& analysis = this->Analyze(input, monitor);

  const Branches& branches = analysis.branches();
  const Index kept = branches.countKept(this->SimplifyThreshold, this->MaximumBranches);
  const bool isWhole = kept == countOf(branches.list);
  const Simplification simplified =
    isWhole ? Simplification() : simplify(analysis.full(), branches, kept);
  const MeasuredGraph& shown = isWhole ? analysis.full() : simplified.kept;

  vtkPolyData* arcs = vtkPolyData::GetData(outputs, ARCS);
  writeGraph(
    shown, branches, [&](VertexId v) { return input.geometry().position(v); },
    vtkPolyData::GetData(outputs, NODES), arcs);
  writeSeeds(collectSeeds(analysis.full(), kept, simplified.arcMap), shown.graph.seedSide,
    this->GetInputOptions().connectivity, arcs);
  if (this->ComputeSegmentation)
  {
    writeSegmentation(data, input, analysis.arcOfVertex(), simplified.arcMap, shown,
      vtkDataObject::GetData(outputs, SEGMENTATION));
  }
}
