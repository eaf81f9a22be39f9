#include "vtkContourEvolutionFilter.h"

#include "Jobs/Ranks.h"
#include "Pipeline/TimeSteps.h"
#include "Reading/SeriesReader.h"
#include "Writing/EvolutionOutput.h"

#include <vtkImageData.h>
#include <vtkInformation.h>
#include <vtkInformationVector.h>
#include <vtkObjectFactory.h>
#include <vtkPolyData.h>
#include <vtkStreamingDemandDrivenPipeline.h>
#include <vtkTable.h>

using namespace isotopo;

using Pipeline = vtkStreamingDemandDrivenPipeline;

struct vtkContourEvolutionFilter::IndexCache
{
  std::tuple<vtkAlgorithmOutput*, vtkMTimeType, int, std::string, int> Source;
  InputOptions Options;
  SeriesReader Reader;
  EvolutionJob Job;
  /// Of the answer that follows.
  vtkMTimeType Version = 0;
  Matches Found = {};
  Tracks Chosen = {};
};

vtkStandardNewMacro(vtkContourEvolutionFilter);

void vtkContourEvolutionFilter::PrintSelf(ostream& os, vtkIndent indent)
{
  this->Superclass::PrintSelf(os, indent);
  os << indent << "PiecesAtFirst: " << this->PiecesAtFirst[0] << " " << this->PiecesAtFirst[1]
     << "\n"
     << indent << "PiecesAtLast: " << this->PiecesAtLast[0] << " " << this->PiecesAtLast[1] << "\n"
     << indent << "Box: " << this->Box[0] << " " << this->Box[1] << " " << this->Box[2] << " "
     << this->Box[3] << " " << this->Box[4] << " " << this->Box[5] << "\n"
     << indent << "IndexDirectory: " << (this->IndexDirectory ? this->IndexDirectory : "(none)")
     << "\n";
}

vtkContourEvolutionFilter::vtkContourEvolutionFilter()
  : vtkScalarTopologyAlgorithm({ VTK_POLY_DATA, VTK_TABLE, VTK_POLY_DATA, VTK_IMAGE_DATA })
  , Scheduler(std::make_unique<IndexScheduler>())
{
  this->Declare(option::FirstStep, this->FirstStep);
  this->Declare(option::LastStep, this->LastStep);
  this->Declare(option::AvoidBoundary, this->AvoidBoundary);
  this->Declare(option::AvoidBox, this->AvoidBox);
  this->Declare(option::MinimumLifeSpan, this->MinimumLifeSpan);
  this->Declare(option::MinimumPersistence, this->MinimumPersistence);
  this->Declare(option::SeriesConnectivity, this->Connectivity);
  this->Declare(option::Match, this->Match);
  this->Declare(option::Position, this->Position);
  this->Declare(option::Follow, this->Follow);
  this->Declare(option::RankBy, this->RankBy);
  this->Declare(option::SimplifySteps, this->SimplifySteps);
}

vtkContourEvolutionFilter::~vtkContourEvolutionFilter()
{
  this->SetIndexDirectory(nullptr);
}

void vtkContourEvolutionFilter::AddStepConstraint(int step, int least, int most)
{
  this->StepConstraints.insert(this->StepConstraints.end(), { step, least, most });
  this->Modified();
}

void vtkContourEvolutionFilter::RemoveAllStepConstraints()
{
  this->SetStepConstraints({});
}

void vtkContourEvolutionFilter::SetStepConstraints(const std::vector<int>& triples)
{
  if (std::exchange(this->StepConstraints, triples) != triples)
  {
    this->Modified();
  }
}

InputOptions vtkContourEvolutionFilter::GetInputOptions()
{
  InputOptions options = this->Superclass::GetInputOptions();
  options.connectivity = this->Connectivity == CONVEX_HULL ? isotopo::Connectivity::ConvexHull
                                                           : isotopo::Connectivity::Simplicial;
  options.needsSimplices = this->Follow == CONTOURS;
  options.keepsThinParts = !options.needsSimplices;
  return options;
}

void vtkContourEvolutionFilter::CheckProperties(int stepCount)
{
  if (stepCount < 2)
  {
    throw Error("The input has fewer than two time steps. For a single step, use ContourTree.");
  }
  this->GetStepCounts().check(stepCount);
}

StepCounts vtkContourEvolutionFilter::GetStepCounts() const
{
  return { this->FirstStep, this->LastStep, { this->PiecesAtFirst[0], this->PiecesAtFirst[1] },
    { this->PiecesAtLast[0], this->PiecesAtLast[1] }, this->StepConstraints };
}

// Anything upstream that was modified may have changed any step.
void vtkContourEvolutionFilter::PrepareIndex(int stepCount)
{
  const InputOptions options = this->GetInputOptions();
  const std::string folder = this->IndexDirectory ? this->IndexDirectory : "";
  auto* upstream = vtkDemandDrivenPipeline::SafeDownCast(this->GetInputExecutive());
  const std::tuple source(
    this->GetInputConnection(0, 0), upstream->GetPipelineMTime(), stepCount, folder, this->Follow);
  if (!this->Indexed || this->Indexed->Source != source ||
    this->Indexed->Options.tie() != options.tie())
  {
    const auto warn = [this](const std::string& message) { vtkWarningMacro(<< message); };
    this->Indexed.reset(new IndexCache{ source, options, SeriesReader(options),
      { stepCount, static_cast<api::Follow>(this->Follow), options.connectivity, folder, warn } });
  }
  EvolutionJob& job = this->Indexed->Job;
  job.index().setDelegate(this->GetTeam() ? this->Scheduler->delegate() : nullptr);
  BoxBounds bounds{};
  std::copy_n(this->Box, bounds.size(), bounds.begin());
  job.setScope({ this->FirstStep, this->GetLastStepOf(stepCount),
    this->AvoidBox ? std::optional(bounds) : std::nullopt });
}

void vtkContourEvolutionFilter::PrepareAnswer()
{
  IndexCache& cache = *this->Indexed;
  if (cache.Version == this->GetMTime())
  {
    return;
  }
  const Window& window = cache.Job.window();
  const Query query{ this->GetStepCounts().within(window), this->AvoidBoundary, this->AvoidBox,
    this->MinimumLifeSpan };
  cache.Found = cache.Job.findRanked(query, static_cast<isotopo::RankBy>(this->RankBy));
  cache.Chosen = {};
  const std::vector<isotopo::Match>& matches = cache.Found.list;
  if (this->Match < countOf(matches))
  {
    cache.Chosen = followMatch(window, matches[this->Match], this->Position);
  }
  else if (this->Match > 0)
  {
    vtkWarningMacro(<< noteOnMissingMatch(this->Match, matches.size()));
  }
  cache.Version = this->GetMTime();
}

// The overview is an image, but has nothing in common with one that is the input.
int vtkContourEvolutionFilter::RequestInformation(
  vtkInformation* /*request*/, vtkInformationVector** inputs, vtkInformationVector* outputs)
{
  const int last = this->GetLastStepOf(countOf(timesOf(inputs[0]->GetInformationObject(0))));
  const std::array extent = { this->FirstStep, std::max(this->FirstStep, last), 0,
    Overview::LevelCount - 1, 0, 0 };
  vtkInformation* info = outputs->GetInformationObject(OVERVIEW);
  info->Set(Pipeline::WHOLE_EXTENT(), extent.data(), countOf(extent));
  info->Remove(vtkDataObject::ORIGIN());
  info->Remove(vtkDataObject::SPACING());
  info->Remove(vtkDataObject::DIRECTION());
  info->Remove(vtkDataObject::POINT_DATA_VECTOR());
  info->Remove(vtkDataObject::CELL_DATA_VECTOR());
  return 1;
}

// Only rank 0 has the overview. Unless they are told so, the others would run again without it.
int vtkContourEvolutionFilter::RequestData(
  vtkInformation* request, vtkInformationVector** inputs, vtkInformationVector* outputs)
{
  const int result = this->Superclass::RequestData(request, inputs, outputs);
  vtkDataObject::GetData(outputs, OVERVIEW)
    ->GetInformation()
    ->Set(vtkDataObject::ALL_PIECES_EXTENT(),
      outputs->GetInformationObject(OVERVIEW)->Get(Pipeline::WHOLE_EXTENT()), 6);
  return result;
}

int vtkContourEvolutionFilter::RequestUpdateExtent(
  vtkInformation* request, vtkInformationVector** inputs, vtkInformationVector* outputs)
{
  askForSomeStep(request, inputs[0]->GetInformationObject(0), outputs, this->FirstStep);
  return this->Superclass::RequestUpdateExtent(request, inputs, outputs);
}

// The ranks share the steps, and not each step's grid. So each step passes through rank 0.
void vtkContourEvolutionFilter::ExecuteDistributed(
  vtkInformationVector** /*inputs*/, vtkInformationVector* /*outputs*/, Monitor& /*monitor*/)
{
  throw NeedsWholeInput("");
}

void vtkContourEvolutionFilter::Assist(Monitor& monitor)
{
  this->Scheduler->work(*this->GetTeam(), nullptr, monitor);
}

// Each call sees one step, and asks for the next that it needs: those that the index lacks, and at
// last the one to show.
void vtkContourEvolutionFilter::Execute(
  vtkInformationVector** inputs, vtkInformationVector* outputs, Monitor& monitor)
{
  vtkInformation* info = inputs[0]->GetInformationObject(0);
  const Span<const double> times = timesOf(info);
  this->CheckProperties(countOf(times));
  if (!this->GetRequestedTime())
  {
    checkTimes(times);
    this->PrepareIndex(countOf(times));
  }
  vtkDataObject* data = vtkDataObject::GetData(info);
  const int current = stepOf(this->GetInputDataObject(0, 0), times, this->GetRequestedTime());
  EvolutionJob& job = this->Indexed->Job;
  if (current != None && current == job.nextStep())
  {
    job.addStep(current,
      this->Indexed->Reader.describe(current, this->Adapt(data, monitor), monitor), monitor);
  }
  if (this->GetTeam())
  {
    this->Scheduler->work(*this->GetTeam(), &job.index(), monitor);
  }
  if (!job.prepare(this->MinimumPersistence, this->SimplifySteps, monitor))
  {
    this->RequestTime(times[job.nextStep()]);
    return;
  }
  this->PrepareAnswer();
  const int shown =
    wantedStep(outputs->GetInformationObject(this->GetRequestingPort()), times, this->FirstStep);
  if (current != shown)
  {
    this->RequestTime(times[shown]);
    return;
  }
  if (!this->WriteOutputs(shown, this->Adapt(data, monitor), outputs, monitor))
  {
    this->RequestTime(times[job.nextStep()]);
  }
}

/// Returns false if the step's record was lost, and has to be computed again.
bool vtkContourEvolutionFilter::WriteOutputs(
  int step, const Input& input, vtkInformationVector* outputs, Monitor& monitor)
{
  IndexCache& answer = *this->Indexed;
  answer.Job.checkShown(answer.Reader.describe(step, input, monitor));
  const Window& window = answer.Job.window();
  const IndexSettings& settings = window.settings();
  std::optional<Tracks> seeded;
  if (settings.type == TreeType::Contour && window.record(0).slice.isSimplified())
  {
    const std::optional<Graph> tree = answer.Job.treeOf(step, monitor);
    if (!tree)
    {
      return false;
    }
    seeded = seedContours(answer.Chosen, window, step - this->FirstStep, *tree);
  }
  writeMatches(answer.Found.list, vtkTable::GetData(outputs, MATCHES));
  writeTracks(
    answer.Chosen, settings, this->FirstStep, input, vtkPolyData::GetData(outputs, TRACKS));
  writeOverview(
    answer.Job.overview(monitor), this->FirstStep, vtkImageData::GetData(outputs, OVERVIEW));
  writeStepContours(seeded ? *seeded : answer.Chosen, settings.type, step - this->FirstStep, input,
    vtkPolyData::GetData(outputs, CONTOUR), monitor);
  return true;
}
