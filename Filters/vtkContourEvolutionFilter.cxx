#include "vtkContourEvolutionFilter.h"

#include "Adapt/EvolutionOutput.h"
#include "Adapt/WindowSource.h"
#include "Distributed/IndexScheduler.h"
#include "Evolution/Ranking.h"
#include "Pipeline/TimeSteps.h"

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
  WindowSource Windows;
};

struct vtkContourEvolutionFilter::Answer
{
  /// Of the window, and of each step before they are joined.
  using Thresholds = std::pair<double, double>;

  Answer(std::shared_ptr<const WindowGraphs> graphs, const Thresholds& thresholds, Monitor& monitor)
    : Simplification(thresholds)
    , Steps(std::move(graphs), thresholds.first, monitor)
    , Measures(this->Steps)
    , Counts(surveyWindow(this->Steps, monitor))
  {
  }

  Thresholds Simplification;
  Window Steps;
  Ranking Measures;
  Overview Counts;
  vtkMTimeType Version = 0;
  Matches Found;
  Tracks Chosen;
};

vtkStandardNewMacro(vtkContourEvolutionFilter);

void vtkContourEvolutionFilter::PrintSelf(ostream& os, vtkIndent indent)
{
  this->Superclass::PrintSelf(os, indent);
  os << indent << "Follow: " << this->Follow << "\n"
     << indent << "RankBy: " << this->RankBy << "\n"
     << indent << "FirstStep: " << this->FirstStep << "\n"
     << indent << "LastStep: " << this->LastStep << "\n"
     << indent << "PiecesAtFirst: " << this->PiecesAtFirst[0] << " " << this->PiecesAtFirst[1]
     << "\n"
     << indent << "PiecesAtLast: " << this->PiecesAtLast[0] << " " << this->PiecesAtLast[1] << "\n"
     << indent << "AvoidBoundary: " << this->AvoidBoundary << "\n"
     << indent << "AvoidBox: " << this->AvoidBox << "\n"
     << indent << "Box: " << this->Box[0] << " " << this->Box[1] << " " << this->Box[2] << " "
     << this->Box[3] << " " << this->Box[4] << " " << this->Box[5] << "\n"
     << indent << "MinimumLifeSpan: " << this->MinimumLifeSpan << "\n"
     << indent << "MinimumPersistence: " << this->MinimumPersistence << "\n"
     << indent << "SimplifySteps: " << this->SimplifySteps << "\n"
     << indent << "Connectivity: " << this->Connectivity << "\n"
     << indent << "IndexDirectory: " << (this->IndexDirectory ? this->IndexDirectory : "(none)")
     << "\n"
     << indent << "Match: " << this->Match << "\n"
     << indent << "Position: " << this->Position << "\n";
}

vtkContourEvolutionFilter::vtkContourEvolutionFilter()
  : vtkScalarTopologyAlgorithm({ VTK_POLY_DATA, VTK_TABLE, VTK_POLY_DATA, VTK_IMAGE_DATA })
  , Scheduler(std::make_unique<IndexScheduler>())
{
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
  CheckRange("FirstStep", this->FirstStep, 0, stepCount - 2);
  CheckRange("LastStep, which comes after FirstStep,",
    this->LastStep == -1 ? stepCount - 1 : this->LastStep, this->FirstStep + 1, stepCount - 1);
  CheckRange("MinimumLifeSpan", this->MinimumLifeSpan, 0);
  CheckRange("MinimumPersistence", this->MinimumPersistence, 0);
  CheckRange("Connectivity", this->Connectivity, SIMPLICIAL, CONVEX_HULL);
  CheckRange("Follow", this->Follow, CONTOURS, REGIONS_BELOW);
  CheckRange("RankBy", this->RankBy, WIDTH, LIFE_SPAN);
  CheckRange("Match", this->Match, 0);
  CheckRange("Position", this->Position, 0, 1);
  if (this->StepConstraints.size() % 3 != 0)
  {
    throw Error("StepConstraints needs three numbers for each: the step, the least and the most.");
  }
  const auto checkPieces = [](const std::string& name, const int* range) {
    CheckRange(("The least of " + name).c_str(), range[0], 0);
    CheckRange(("The most of " + name + ", unless it is -1,").c_str(),
      range[1] == -1 ? range[0] : range[1], range[0]);
  };
  checkPieces("PiecesAtFirst", this->PiecesAtFirst);
  checkPieces("PiecesAtLast", this->PiecesAtLast);
  for (std::size_t i = 0; i < this->StepConstraints.size(); i += 3)
  {
    CheckRange("A step in StepConstraints", this->StepConstraints[i], this->FirstStep,
      this->GetLastStepOf(stepCount));
    checkPieces("StepConstraints", &this->StepConstraints[i + 1]);
  }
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
    const TreeType type =
      std::array{ TreeType::Contour, TreeType::Split, TreeType::Join }[this->Follow];
    this->Answered.reset();
    this->Indexed = std::make_unique<IndexCache>(
      IndexCache{ source, options, WindowSource(stepCount, type, options, folder, warn) });
  }
  WindowSource& windows = this->Indexed->Windows;
  windows.index().setDelegate(this->GetTeam() ? this->Scheduler->delegate() : nullptr);
  BoxBounds bounds{};
  std::copy_n(this->Box, bounds.size(), bounds.begin());
  if (windows.setScope({ this->FirstStep, this->GetLastStepOf(stepCount),
        this->AvoidBox ? std::optional(bounds) : std::nullopt }))
  {
    this->Answered.reset();
  }
}

/// Returns false if records were lost, and their steps have to be read again.
bool vtkContourEvolutionFilter::PrepareWindow(Monitor& monitor)
{
  const Answer::Thresholds thresholds(
    this->MinimumPersistence, this->SimplifySteps ? this->MinimumPersistence : 0);
  if (!this->Answered || this->Answered->Simplification != thresholds)
  {
    this->Answered.reset();
    if (std::shared_ptr<const WindowGraphs> graphs =
          this->Indexed->Windows.graphs(thresholds.second, monitor))
    {
      this->Answered = std::make_unique<Answer>(std::move(graphs), thresholds, monitor);
    }
  }
  return this->Answered != nullptr;
}

void vtkContourEvolutionFilter::PrepareAnswer()
{
  if (this->Answered->Version == this->GetMTime())
  {
    return;
  }
  const Window& window = this->Answered->Steps;
  Query query{ { { 0, this->PiecesAtFirst[0], this->PiecesAtFirst[1] },
                 { window.stepCount() - 1, this->PiecesAtLast[0], this->PiecesAtLast[1] } },
    this->AvoidBoundary, this->AvoidBox, this->MinimumLifeSpan };
  for (auto triple = this->StepConstraints.begin(); triple != this->StepConstraints.end();
       triple += 3)
  {
    query.constraints.push_back({ triple[0] - this->FirstStep, triple[1], triple[2] });
  }
  this->Answered->Found = window.find(query);
  this->Answered->Measures.apply(
    this->Answered->Found.list, static_cast<isotopo::RankBy>(this->RankBy));
  this->Answered->Chosen = {};
  const std::vector<isotopo::Match>& matches = this->Answered->Found.list;
  if (this->Match < countOf(matches))
  {
    this->Answered->Chosen = followMatch(window, matches[this->Match], this->Position);
  }
  else if (this->Match > 0)
  {
    vtkWarningMacro(<< "Match is " << this->Match << ", but there are only " << matches.size()
                    << " matches.");
  }
  this->Answered->Version = this->GetMTime();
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
  WindowSource& windows = this->Indexed->Windows;
  if (current != None && current == windows.nextStep())
  {
    windows.addStep(current, this->Adapt(data, monitor), monitor);
  }
  if (this->GetTeam())
  {
    this->Scheduler->work(*this->GetTeam(), &windows.index(), monitor);
  }
  if (windows.nextStep() != None || !this->PrepareWindow(monitor))
  {
    this->RequestTime(times[windows.nextStep()]);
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
    this->RequestTime(times[windows.nextStep()]);
  }
}

/// Returns false if the step's record was lost, and has to be computed again.
bool vtkContourEvolutionFilter::WriteOutputs(
  int step, const Input& input, vtkInformationVector* outputs, Monitor& monitor)
{
  this->Indexed->Windows.checkShown(step, input);
  const Answer& answer = *this->Answered;
  const IndexSettings& settings = answer.Steps.settings();
  std::optional<Tracks> seeded;
  if (settings.type == TreeType::Contour && answer.Steps.record(0).slice.isSimplified())
  {
    const std::optional<Graph> tree = this->Indexed->Windows.treeOf(step, monitor);
    if (!tree)
    {
      return false;
    }
    seeded = seedContours(answer.Chosen, answer.Steps, step - this->FirstStep, *tree);
  }
  writeMatches(answer.Found.list, vtkTable::GetData(outputs, MATCHES));
  writeTracks(
    answer.Chosen, settings, this->FirstStep, input, vtkPolyData::GetData(outputs, TRACKS));
  writeOverview(answer.Counts, this->FirstStep, vtkImageData::GetData(outputs, OVERVIEW));
  writeStepContours(seeded ? *seeded : answer.Chosen, settings.type, step - this->FirstStep, input,
    vtkPolyData::GetData(outputs, CONTOUR), monitor);
  return true;
}
