#include "vtkFeatureAlgorithm.h"

#include "Pipeline/Announcements.h"
#include "Reading/FeatureInput.h"
#include "Writing/FeatureOutput.h"

#include <vtkFieldData.h>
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
  : vtkScalarTopologyAlgorithm(Joined(
      Joined({ VTK_POLY_DATA, VTK_TABLE, SameAsInput }, furtherOutputTypes), { VTK_POLY_DATA }))
{
  this->Declare(option::Kind, this->Kind);
  this->Declare(option::NumberOfFeatures, this->NumberOfFeatures);
  this->Declare(option::MinimumPersistence, this->MinimumPersistence);
  this->Declare(option::MinimumVolume, this->MinimumVolume);
  this->Declare(option::UseFloor, this->UseFloor);
  this->Declare(option::Floor, this->Floor);
  this->Declare(option::Region, this->Region);
  this->Declare(option::FeatureConnectivity, this->Connectivity);
  this->Declare(option::DrawOthers, this->DrawOthers);
  this->Declare(option::MemoryLimit, this->MemoryLimit);
}

vtkFeatureAlgorithm::~vtkFeatureAlgorithm() = default;

void vtkFeatureAlgorithm::PrintSelf(ostream& os, vtkIndent indent)
{
  this->Superclass::PrintSelf(os, indent);
  os << indent << "Statistics: " << this->Statistics.size() << " arrays\n"
     << indent << "Features: " << this->Features.size() << " ids\n";
}

vtkPolyData* vtkFeatureAlgorithm::GetSurfaces()
{
  return vtkPolyData::SafeDownCast(this->GetOutputDataObject(SURFACES));
}

vtkPolyData* vtkFeatureAlgorithm::GetOtherSurfaces()
{
  return vtkPolyData::SafeDownCast(this->GetOutputDataObject(this->GetNumberOfOutputPorts() - 1));
}

vtkTable* vtkFeatureAlgorithm::GetCatalog()
{
  return vtkTable::SafeDownCast(this->GetOutputDataObject(CATALOG));
}

vtkDataObject* vtkFeatureAlgorithm::GetLabels()
{
  return this->GetOutputDataObject(LABELS);
}

std::string vtkFeatureAlgorithm::GetSummary()
{
  vtkTable* catalog = this->GetNumberOfInputConnections(0) > 0 ? this->GetCatalog() : nullptr;
  vtkDataArray* peaks = catalog ? catalog->GetFieldData()->GetArray("NumberOfPeaks") : nullptr;
  if (!peaks)
  {
    return "";
  }
  const FeatureSettings settings{ this->Kind == PEAKS ? Upper : Lower, {},
    { this->NumberOfFeatures, this->MinimumPersistence } };
  return summarizeChoice(settings, catalog->GetNumberOfRows(),
    static_cast<VertexId>(peaks->GetComponent(0, 0)),
    catalog->GetFieldData()->GetArray("PersistenceThreshold")->GetComponent(0, 0),
    catalog->GetColumnByName("Step") != nullptr);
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
  FeatureSettings settings = settingsOf(
    { static_cast<api::FeatureKind>(this->Kind), this->NumberOfFeatures, this->MinimumPersistence,
      this->MinimumVolume, this->UseFloor ? std::optional(this->Floor) : std::nullopt,
      static_cast<api::FeatureRegion>(this->Region), static_cast<Adjacency>(this->Connectivity) });
  settings.statistics = this->Statistics;
  settings.drawn = this->Features;
  settings.drawsOthers = this->DrawOthers;
  return settings;
}

FeatureJob& vtkFeatureAlgorithm::GetJob(const Input& input)
{
  if (!this->Finder)
  {
    this->Finder = std::make_unique<FeatureJob>(featureSourceOf(input));
  }
  return *this->Finder;
}

FeatureJob* vtkFeatureAlgorithm::GetLargeJob(Monitor& monitor)
{
  const StoredField* stored = this->AdaptLarge(monitor);
  if (stored && !this->Finder)
  {
    this->Finder =
      std::make_unique<FeatureJob>(featureSourceOf(*stored, this->GetLargeFieldName()));
  }
  return stored ? this->Finder.get() : nullptr;
}

LabelledFeatures vtkFeatureAlgorithm::FindLarge(
  const FeatureSettings& settings, const Box& box, Monitor& monitor)
{
  if (!this->Found || this->FoundAt != this->GetMTime())
  {
    this->Found.reset();
    this->Found = std::make_unique<FoundFeatures>(this->Finder->find(settings, {}, monitor));
    this->FoundAt = this->GetMTime();
  }
  const ArrayPointer labels = newArray(VTK_INT, "FeatureId", box.vertexCount());
  this->Found->catalog.storedLabels->read(box, valuesOf<Index>(labels), monitor);
  return { *this->Found, labels };
}

InputOptions vtkFeatureAlgorithm::GetInputOptions()
{
  InputOptions options = this->Superclass::GetInputOptions();
  options.adjacency = static_cast<Adjacency>(this->Connectivity);
  options.keepsThinParts = true;
  options.needsCubes = true;
  options.needsSimplices = false;
  return options;
}

void vtkFeatureAlgorithm::ReleaseCache()
{
  this->Found.reset();
  this->Finder.reset();
  this->Superclass::ReleaseCache();
}

int vtkFeatureAlgorithm::RequestUpdateExtent(
  vtkInformation* request, vtkInformationVector** inputs, vtkInformationVector* outputs)
{
  const int result = this->Superclass::RequestUpdateExtent(request, inputs, outputs);
  this->RequestWithin(this->MemoryLimit, this->Statistics);
  return result;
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
