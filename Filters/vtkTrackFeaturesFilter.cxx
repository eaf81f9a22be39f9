#include "vtkTrackFeaturesFilter.h"

#include "Parallel/RankInput.h"
#include "Pipeline/LargeInput.h"
#include "Pipeline/TimeSteps.h"
#include "Reading/SeriesReader.h"
#include "Writing/TableOutput.h"
#include "Writing/TrackOutput.h"

#include <vtkDemandDrivenPipeline.h>
#include <vtkInformationVector.h>
#include <vtkObjectFactory.h>
#include <vtkPolyData.h>
#include <vtkTable.h>

using namespace isotopo;

struct vtkTrackFeaturesFilter::SeriesCache
{
  std::tuple<vtkAlgorithmOutput*, vtkMTimeType, int, int> Source;
  InputOptions Options;
  FeatureSettings Settings;
  FeatureSeries Steps;
  /// Of the last step that was added, unless it is AMR; beyond memory, its extents.
  std::optional<std::pair<Digest, std::vector<VertexId>>> Cells = {};
  /// Once a step had to be gathered on rank 0, all are.
  bool IsGathered = false;
  /// Of the tracks, and of the tables that are made of them.
  vtkMTimeType Version = 0;
  vtkNew<vtkTable> Catalog = {}, Events = {};
  vtkNew<vtkPolyData> Tracks = {}, Chart = {};

  /// `input` is null beyond memory.
  void Add(const Input* input, FeatureJob& job, double time, Monitor& monitor)
  {
    const Index step = this->Steps.nextStep();
    const Digest cells = job.source().isAdaptive || !input ? Digest{} : digestOfCells(*input);
    const auto extents =
      input ? std::vector<VertexId>() : job.source().stored->layout()->tiling().extents();
    const std::pair own(cells, extents);
    if (std::exchange(this->Cells, own) != own && step > this->Steps.firstStep())
    {
      refuseChangeOfCells(step, step - 1);
    }
    this->Steps.addStep(job, this->Settings, time, monitor);
  }

  /// All that the steps' catalogs depend on.
  auto Tie() const
  {
    const FeatureOptions& own = this->Settings.options;
    return std::tuple_cat(this->Options.tie(),
      std::tie(this->Source, this->Settings.side, this->Settings.statistics, own.count,
        own.minimumPersistence, own.minimumVolume, own.floor, own.region));
  }
};

vtkStandardNewMacro(vtkTrackFeaturesFilter);

vtkTrackFeaturesFilter::vtkTrackFeaturesFilter()
  : vtkFeatureAlgorithm({ VTK_POLY_DATA, VTK_TABLE, VTK_POLY_DATA })
{
  this->Declare(option::FirstStep, this->FirstStep);
  this->Declare(option::LastStep, this->LastStep);
  this->Declare(option::MinimumOverlap, this->MinimumOverlap);
  this->Declare(option::MaximumDistance, this->MaximumDistance);
  this->Declare(option::MaximumGap, this->MaximumGap);
  this->Declare(option::MinimumLifeSpan, this->MinimumLifeSpan);
}

vtkTrackFeaturesFilter::~vtkTrackFeaturesFilter() = default;

void vtkTrackFeaturesFilter::PrintSelf(ostream& os, vtkIndent indent)
{
  this->Superclass::PrintSelf(os, indent);
  os << indent << "TrackIds: " << this->TrackIds.size() << " ids\n";
}

void vtkTrackFeaturesFilter::SetTrackIds(const std::vector<int>& ids)
{
  if (std::exchange(this->TrackIds, ids) != ids)
  {
    this->Modified();
  }
}

void vtkTrackFeaturesFilter::AddTrackId(int id)
{
  this->TrackIds.push_back(id);
  this->Modified();
}

vtkPolyData* vtkTrackFeaturesFilter::GetTracks()
{
  return vtkPolyData::SafeDownCast(this->GetOutputDataObject(TRACKS));
}

vtkTable* vtkTrackFeaturesFilter::GetEvents()
{
  return vtkTable::SafeDownCast(this->GetOutputDataObject(EVENTS));
}

int vtkTrackFeaturesFilter::RequestUpdateExtent(
  vtkInformation* request, vtkInformationVector** inputs, vtkInformationVector* outputs)
{
  askForSomeStep(request, inputs[0]->GetInformationObject(0), outputs, this->FirstStep);
  return this->Superclass::RequestUpdateExtent(request, inputs, outputs);
}

/// At the start of an update, checks the properties, and drops the steps if they are out of date.
void vtkTrackFeaturesFilter::Prepare(vtkInformation* input)
{
  if (this->GetRequestedTime())
  {
    return;
  }
  const Span<const double> times = timesOf(input);
  if (times.size() < 2)
  {
    throw Error("The input has fewer than two time steps. For a single step, use FindFeatures.");
  }
  checkTimes(times);
  const int last = this->LastStep == -1 ? countOf(times) - 1 : this->LastStep;
  checkRange("FirstStep", this->FirstStep, 0, countOf(times) - 1);
  checkRange("LastStep", last, this->FirstStep, countOf(times) - 1);
  auto* upstream = vtkDemandDrivenPipeline::SafeDownCast(this->GetInputExecutive());
  std::unique_ptr<SeriesCache> fresh(new SeriesCache{
    { this->GetInputConnection(0, 0), upstream->GetPipelineMTime(), this->FirstStep, last },
    this->GetInputOptions(), this->GetFeatureSettings(), FeatureSeries(this->FirstStep, last) });
  // A run that was cut short may have left the ranks with different steps, so it starts anew.
  const bool isStale = !this->Read || this->Read->Tie() != fresh->Tie() ||
    (this->Read->Version == 0 && !this->Read->IsGathered);
  if (this->GetTeam() ? this->GetTeam()->any(isStale) : isStale)
  {
    this->Read = std::move(fresh);
  }
}

void vtkTrackFeaturesFilter::Execute(
  vtkInformationVector** inputs, vtkInformationVector* outputs, Monitor& monitor)
{
  if (!this->GetTeam())
  {
    this->Prepare(inputs[0]->GetInformationObject(0));
  }
  this->Advance(inputs[0]->GetInformationObject(0), outputs, nullptr, monitor);
}

void vtkTrackFeaturesFilter::ExecuteDistributed(
  vtkInformationVector** inputs, vtkInformationVector* outputs, Monitor& monitor)
{
  vtkInformation* input = inputs[0]->GetInformationObject(0);
  this->Prepare(input);
  if (this->Read->IsGathered)
  {
    throw NeedsWholeInput("");
  }
  try
  {
    this->Advance(
      input, outputs, &this->AdaptPiece(vtkDataObject::GetData(input), monitor), monitor);
  }
  catch (const NeedsWholeInput&)
  {
    this->Read->IsGathered = true;
    this->Read->Steps = FeatureSeries(this->FirstStep, this->Read->Steps.lastStep());
    this->Read->Version = 0;
    throw;
  }
}

// Each call sees one step, and asks for the next that it needs: each step to track, and at last the
// one to show.
void vtkTrackFeaturesFilter::Advance(
  vtkInformation* input, vtkInformationVector* outputs, RankInput* piece, Monitor& monitor)
{
  const Span<const double> times = timesOf(input);
  vtkDataObject* data = vtkDataObject::GetData(input);
  vtkDataObject* labels = vtkDataObject::GetData(outputs, LABELS);
  const auto read = [&](Monitor& own) -> std::pair<const Input*, FeatureJob*> {
    if (FeatureJob* large = piece ? nullptr : this->GetLargeJob(own))
    {
      return { nullptr, large };
    }
    const Input& step = piece ? piece->input() : this->Adapt(data, own);
    return std::pair(&step, piece ? &piece->features() : &this->GetJob(step));
  };
  int current = stepOf(this->GetInputDataObject(0, 0), times, this->GetRequestedTime());
  if (piece)
  {
    unpack(this->GetTeam()->broadcast(pack(current)), current);
  }
  SeriesCache& cache = *this->Read;
  if (current != None && current == cache.Steps.nextStep())
  {
    monitor.reach(cache.Steps.progress());
    Monitor quiet = monitor.withoutProgress();
    const auto [step, job] = read(quiet);
    cache.Add(step, *job, times[current], quiet);
  }
  const bool isComplete = cache.Steps.nextStep() == None;
  const int shown =
    wantedStep(outputs->GetInformationObject(this->GetRequestingPort()), times, this->FirstStep);
  if (!isComplete || current != shown)
  {
    // The labels of a gathered input go back to the ranks after each call.
    labels->ShallowCopy(data);
    this->RequestTime(times[isComplete ? shown : cache.Steps.nextStep()]);
    return;
  }
  if (cache.Version != this->GetMTime())
  {
    cache.Steps.track(
      { this->MinimumOverlap, this->MaximumDistance, this->MinimumLifeSpan, this->MaximumGap },
      monitor);
    writeTrackCatalog(cache.Steps, cache.Catalog, cache.Tracks);
    writeTable(cache.Steps.events(), cache.Events);
    writeTrackChart(cache.Steps, cache.Chart);
    cache.Version = this->GetMTime();
  }
  if (!piece || this->GetTeam()->isRoot())
  {
    vtkTable::GetData(outputs, CATALOG)->ShallowCopy(cache.Catalog);
    vtkPolyData::GetData(outputs, TRACKS)->ShallowCopy(cache.Tracks);
    vtkTable::GetData(outputs, EVENTS)->ShallowCopy(cache.Events);
    vtkPolyData::GetData(outputs, CHART)->ShallowCopy(cache.Chart);
  }
  const auto [step, job] = read(monitor);
  const Box box = step ? Box() : this->GetBoxToLabel(outputs, LABELS);
  const auto find = [&, isLarge = !step, job = job](const FeatureSettings& settings) {
    return isLarge ? this->FindLarge(settings, box, monitor)
                   : findLabelled(*job, settings, monitor);
  };
  std::vector<ArrayPointer> arrays =
    writeTrackedStep(cache.Steps, shown, find, this->GetFeatureSettings(), this->TrackIds,
      { vtkPolyData::GetData(outputs, SURFACES), vtkPolyData::GetData(outputs, OTHER_SURFACES) });
  for (ArrayPointer& array : arrays)
  {
    array = piece ? piece->withGhosts(array) : array;
  }
  step ? writeLabels(data, *step, arrays, labels) : writeBox(this, box, arrays, labels);
}
