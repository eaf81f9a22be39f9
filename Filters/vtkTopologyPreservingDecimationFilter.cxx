#include "vtkTopologyPreservingDecimationFilter.h"

#include "Jobs/DecimationJob.h"
#include "Reading/Materials.h"
#include "Writing/HierarchyArrays.h"
#include "Writing/MeshOutput.h"
#include "Writing/TableOutput.h"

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
  const Mesh& mesh = input.mesh();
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
  const Mesh& mesh = input.mesh();
  const double hundredth = usualFieldError(mesh, input.field());
  std::ostringstream text;
  const auto share = [=](double error) { return hundredth > 0 ? error / hundredth : 0; };
  text << mesh.simplexCount() << " to " << simplicesLeft
       << (mesh.dimension() == 3 ? " tetrahedra" : " triangles") << std::setprecision(2)
       << "; error " << share(errors.largest) << "% of the range, RMS "
       << share(errors.rootMeanSquare) << "%";
  return text.str();
}

}

struct vtkTopologyPreservingDecimationFilter::SequenceCache
{
  using Settings = std::tuple<std::string, bool, bool>;

  DecimationOptions Options;
  Settings OtherSettings;
  std::optional<DecimationJob> Job;
};

vtkStandardNewMacro(vtkTopologyPreservingDecimationFilter);

void vtkTopologyPreservingDecimationFilter::PrintSelf(ostream& os, vtkIndent indent)
{
  this->Superclass::PrintSelf(os, indent);
  os << indent << "Materials: " << this->Materials << "\n";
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
  this->Declare(option::ErrorMetric, this->ErrorMetric);
  this->Declare(option::Weight, this->Weight);
  this->Declare(option::TargetReduction, this->TargetReduction);
  this->Declare(option::Tolerance, this->Tolerance);
  this->Declare(option::MaximumFieldError, this->MaximumFieldError);
  this->Declare(option::QuickCheck, this->QuickCheck);
  this->Declare(option::PreserveTopology, this->PreserveTopology);
  this->Declare(option::CrossRegions, this->CrossRegions);
  this->Declare(option::SimplifyFlatBoundary, this->SimplifyFlatBoundary);
  this->Declare(option::OutputRegions, this->OutputRegions);
  this->Declare(option::KeepBlockInterfaces, this->KeepBlockInterfaces);
  this->Declare(option::OutputHierarchy, this->OutputHierarchy);
  this->Declare(option::UseHierarchy, this->UseHierarchy);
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

// The caller puts the cache back once it has succeeded, so a search that threw is not used again.
auto vtkTopologyPreservingDecimationFilter::TakeCollapses(const Input& input, Monitor& monitor)
  -> std::unique_ptr<SequenceCache>
{
  const double bound = this->OutputHierarchy
    ? this->MaximumFieldError
    : fieldErrorBound(input.domain(), input.field(), this->MaximumFieldError, this->TargetReduction,
        this->Tolerance);
  const DecimationOptions options{ static_cast<isotopo::ErrorMetric>(this->ErrorMetric),
    this->Weight, bound, this->PreserveTopology, this->QuickCheck, this->CrossRegions,
    this->SimplifyFlatBoundary };
  const SequenceCache::Settings settings{ this->Materials, this->KeepBlockInterfaces,
    this->Replays };
  if (this->Collapses && this->Collapses->Options.tie() == options.tie() &&
    this->Collapses->OtherSettings == settings)
  {
    return std::move(this->Collapses);
  }
  this->Collapses.reset();
  auto cache = std::make_unique<SequenceCache>();
  cache->Options = options;
  cache->OtherSettings = settings;
  // Gathering makes blocks of the ranks' pieces, which a serial run would not have.
  const bool hasBlocks =
    this->GetInputDataObject(0, 0)->IsA("vtkCompositeDataSet") && !input.blocks()[0].isAdaptive;
  const Array<Index> materials =
    findMaterials(input, this->Materials, this->KeepBlockInterfaces && hasBlocks);
  const auto stored = this->Replays ? std::optional(readHierarchy(input)) : std::nullopt;
  cache->Job.emplace(input.domain(), input.field(), input.geometry(), options, materials,
    stored ? &*stored : nullptr, monitor);
  if (this->PreserveTopology && stored && !stored->options.preserveTopology)
  {
    this->Warn("The input's hierarchy was made with PreserveTopology off, so contours may change.");
  }
  return cache;
}

void vtkTopologyPreservingDecimationFilter::Decimate(
  const Input& input, SequenceCache& collapses, vtkUnstructuredGrid* output, Monitor& monitor)
{
  const DecimationLevel level =
    collapses.Job->decimate(this->TargetReduction, this->Tolerance, monitor);
  WriteLevel(input, level.mesh, output);
  ArrayColumns report(output->GetFieldData());
  describeLevel(level, report);
  this->RmsFieldError = level.errors.rootMeanSquare;
  this->LargestFieldError = level.errors.largest;
  this->Summary = Summarize(input, level.totals.simplicesLeft, level.errors);
  if (level.limit != DecimationLevel::Limit::Target)
  {
    this->Warn(noteOnShortfall(level, this->TargetReduction));
  }
}

void vtkTopologyPreservingDecimationFilter::Execute(
  vtkInformationVector** inputs, vtkInformationVector* outputs, Monitor& monitor)
{
  this->RmsFieldError = this->LargestFieldError = 0;
  this->Summary.clear();
  checkOutputs(this->OutputRegions, this->OutputHierarchy);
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
    const Hierarchy hierarchy = collapses->Job->hierarchy(monitor);
    WriteWhole(input, output);
    writeHierarchy(hierarchy, output);
  }
  else
  {
    this->Decimate(input, *collapses, output, monitor);
  }
  this->Collapses = std::move(collapses);
}
