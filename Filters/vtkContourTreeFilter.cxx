#include "vtkContourTreeFilter.h"

#include "Jobs/StoredTree.h"
#include "Pipeline/LargeInput.h"
#include "Reading/GridInput.h"
#include "Writing/GraphOutput.h"

#include <vtkInformationVector.h>
#include <vtkObjectFactory.h>
#include <vtkPolyData.h>

using namespace isotopo;

struct vtkContourTreeFilter::LargeTree
{
  LargeTree(const StoredField& field, const ArcKind& kind, Monitor& monitor)
    : Type(kind.type)
    , Blocks(field, kind.type, kind.connectivity, monitor)
  {
  }

  isotopo::TreeType Type;
  StoredTree Blocks;
  /// It serves the requests for all extents.
  std::optional<StoredTree::Result> Result;
  vtkMTimeType Version = 0;
};

vtkStandardNewMacro(vtkContourTreeFilter);

void vtkContourTreeFilter::PrintSelf(ostream& os, vtkIndent indent)
{
  this->Superclass::PrintSelf(os, indent);
  os << indent << "Subdomain: " << (this->Subdomain.empty() ? "(none)" : this->Subdomain) << "\n";
}

vtkContourTreeFilter::vtkContourTreeFilter()
{
  this->Declare(option::TreeType, this->TreeType);
  this->Declare(option::TreeMethod, this->Method);
  this->Declare(option::TreeConnectivity, this->Connectivity);
  this->Declare(option::MemoryLimit, this->MemoryLimit);
}

vtkContourTreeFilter::~vtkContourTreeFilter() = default;

void vtkContourTreeFilter::SetSubdomain(const char* name)
{
  const std::string chosen = name ? name : "";
  if (std::exchange(this->Subdomain, chosen) != chosen)
  {
    this->Modified();
  }
}

const char* vtkContourTreeFilter::GetSubdomain()
{
  return this->Subdomain.empty() ? nullptr : this->Subdomain.c_str();
}

void vtkContourTreeFilter::SelectSubdomain(
  int /*index*/, int /*port*/, int /*connection*/, int /*association*/, const char* name)
{
  this->SetSubdomain(name && strcmp(name, "None") != 0 ? name : nullptr);
}

InputOptions vtkContourTreeFilter::GetInputOptions()
{
  InputOptions options = this->Superclass::GetInputOptions();
  options.connectivity = static_cast<isotopo::Connectivity>(this->Connectivity);
  options.needsSimplices = this->TreeType == CONTOUR;
  return options;
}

GraphOptions vtkContourTreeFilter::GetGraphOptions()
{
  return { static_cast<isotopo::TreeType>(this->TreeType),
    static_cast<isotopo::Method>(this->Method) };
}

void vtkContourTreeFilter::NoteLoops(int count)
{
  vtkWarningMacro(<< noteOnLoops(count));
}

void vtkContourTreeFilter::ReleaseCache()
{
  this->Kept.reset();
  this->Superclass::ReleaseCache();
}

int vtkContourTreeFilter::RequestUpdateExtent(
  vtkInformation* request, vtkInformationVector** inputs, vtkInformationVector* outputs)
{
  const int result = this->Superclass::RequestUpdateExtent(request, inputs, outputs);
  this->RequestWithin(this->TreeType == CONTOUR ? -1 : this->MemoryLimit);
  return result;
}

vtkContourTreeFilter::LargeTree& vtkContourTreeFilter::AnalyzeLarge(
  const StoredField& field, Monitor& monitor)
{
  const ArcKind kind{ this->GetGraphOptions().type,
    connectivityOn(vtkDataSet::SafeDownCast(this->GetInputDataObject(0, 0)),
      field.layout()->tiling().extents(), this->GetInputOptions().connectivity) };
  if (!this->Kept || this->Kept->Type != kind.type)
  {
    this->Kept.reset();
    this->Kept = std::make_unique<LargeTree>(field, kind, monitor);
  }
  LargeTree& tree = *this->Kept;
  if (tree.Version != this->GetMTime())
  {
    tree.Result.reset();
    tree.Result = tree.Blocks.analyze(this->GetPruning(), this->GetComputeSegmentation(), monitor);
    tree.Version = this->GetMTime();
  }
  for (const std::string& warning : tree.Result->warnings)
  {
    this->Warn(warning);
  }
  return tree;
}

void vtkContourTreeFilter::Execute(
  vtkInformationVector** inputs, vtkInformationVector* outputs, Monitor& monitor)
{
  Monitor ofReading = monitor.part(0, 0.1);
  const StoredField* field = this->AdaptLarge(ofReading);
  if (!field)
  {
    if (this->TreeType == CONTOUR && this->MemoryLimit > 0)
    {
      this->Warn("MemoryLimit is only kept for a join or a split tree.");
    }
    this->Superclass::Execute(inputs, outputs, monitor);
    return;
  }
  Monitor ofJob = monitor.part(0.1, 1);
  const StoredTree::Result& tree = *this->AnalyzeLarge(*field, ofJob).Result;
  const KeptGraph shown(tree.analysis, this->GetPruning().threshold, this->GetPruning().limit);
  vtkPolyData* arcs = vtkPolyData::GetData(outputs, ARCS);
  writeGraph(shown.measured(), tree.analysis.branches(), {},
    shown.positions(field->layout()->geometry()), vtkPolyData::GetData(outputs, NODES), arcs);
  writeBranchEnds(shown.measured(), tree.analysis, {}, arcs);
  writeKind({ this->GetGraphOptions().type, this->GetInputOptions().connectivity }, arcs);
  if (tree.labels)
  {
    const Box box = this->GetBoxToLabel(outputs, SEGMENTATION);
    const ArrayPointer arcIds = newArray(VTK_INT, "ArcId", box.vertexCount());
    const ArrayPointer branchIds = newArray(VTK_INT, "BranchId", box.vertexCount());
    const Span<Index> ids(valuesOf<Index>(arcIds), box.vertexCount());
    tree.labels->read(box, ids.data(), monitor);
    toKeptArcs(shown, ids);
    relabel(ids, shown.measured().branchOfArc, valuesOf<Index>(branchIds));
    writeBox(this, box, { arcIds, branchIds }, vtkDataObject::GetData(outputs, SEGMENTATION));
  }
}
