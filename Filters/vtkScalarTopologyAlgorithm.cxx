#include "vtkScalarTopologyAlgorithm.h"

#include "Parallel/RankInput.h"
#include "Pipeline/LargeInput.h"

#include <vtkDataSetAttributes.h>
#include <vtkInformation.h>
#include <vtkInformationVector.h>

#include <cmath>

namespace
{

/// Whether an input that was read with some options is what the wanted ones would give.
bool Serves(const isotopo::Input& input, const isotopo::InputOptions& used,
  const isotopo::InputOptions& wanted)
{
  return used.tie() == wanted.tie() &&
    (used.needsSimplices == wanted.needsSimplices || !input.isOfCells());
}

}

struct vtkScalarTopologyAlgorithm::InputCache
{
  std::vector<vtkMTimeType> Version;
  isotopo::InputOptions Options;
  isotopo::Input Input;
};

struct vtkScalarTopologyAlgorithm::PieceCache
{
  std::vector<vtkMTimeType> Version;
  isotopo::InputOptions Options;
  std::optional<isotopo::RankInput> Piece = {};
};

vtkScalarTopologyAlgorithm::vtkScalarTopologyAlgorithm(std::vector<int> outputTypes)
  : vtkIsoTopologyAlgorithm(std::move(outputTypes))
  , Large(std::make_unique<isotopo::LargeInput>())
{
  this->Declare(isotopo::option::CellValues, this->CellValues);
  this->Declare(isotopo::option::Component, this->Component);
  this->Declare(isotopo::option::Coordinates, this->Coordinates);
  this->Declare(isotopo::option::JoinSeams, this->JoinSeams);
  this->Declare(isotopo::option::DetectFillValue, this->DetectFillValue);
  this->Declare(isotopo::option::MergePoints, this->MergePoints);
}

vtkScalarTopologyAlgorithm::~vtkScalarTopologyAlgorithm() = default;

void vtkScalarTopologyAlgorithm::PrintSelf(ostream& os, vtkIndent indent)
{
  this->Superclass::PrintSelf(os, indent);
  os << indent << "Scalars: " << (this->GetScalars() ? this->GetScalars() : "(active)") << "\n"
     << indent << "Mask: " << (this->Mask.empty() ? "(none)" : this->Mask) << "\n"
     << indent << "FillValue: " << this->GetFillValue() << "\n"
     << indent << "Periodic: " << this->Periodic[0] << " " << this->Periodic[1] << " "
     << this->Periodic[2] << "\n";
}

void vtkScalarTopologyAlgorithm::SetScalars(const char* name)
{
  this->SelectScalars(0, 0, 0, vtkDataObject::POINT, nullptr);
  constexpr int Anywhere = vtkDataObject::FIELD_ASSOCIATION_POINTS_THEN_CELLS;
  if (name)
  {
    this->vtkAlgorithm::SetInputArrayToProcess(0, 0, 0, Anywhere, name);
  }
  else
  {
    this->vtkAlgorithm::SetInputArrayToProcess(0, 0, 0, Anywhere, vtkDataSetAttributes::SCALARS);
  }
}

const char* vtkScalarTopologyAlgorithm::GetScalars()
{
  return this->SelectedName.empty()
    ? this->GetInputArrayInformation(0)->Get(vtkDataObject::FIELD_NAME())
    : this->SelectedName.c_str();
}

void vtkScalarTopologyAlgorithm::SelectScalars(
  int /*index*/, int /*port*/, int /*connection*/, int association, const char* name)
{
  const std::pair<std::string, bool> choice(name ? name : "", association == vtkDataObject::CELL);
  if (choice != std::pair(this->SelectedName, this->PrefersCells))
  {
    std::tie(this->SelectedName, this->PrefersCells) = choice;
    this->Modified();
  }
}

void vtkScalarTopologyAlgorithm::SetMask(const char* name)
{
  const std::string chosen = name ? name : "";
  if (std::exchange(this->Mask, chosen) != chosen)
  {
    this->Modified();
  }
}

const char* vtkScalarTopologyAlgorithm::GetMask()
{
  return this->Mask.empty() ? nullptr : this->Mask.c_str();
}

void vtkScalarTopologyAlgorithm::SelectMask(
  int /*index*/, int /*port*/, int /*connection*/, int association, const char* name)
{
  this->SetMask(name && strcmp(name, "None") != 0 ? name : nullptr);
  if (std::exchange(this->MaskPrefersCells, association == vtkDataObject::CELL) !=
    (association == vtkDataObject::CELL))
  {
    this->Modified();
  }
}

bool vtkScalarTopologyAlgorithm::MayHaveCellsAsVertices(vtkInformation* input)
{
  auto* data = vtkDataSet::GetData(input);
  const char* name = this->GetScalars();
  const auto has = [&](int association) {
    vtkDataSetAttributes* arrays = data ? data->GetAttributes(association) : nullptr;
    return arrays && (name ? arrays->GetArray(name) : arrays->GetScalars());
  };
  // Without a sign of a cell array, image filters must still be told of the point arrays.
  const bool mayBeOnCells = this->CellValues == AT_CENTERS || has(vtkDataObject::CELL);
  return this->CellValues != AVERAGED && mayBeOnCells &&
    (this->PrefersCells || !has(vtkDataObject::POINT));
}

void vtkScalarTopologyAlgorithm::SetFillValue(double value)
{
  if (this->FillValues != std::vector<double>{ value })
  {
    this->RemoveAllFillValues();
    this->AddFillValue(value);
  }
}

void vtkScalarTopologyAlgorithm::AddFillValue(double value)
{
  if (!std::isnan(value))
  {
    this->FillValues.push_back(value);
    this->Modified();
  }
}

void vtkScalarTopologyAlgorithm::RemoveAllFillValues()
{
  if (!this->FillValues.empty())
  {
    this->FillValues.clear();
    this->Modified();
  }
}

double vtkScalarTopologyAlgorithm::GetFillValue()
{
  return this->FillValues.empty() ? NAN : this->FillValues[0];
}

isotopo::InputOptions vtkScalarTopologyAlgorithm::GetInputOptions()
{
  vtkInformation* choice = this->GetInputArrayInformation(0);
  const bool isChosen =
    this->SelectedName.empty() && choice->Has(vtkDataObject::FIELD_ASSOCIATION());
  const int association = isChosen ? choice->Get(vtkDataObject::FIELD_ASSOCIATION())
                                   : vtkDataObject::FIELD_ASSOCIATION_POINTS_THEN_CELLS;
  isotopo::InputOptions options;
  options.scalars.name = this->GetScalars() ? this->GetScalars() : "";
  options.scalars.onPoints = association != vtkDataObject::FIELD_ASSOCIATION_CELLS;
  options.scalars.onCells = association != vtkDataObject::FIELD_ASSOCIATION_POINTS;
  options.scalars.prefersCells = this->PrefersCells;
  options.scalars.component = this->Component;
  options.scalars.fillValues = this->FillValues;
  options.mask.name = this->Mask;
  options.mask.prefersCells = this->MaskPrefersCells;
  options.cellValues = static_cast<isotopo::CellValues>(this->CellValues);
  options.detectsFill = this->DetectFillValue;
  options.joinsSeams = this->JoinSeams;
  options.mergePoints = this->MergePoints;
  options.coordinates = static_cast<isotopo::Coordinates>(this->Coordinates);
  options.periodic = { this->Periodic[0] != 0, this->Periodic[1] != 0, this->Periodic[2] != 0 };
  return options;
}

const isotopo::Input& vtkScalarTopologyAlgorithm::Adapt(
  vtkDataObject* data, isotopo::Monitor& monitor)
{
  isotopo::Blocks blocks = isotopo::listBlocks(data);
  const std::vector<vtkMTimeType> version = isotopo::versionOf(data, blocks);
  isotopo::InputOptions options = this->GetInputOptions();
  options.byGlobalIds = this->HasGatheredGlobalIds();
  options.rearranges = !options.needsMesh;
  if (!this->Adapted || this->Adapted->Version != version ||
    !Serves(this->Adapted->Input, this->Adapted->Options, options))
  {
    this->ReleaseCache();
    this->Adapted = std::make_unique<InputCache>(
      InputCache{ version, options, isotopo::Input(std::move(blocks), options, monitor) });
    this->ReportOn(this->Adapted->Input);
  }
  if (options.needsSimplices)
  {
    this->Adapted->Input.requireSimplices();
  }
  return this->Adapted->Input;
}

void vtkScalarTopologyAlgorithm::RequestWithin(
  double memoryLimit, const std::vector<std::string>& arrays)
{
  this->Large->request(this, this->GetTeam() ? -1 : memoryLimit, arrays);
}

const isotopo::StoredField* vtkScalarTopologyAlgorithm::AdaptLarge(isotopo::Monitor& monitor)
{
  const isotopo::InputOptions options = this->GetInputOptions();
  if (this->Large->isAskedFor() && this->Large->staysInMemory(this, options))
  {
    return nullptr;
  }
  if (this->Large->isAskedFor() ? !this->Stored || !this->Large->isCurrent(this, options)
                                : this->Stored != nullptr)
  {
    this->ReleaseCache();
    this->Stored = this->Large->isAskedFor() ? this->Large->read(this, options, monitor) : nullptr;
    if (!this->Stored && this->Large->isAskedFor() && this->Large->hasChosenLimit())
    {
      this->Warn("MemoryLimit is only kept for single point arrays on two or more straight axes, "
                 "without hidden cells. This input is read whole.");
    }
  }
  if (this->Stored)
  {
    this->DetectedFills = this->Stored->values().detectedFills();
  }
  return this->Stored.get();
}

std::string vtkScalarTopologyAlgorithm::GetLargeFieldName()
{
  return this->Large->fieldName();
}

isotopo::Box vtkScalarTopologyAlgorithm::GetBoxToLabel(vtkInformationVector* outputs, int port)
{
  // The input's own array, a copy of it, and two arrays of labels.
  constexpr double BytesPerPoint = 16;
  isotopo::Box box = isotopo::LargeInput::wantedBox(this, outputs->GetInformationObject(port));
  const bool fits =
    BytesPerPoint * static_cast<double>(box.vertexCount()) <= isotopo::availableBytes();
  if (this->GetRequestingPort() == port && !fits)
  {
    this->Warn("The labels of " + std::to_string(box.vertexCount()) +
      " points do not fit in memory, and are left out. Ask for a part, as ExtractSubset does.");
  }
  return this->GetRequestingPort() == port && fits ? box : isotopo::Box::whole({ 0, 0, 0 });
}

isotopo::RankInput& vtkScalarTopologyAlgorithm::AdaptPiece(
  vtkDataObject* data, isotopo::Monitor& monitor)
{
  const std::vector<vtkMTimeType> version = isotopo::versionOf(data, isotopo::listBlocks(data));
  const isotopo::InputOptions options = this->GetInputOptions();
  std::unique_ptr<PieceCache>& cache = this->AdaptedPiece;
  if (this->GetTeam()->any(!cache || !cache->Piece || cache->Version != version ||
        !Serves(cache->Piece->input(), cache->Options, options)))
  {
    cache = std::make_unique<PieceCache>();
    cache->Version = version;
    cache->Options = options;
    cache->Piece.emplace(*this->GetTeam(), data, options, monitor);
    this->ReportOn(cache->Piece->input());
  }
  return *cache->Piece;
}

int vtkScalarTopologyAlgorithm::RequestData(
  vtkInformation* request, vtkInformationVector** inputs, vtkInformationVector* outputs)
{
  const int result = this->Superclass::RequestData(request, inputs, outputs);
  const std::vector<double>& fills = this->DetectedFills;
  for (int port = 0; port < this->GetNumberOfOutputPorts() && result != 0 && !fills.empty(); ++port)
  {
    vtkDataObject::GetData(outputs, port)
      ->GetFieldData()
      ->AddArray(isotopo::makeArray<double>(
        "DetectedFillValue", fills.size(), [&](std::size_t i) { return fills[i]; }));
  }
  return result;
}

void vtkScalarTopologyAlgorithm::ReportOn(const isotopo::Input& input)
{
  this->DetectedFills = input.detectedFills();
  // The tree that gives the arcs has warned of the same input.
  if (this->GetNumberOfInputPorts() > 1 && this->GetNumberOfInputConnections(1) > 0)
  {
    return;
  }
  for (const std::string& warning : input.warnings())
  {
    this->Warn(warning);
  }
}

void vtkScalarTopologyAlgorithm::ReleaseCache()
{
  this->Stored.reset();
  this->AdaptedPiece.reset();
  this->Adapted.reset();
}
