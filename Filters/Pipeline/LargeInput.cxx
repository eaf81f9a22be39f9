#include "Pipeline/LargeInput.h"

#include <vtkAlgorithm.h>
#include <vtkInformation.h>
#include <vtkMultiProcessController.h>
#include <vtkPointData.h>
#include <vtkStreamingDemandDrivenPipeline.h>

namespace isotopo
{
namespace
{

using Streamer = vtkStreamingDemandDrivenPipeline;

vtkMTimeType upstreamTimeOf(vtkAlgorithm* filter)
{
  return vtkDemandDrivenPipeline::SafeDownCast(filter->GetInputExecutive())->GetPipelineMTime();
}

ScalarChoice choiceOf(const std::string& name)
{
  ScalarChoice choice;
  choice.name = name;
  return choice;
}

/// The gaps of a magnitude are not told by its values.
bool isOneArrayOfPoints(const Scalars& scalars)
{
  return !scalars.onCells &&
    (scalars.sources[0]->GetNumberOfComponents() == 1 || scalars.component >= 0);
}

/// Throws an Error if one is missing.
bool hasPlainArrays(
  const Blocks& corner, const InputOptions& options, const std::vector<std::string>& names)
{
  std::vector<ScalarChoice> choices = { options.scalars };
  std::transform(names.begin(), names.end(), std::back_inserter(choices), choiceOf);
  if (!options.mask.name.empty())
  {
    choices.push_back(options.mask);
  }
  return !corner[0].data->GetCellGhostArray() &&
    std::all_of(choices.begin(), choices.end(),
      [&](const ScalarChoice& choice) { return isOneArrayOfPoints(readScalars(corner, choice)); });
}

/// Slabs suit all of VTK's readers.
SlicedArray slicesOf(
  const ExtentReader& reader, const std::function<ArrayPointer(const Blocks&)>& find)
{
  return { {}, [&reader, find](const Box& box, const auto& take) {
            const ArrayPointer values = find(listBlocks(reader.read(box)));
            take(fieldOf(values));
          } };
}

SlicedField slicesOf(const ExtentReader& reader, const InputOptions& options,
  const std::vector<std::string>& names, bool hasHiddenPoints)
{
  const auto valuesOf = [&](const ScalarChoice& choice) {
    return slicesOf(
      reader, [choice](const Blocks& part) { return readScalars(part, choice).values; });
  };
  SlicedField field{ valuesOf(options.scalars) };
  for (const std::string& name : names)
  {
    field.arrays[name] = valuesOf(choiceOf(name));
  }
  if (hasHiddenPoints || !options.mask.name.empty())
  {
    field.mask = slicesOf(reader, [&options](const Blocks& part) {
      Scalars scalars = readScalars(part, options.scalars);
      if (!options.mask.name.empty())
      {
        applyMask(part, options.mask, scalars);
      }
      return makeArray<std::uint8_t>(
        nullptr, pointCount(part), [&](VertexId v) { return !scalars.pointGaps[v]; });
    });
  }
  return field;
}

}

void LargeInput::request(vtkAlgorithm* filter, double limit, const std::vector<std::string>& arrays)
{
  this->Limit = limit;
  this->Arrays = arrays;
  const ExtentReader reader(filter);
  vtkMultiProcessController* world = vtkMultiProcessController::GetGlobalController();
  this->HasAskedForCorner = false;
  if (!(limit >= 0) || !reader.hasLattice() || (world && world->GetNumberOfProcesses() > 1))
  {
    return;
  }
  if (std::exchange(this->AvailableAt, upstreamTimeOf(filter)) != upstreamTimeOf(filter))
  {
    this->Available = availableBytes();
  }
  this->HasAskedForCorner = !this->budget().holds(reader.whole().vertexCount());
  if (this->HasAskedForCorner)
  {
    filter->GetInputInformation()->Set(
      Streamer::UPDATE_EXTENT(), reader.extentOf(reader.corner()).data(), 6);
  }
}

std::shared_ptr<const StoredField> LargeInput::store(
  const ExtentReader& reader, const InputOptions& options, Monitor& monitor)
{
  const Blocks corner = listBlocks(reader.read(reader.corner()));
  const std::vector<VertexId> extents = reader.whole().extents();
  if (std::count(extents.begin(), extents.end(), 1) > 1 || options.mergePoints ||
    !hasPlainArrays(corner, options, this->Arrays))
  {
    return nullptr;
  }
  const std::optional<Lattice> lattice =
    latticeOf(withCoordinates(listBlocks(reader.readStructure()), options.coordinates)[0]);
  if (!lattice)
  {
    return nullptr;
  }
  const char* name = readScalars(corner, options.scalars).values->GetName();
  this->Name = name && *name != '\0' ? name : "Scalar";
  const Periodic& wraps = options.periodic;
  const auto layout =
    std::make_shared<const BlockLayout>(*lattice, std::vector<bool>(wraps.begin(), wraps.end()),
      api::InputRules{ options.scalars.fillValues, options.detectsFill, options.coordinates },
      this->budget());
  return std::make_shared<const StoredField>(layout,
    slicesOf(reader, options, this->Arrays, corner[0].data->GetPointGhostArray() != nullptr),
    monitor);
}

LargeInput::Version LargeInput::versionOf(vtkAlgorithm* filter) const
{
  vtkInformation* input = filter->GetInputInformation();
  return { filter->GetInputConnection(0, 0), upstreamTimeOf(filter),
    input->Has(Streamer::TIME_RANGE()) || input->Has(Streamer::TIME_STEPS())
      ? std::optional(input->Get(Streamer::UPDATE_TIME_STEP()))
      : std::nullopt,
    this->Limit, this->Arrays };
}

std::shared_ptr<const StoredField> LargeInput::read(
  vtkAlgorithm* filter, const InputOptions& options, Monitor& monitor)
{
  const ExtentReader reader(filter);
  std::shared_ptr<const StoredField> stored = this->store(reader, options, monitor);
  // The corner makes the source let go of the last slab.
  reader.update(stored ? reader.corner() : reader.whole());
  this->StoredVersion = this->versionOf(filter);
  this->StoredOptions = options;
  this->WasDeclined = !stored;
  return stored;
}

bool LargeInput::staysInMemory(vtkAlgorithm* filter, const InputOptions& options) const
{
  const ExtentReader reader(filter);
  return this->WasDeclined && this->isCurrent(filter, options) && reader.update(reader.whole());
}

Box LargeInput::wantedBox(vtkAlgorithm* filter, vtkInformation* output)
{
  const ExtentReader reader(filter);
  const int* extent = output->Get(Streamer::UPDATE_EXTENT());
  return extent ? reader.boxOf(extent).intersect(reader.whole()) : reader.whole();
}

void writeBox(vtkAlgorithm* filter, const Box& box, const std::vector<ArrayPointer>& arrays,
  vtkDataObject* output)
{
  if (box.empty())
  {
    output->Initialize();
    return;
  }
  output->ShallowCopy(ExtentReader(filter).read(box));
  for (const ArrayPointer& array : arrays)
  {
    vtkDataSet::SafeDownCast(output)->GetPointData()->AddArray(array);
    vtkDataSet::SafeDownCast(output)->GetPointData()->SetActiveScalars(array->GetName());
  }
}

}
