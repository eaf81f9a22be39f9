#include "vtkFeatureAlgorithm.h"

#include "Adapt/FeatureFinder.h"
#include "Pipeline/Announcements.h"

#include <vtkInformationVector.h>
#include <vtkPolyData.h>
#include <vtkTable.h>

using namespace isotopo;

namespace
{

std::vector<int> Joined(std::vector<int> first, const std::vector<int>& second)
{
  first.insert(first.end(), second.begin(), second.end());
  return first;
}

}

vtkFeatureAlgorithm::vtkFeatureAlgorithm(const std::vector<int>& furtherOutputTypes)
  : vtkScalarTopologyAlgorithm(
      Joined({ VTK_POLY_DATA, VTK_TABLE, SameAsInput }, furtherOutputTypes))
{
}

vtkFeatureAlgorithm::~vtkFeatureAlgorithm() = default;

void vtkFeatureAlgorithm::PrintSelf(ostream& os, vtkIndent indent)
{
  this->Superclass::PrintSelf(os, indent);
  os << indent << "Kind: " << this->Kind << "\n"
     << indent << "NumberOfFeatures: " << this->NumberOfFeatures << "\n"
     << indent << "MinimumPersistence: " << this->MinimumPersistence << "\n"
     << indent << "MinimumVolume: " << this->MinimumVolume << "\n"
     << indent << "UseFloor: " << this->UseFloor << "\n"
     << indent << "Floor: " << this->Floor << "\n"
     << indent << "Region: " << this->Region << "\n"
     << indent << "Statistics: " << this->Statistics.size() << " arrays\n"
     << indent << "Features: " << this->Features.size() << " ids\n";
}

vtkPolyData* vtkFeatureAlgorithm::GetSurfaces()
{
  return vtkPolyData::SafeDownCast(this->GetOutputDataObject(SURFACES));
}

vtkTable* vtkFeatureAlgorithm::GetCatalog()
{
  return vtkTable::SafeDownCast(this->GetOutputDataObject(CATALOG));
}

vtkDataObject* vtkFeatureAlgorithm::GetLabels()
{
  return this->GetOutputDataObject(LABELS);
}

void vtkFeatureAlgorithm::SetStatistics(const std::vector<std::string>& names)
{
  if (std::exchange(this->Statistics, names) != names)
  {
    this->Modified();
  }
}

void vtkFeatureAlgorithm::AddStatistic(const char* name)
{
  if (name && *name != '\0')
  {
    this->Statistics.emplace_back(name);
    this->Modified();
  }
}

void vtkFeatureAlgorithm::SetFeatures(const std::vector<int>& ids)
{
  if (std::exchange(this->Features, ids) != ids)
  {
    this->Modified();
  }
}

void vtkFeatureAlgorithm::AddFeature(int id)
{
  this->Features.push_back(id);
  this->Modified();
}

FeatureSettings vtkFeatureAlgorithm::GetFeatureSettings()
{
  CheckRange("Kind", this->Kind, PEAKS, PITS);
  CheckRange("Region", this->Region, CORE, BASIN);
  CheckRange("NumberOfFeatures", this->NumberOfFeatures, 0);
  CheckRange("MinimumPersistence", this->MinimumPersistence, 0);
  CheckRange("MinimumVolume", this->MinimumVolume, 0);
  if (this->UseFloor && std::isnan(this->Floor))
  {
    throw Error("Floor is NaN, but must be a number.");
  }
  return { this->Kind == PEAKS ? Upper : Lower,
    { this->NumberOfFeatures, this->MinimumPersistence, this->MinimumVolume,
      this->UseFloor ? std::optional(this->Floor) : std::nullopt,
      static_cast<RegionKind>(this->Region) },
    this->Statistics, this->Features };
}

FeatureFinder& vtkFeatureAlgorithm::GetFinder(vtkDataObject* data, Monitor& monitor)
{
  const Input& input = this->Adapt(data, monitor);
  if (!this->Finder)
  {
    this->Finder = std::make_unique<FeatureFinder>(input);
  }
  return *this->Finder;
}

InputOptions vtkFeatureAlgorithm::GetInputOptions()
{
  InputOptions options = this->Superclass::GetInputOptions();
  options.keepsThinParts = true;
  options.needsSimplices = false;
  return options;
}

void vtkFeatureAlgorithm::ReleaseCache()
{
  this->Finder.reset();
  this->Superclass::ReleaseCache();
}

int vtkFeatureAlgorithm::RequestInformation(
  vtkInformation* /*request*/, vtkInformationVector** inputs, vtkInformationVector* outputs)
{
  vtkInformation* input = inputs[0]->GetInformationObject(0);
  if (!this->MayHaveCellsAsVertices(input))
  {
    announceScalars(
      input, outputs->GetInformationObject(LABELS), this->GetScalars(), "FeatureId", VTK_INT);
  }
  return 1;
}
