#include "vtkScalarTopologyAlgorithm.h"

#include "Adapt/Input.h"

#include <vtkDataSetAttributes.h>
#include <vtkInformation.h>

#include <cmath>

struct vtkScalarTopologyAlgorithm::InputCache
{
  std::vector<vtkMTimeType> Version;
  isotopo::InputOptions Options;
  isotopo::Input Input;
};

vtkScalarTopologyAlgorithm::vtkScalarTopologyAlgorithm(std::vector<int> outputTypes)
  : vtkIsoTopologyAlgorithm(std::move(outputTypes))
{
  this->SetScalars(nullptr);
}

vtkScalarTopologyAlgorithm::~vtkScalarTopologyAlgorithm() = default;

void vtkScalarTopologyAlgorithm::PrintSelf(ostream& os, vtkIndent indent)
{
  this->Superclass::PrintSelf(os, indent);
  os << indent << "Scalars: " << (this->GetScalars() ? this->GetScalars() : "(active)") << "\n"
     << indent << "Component: " << this->Component << "\n"
     << indent << "MergePoints: " << this->MergePoints << "\n"
     << indent << "FillValue: " << this->GetFillValue() << "\n"
     << indent << "Periodic: " << this->Periodic[0] << " " << this->Periodic[1] << " "
     << this->Periodic[2] << "\n";
}

void vtkScalarTopologyAlgorithm::SetScalars(const char* name)
{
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
  return this->GetInputArrayInformation(0)->Get(vtkDataObject::FIELD_NAME());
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
  const int association =
    this->GetInputArrayInformation(0)->Get(vtkDataObject::FIELD_ASSOCIATION());
  isotopo::InputOptions options;
  options.scalars.name = this->GetScalars() ? this->GetScalars() : "";
  // ParaView says "points" when nothing is chosen.
  options.scalars.onPoints = association != vtkDataObject::FIELD_ASSOCIATION_CELLS;
  options.scalars.onCells =
    association != vtkDataObject::FIELD_ASSOCIATION_POINTS || options.scalars.name.empty();
  options.scalars.component = this->Component;
  options.scalars.fillValues = this->FillValues;
  options.mergePoints = this->MergePoints;
  options.periodic = { this->Periodic[0] != 0, this->Periodic[1] != 0, this->Periodic[2] != 0 };
  return options;
}

const isotopo::Input& vtkScalarTopologyAlgorithm::Adapt(
  vtkDataObject* data, isotopo::Monitor& monitor)
{
  isotopo::Blocks blocks = isotopo::listBlocks(data);
  const std::vector<vtkMTimeType> version = isotopo::versionOf(data, blocks);
  const isotopo::InputOptions options = this->GetInputOptions();
  if (!this->Adapted || this->Adapted->Version != version ||
    this->Adapted->Options.tie() != options.tie())
  {
    this->ReleaseCache();
    this->Adapted = std::make_unique<InputCache>(
      InputCache{ version, options, isotopo::Input(std::move(blocks), options, monitor) });
  }
  return this->Adapted->Input;
}

void vtkScalarTopologyAlgorithm::ReleaseCache()
{
  this->Adapted.reset();
}
