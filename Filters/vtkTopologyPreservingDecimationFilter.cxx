#include "vtkTopologyPreservingDecimationFilter.h"

#include "Adapt/HierarchyArrays.h"
#include "Adapt/Materials.h"
#include "Adapt/MeshOutput.h"
#include "Decimation/FieldErrors.h"

#include <vtkObjectFactory.h>
#include <vtkPointData.h>
#include <vtkUnstructuredGrid.h>

#include <cmath>
#include <iomanip>
#include <sstream>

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
  writeCellArrays(input, level.simplices, output);
  removeHierarchy(input, output);
  // A hierarchy has the ids of the dataset from which it was made.
  if (!hasHierarchy(input.blocks()) || !output->GetPointData()->HasArray("OriginalPointId"))
  {
    output->GetPointData()->AddArray(makeArray<vtkIdType>("OriginalPointId", kept.size(),
      [&](std::size_t i) { return input.numbering().idOf(kept[i]); }));
  }
}

void WriteWhole(const Input& input, vtkUnstructuredGrid* output)
{
  const Mesh& mesh = std::get<Mesh>(input.domain());
  const auto upTo = [](VertexId count) {
    return tabulate<Index>(static_cast<Index>(count), [](Index i) { return i; });
  };
  WriteLevel(
    input, { upTo(mesh.vertexCount()), mesh.corners(), upTo(mesh.simplexCount()) }, output);
}

void WriteRegions(const Input& input, vtkUnstructuredGrid* output, Monitor& monitor)
{
  const Array<Index> regions = findRegions(input.domain(), input.field(), monitor).arcOfVertex;
  WriteWhole(input, output);
  output->GetPointData()->AddArray(makeArray<int>(
    "RegionId", countOf(regions), [&](Index v) { return regions[input.vertexOf(v)]; }));
  output->GetPointData()->SetActiveScalars("RegionId");
}

std::string Summarize(const Input& input, Index simplicesLeft, const FieldErrors& errors)
{
  const Mesh& mesh = std::get<Mesh>(input.domain());
  const double hundredth = usualFieldError(mesh, input.field());
  std::ostringstream text;
  const auto share = [=](double error) { return hundredth > 0 ? error / hundredth : 0; };
  text << mesh.simplexCount() << " to " << simplicesLeft
       << (mesh.dimension() == 3 ? " tetrahedra" : " triangles") << std::setprecision(2)
       << "; error " << share(errors.largest) << "% of the range, RMS "
       << share(errors.rootMeanSquare) << "%";
  return text.str();
}

void WriteReport(
  const Collapse& totals, double reduction, const FieldErrors& errors, vtkFieldData* report)
{
  report->AddArray(makeValue<vtkIdType>("CellsLeft", totals.simplicesLeft));
  report->AddArray(makeValue<double>("Reduction", reduction));
  report->AddArray(makeValue<double>("LargestError", totals.largestError));
  report->AddArray(makeValue<double>("RmsFieldError", errors.rootMeanSquare));
  report->AddArray(makeValue<double>("LargestFieldError", errors.largest));
  const std::array<const char*, Refusals().size()> names = { "RefusedCriticalVertex",
    "RefusedCrossRegion", "RefusedBoundary", "RefusedCriticalNeighbor", "RefusedNewCriticalPoint",
    "RefusedFoldOver", "RefusedLinkCondition", "RefusedFieldError" };
  for (std::size_t check = 0; check < names.size(); ++check)
  {
    report->AddArray(makeValue<vtkIdType>(names[check], totals.refusals[check]));
  }
}

/// A level up to `last` whose field is within a bound, and the next level's is not. It is for the
/// metrics that do not tell the field's error.
Index LevelWithin(
  const Input& input, const CollapseSequence& sequence, Index last, double bound, Monitor& monitor)
{
  const Mesh& mesh = std::get<Mesh>(input.domain());
  Monitor quiet = monitor.withoutProgress();
  Index within = 0;
  for (Index level = last, beyond = last + 1; within + 1 < beyond;
       level = within + (beyond - within) / 2)
  {
    const FieldErrors errors = measureFieldErrors(
      mesh, input.field(), input.geometry(), sequence, sequence.replay(mesh, level), level, quiet);
    (errors.largest <= bound ? within : beyond) = level;
  }
  return within;
}

void CheckInterfacesStay(
  const Hierarchy& hierarchy, const Mesh& mesh, const Array<Index>& materials)
{
  for (Index v = 0; v < mesh.vertexCount(); ++v)
  {
    if (hierarchy.orders[v] != None && isOnInterface(mesh, materials, v))
    {
      refuseHierarchy("does not keep the interfaces between these Materials");
    }
  }
}

}

/// The collapses of a search, or else those of the input's hierarchy.
struct vtkTopologyPreservingDecimationFilter::SequenceCache
{
  using Settings = std::tuple<std::string, bool, bool>;

  DecimationOptions Options;
  Settings OtherSettings;
  std::optional<CollapseSearch> Search;
  std::optional<CollapseSequence> Stored;
  /// The options with which the collapses were found.
  DecimationOptions FoundWith;

  const CollapseSequence& Reach(Index simplexCount, double tolerance, Monitor& monitor)
  {
    return this->Stored ? *this->Stored : this->Search->reach(simplexCount, tolerance, monitor);
  }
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
     << indent << "OutputRegions: " << this->OutputRegions << "\n"
     << indent << "Materials: " << this->Materials << "\n"
     << indent << "KeepBlockInterfaces: " << this->KeepBlockInterfaces << "\n"
     << indent << "OutputHierarchy: " << this->OutputHierarchy << "\n"
     << indent << "UseHierarchy: " << this->UseHierarchy << "\n";
}

void vtkTopologyPreservingDecimationFilter::SetMaterials(const char* name)
{
  if (const std::string wanted = name ? name : ""; wanted != this->Materials)
  {
    this->Materials = wanted;
    this->Modified();
  }
}

const char* vtkTopologyPreservingDecimationFilter::GetMaterials()
{
  return this->Materials.empty() ? nullptr : this->Materials.c_str();
}

void vtkTopologyPreservingDecimationFilter::SelectMaterials(
  int /*index*/, int /*port*/, int /*connection*/, int /*association*/, const char* name)
{
  this->SetMaterials(name && std::string(name) != "None" ? name : nullptr);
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
  // A hierarchy has its mesh as it was searched, with any seam that was open and any huge value.
  options.joinsSeams &= !this->Replays;
  options.detectsFill &= !this->Replays;
  return options;
}

void vtkTopologyPreservingDecimationFilter::ReleaseCache()
{
  this->Collapses.reset();
  this->Superclass::ReleaseCache();
}

void vtkTopologyPreservingDecimationFilter::CheckProperties()
{
  CheckRange("ErrorMetric", this->ErrorMetric, EDGE_LENGTH, FIELD_ERROR);
  CheckRange("Weight", this->Weight, 0, 1);
  CheckRange("TargetReduction", this->TargetReduction == -1 ? 0 : this->TargetReduction, 0, 1);
  CheckRange("Tolerance, unless it is -1,", this->Tolerance == -1 ? 0 : this->Tolerance, 0);
  CheckRange("MaximumFieldError, unless it is -1,",
    this->MaximumFieldError == -1 ? 0 : this->MaximumFieldError, 0);
  if (this->OutputRegions && this->OutputHierarchy)
  {
    throw Error("OutputRegions and OutputHierarchy cannot both be on.");
  }
}

double vtkTopologyPreservingDecimationFilter::GetFieldErrorBound(const Input& input) const
{
  const bool isAutomatic = this->TargetReduction == -1 && this->Tolerance == -1 &&
    this->MaximumFieldError == -1 && !this->OutputHierarchy;
  return isAutomatic ? usualFieldError(meshToDecimate(input.domain()), input.field())
                     : this->MaximumFieldError;
}

// The caller puts the cache back once it has succeeded, so a search that threw is not used again.
auto vtkTopologyPreservingDecimationFilter::TakeCollapses(const Input& input, Monitor& monitor)
  -> std::unique_ptr<SequenceCache>
{
  const DecimationOptions options{ static_cast<isotopo::ErrorMetric>(this->ErrorMetric),
    this->Weight, this->GetFieldErrorBound(input), this->PreserveTopology, this->QuickCheck,
    this->CrossRegions, this->SimplifyFlatBoundary };
  const SequenceCache::Settings settings{ this->Materials, this->KeepBlockInterfaces,
    this->Replays };
  if (this->Collapses && this->Collapses->Options.tie() == options.tie() &&
    this->Collapses->OtherSettings == settings)
  {
    return std::move(this->Collapses);
  }
  this->Collapses.reset();
  auto cache = std::make_unique<SequenceCache>();
  cache->Options = cache->FoundWith = options;
  cache->OtherSettings = settings;
  // Gathering makes blocks of the ranks' pieces, which a serial run would not have.
  const bool hasBlocks =
    this->GetInputDataObject(0, 0)->IsA("vtkCompositeDataSet") && !input.blocks()[0].isAdaptive;
  const Array<Index> materials =
    findMaterials(input, this->Materials, this->KeepBlockInterfaces && hasBlocks);
  if (!this->Replays)
  {
    cache->Search.emplace(
      input.domain(), input.field(), input.geometry(), options, materials, monitor);
    return cache;
  }
  const Hierarchy hierarchy = readHierarchy(input);
  cache->Stored =
    restoreSequence(hierarchy, input.domain(), input.field(), input.geometry(), monitor);
  cache->FoundWith = hierarchy.options;
  CheckInterfacesStay(hierarchy, std::get<Mesh>(input.domain()), materials);
  if (this->PreserveTopology && !hierarchy.options.preserveTopology)
  {
    this->Warn("The input's hierarchy was made with PreserveTopology off, so contours may change.");
  }
  return cache;
}

void vtkTopologyPreservingDecimationFilter::Decimate(
  const Input& input, SequenceCache& collapses, vtkUnstructuredGrid* output, Monitor& monitor)
{
  const Mesh& mesh = std::get<Mesh>(input.domain());
  const Index target = targetOf(mesh, this->TargetReduction);
  const CollapseSequence& sequence = collapses.Reach(target, this->Tolerance, monitor);
  const Index tolerated = sequence.levelFor(target, this->Tolerance);
  // A hierarchy cannot leave out single collapses, so it stops at the bound.
  const double bound = collapses.Stored ? collapses.Options.maximumFieldError : -1;
  const Index level = bound < 0 ? tolerated
    : collapses.FoundWith.metric == isotopo::ErrorMetric::FieldError
    ? std::min(tolerated, sequence.levelFor(target, bound))
    : LevelWithin(input, sequence, tolerated, bound, monitor);
  const DecimatedMesh decimated = sequence.replay(mesh, level);
  const FieldErrors errors =
    measureFieldErrors(mesh, input.field(), input.geometry(), sequence, decimated, level, monitor);
  const Collapse& totals = sequence.totalsAt(level);
  const double reduction = 1 - static_cast<double>(totals.simplicesLeft) / mesh.simplexCount();
  WriteLevel(input, decimated, output);
  WriteReport(totals, reduction, errors, output->GetFieldData());
  this->RmsFieldError = errors.rootMeanSquare;
  this->LargestFieldError = errors.largest;
  this->Summary = Summarize(input, totals.simplicesLeft, errors);
  if (totals.simplicesLeft > target && target > 0)
  {
    std::ostringstream message;
    message << "TargetReduction is " << this->TargetReduction << ", but only " << reduction
            << " of the cells can be removed within "
            << (level < tolerated                 ? "MaximumFieldError."
                   : level < sequence.lastLevel() ? "Tolerance."
                   : collapses.Stored
                   ? "the input's hierarchy."
                   : "the guarantee. The field data tells which checks refused.");
    this->Warn(message.str());
  }
}

void vtkTopologyPreservingDecimationFilter::Execute(
  vtkInformationVector** inputs, vtkInformationVector* outputs, Monitor& monitor)
{
  this->RmsFieldError = this->LargestFieldError = 0;
  this->Summary.clear();
  this->CheckProperties();
  vtkDataObject* data = vtkDataObject::GetData(inputs[0]);
  this->Replays = this->UseHierarchy && hasHierarchy(listBlocks(data));
  const Input& input = this->Adapt(data, monitor);
  vtkUnstructuredGrid* output = vtkUnstructuredGrid::GetData(outputs);
  if (this->OutputRegions)
  {
    WriteRegions(input, output, monitor);
    return;
  }
  std::unique_ptr<SequenceCache> collapses = this->TakeCollapses(input, monitor);
  if (this->OutputHierarchy)
  {
    const Hierarchy hierarchy = makeHierarchy(std::get<Mesh>(input.domain()), input.field(),
      input.geometry(), collapses->Reach(0, -1, monitor), collapses->FoundWith);
    WriteWhole(input, output);
    writeHierarchy(hierarchy, output);
  }
  else
  {
    this->Decimate(input, *collapses, output, monitor);
  }
  this->Collapses = std::move(collapses);
}
