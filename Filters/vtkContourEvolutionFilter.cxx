#include "vtkContourEvolutionFilter.h"

#include "Adapt/EvolutionOutput.h"
#include "Distributed/IndexScheduler.h"

#include <vtkInformation.h>
#include <vtkInformationVector.h>
#include <vtkObjectFactory.h>
#include <vtkPolyData.h>
#include <vtkStreamingDemandDrivenPipeline.h>
#include <vtkTable.h>

#include <cmath>

using namespace isotopo;

namespace
{

std::array<double, 6> BoundsFrom(const double* box)
{
  return { box[0], box[1], box[2], box[3], box[4], box[5] };
}

using Pipeline = vtkStreamingDemandDrivenPipeline;

Span<const double> TimesOf(vtkInformation* input)
{
  return Span<const double>(
    input->Get(Pipeline::TIME_STEPS()), input->Length(Pipeline::TIME_STEPS()));
}

/// The last step that is not after `time`, or the first.
int StepAt(Span<const double> times, double time)
{
  return std::max(1,
           static_cast<int>(std::upper_bound(times.begin(), times.end(), time) - times.begin())) -
    1;
}

/// A step can be asked for only by its time.
void CheckTimes(Span<const double> times)
{
  for (std::size_t step = 1; step < times.size(); ++step)
  {
    if (!(times[step - 1] < times[step]))
    {
      throw Error("The times of the input do not ascend: step " + std::to_string(step) + " is at " +
        toText(times[step]) + ", and the one before at " + toText(times[step - 1]) +
        ". Have the reader ignore the file's times.");
    }
  }
}

const Grid& GridOf(const Input& input, int step)
{
  const Grid* grid = wholeGridOf(input.domain());
  if (!grid || grid->dimension() < 2)
  {
    throw Error("Step " + std::to_string(step) +
      " is not one whole 2D or 3D grid: it is a mesh or a line, or has gaps, several blocks or "
      "periodic axes. Fill the gaps, or apply Resample To Image first.");
  }
  return *grid;
}

}

struct vtkContourEvolutionFilter::IndexCache
{
  std::tuple<vtkAlgorithmOutput*, vtkMTimeType, int, std::string> Source;
  InputOptions Options;
  TimeIndex Records;
};

struct vtkContourEvolutionFilter::Answer
{
  /// What the window was made for: its steps, the least persistence and the box.
  std::tuple<int, int, double, std::optional<std::array<double, 6>>> Scope;
  Window Steps;
  vtkMTimeType Version = 0;
  Matches Found = {};
  Tracks Chosen = {};
};

vtkStandardNewMacro(vtkContourEvolutionFilter);

void vtkContourEvolutionFilter::PrintSelf(ostream& os, vtkIndent indent)
{
  this->Superclass::PrintSelf(os, indent);
  os << indent << "FirstStep: " << this->FirstStep << "\n"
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
     << indent << "Connectivity: " << this->Connectivity << "\n"
     << indent << "IndexDirectory: " << (this->IndexDirectory ? this->IndexDirectory : "(none)")
     << "\n"
     << indent << "Match: " << this->Match << "\n"
     << indent << "Position: " << this->Position << "\n";
}

vtkContourEvolutionFilter::vtkContourEvolutionFilter()
  : vtkScalarTopologyAlgorithm({ VTK_POLY_DATA, VTK_TABLE, VTK_POLY_DATA })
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
    this->GetInputConnection(0, 0), upstream->GetPipelineMTime(), stepCount, folder);
  if (!this->Indexed || this->Indexed->Source != source ||
    this->Indexed->Options.tie() != options.tie())
  {
    const auto warn = [this](const std::string& message) { vtkWarningMacro(<< message); };
    this->Answered.reset();
    this->Indexed = std::make_unique<IndexCache>(
      IndexCache{ source, options, TimeIndex(stepCount, options.connectivity, folder, warn) });
  }
  this->Indexed->Records.setDelegate(this->GetTeam() ? this->Scheduler->delegate() : nullptr);
  this->Indexed->Records.needBox(
    this->FirstStep, this->AvoidBox ? this->GetLastStepOf(stepCount) : None, BoundsFrom(this->Box));
}

void vtkContourEvolutionFilter::AddStep(int step, vtkDataObject* data, Monitor& monitor)
{
  const Input& input = this->Adapt(data, monitor);
  const Grid& grid = GridOf(input, step);
  monitor.reach(this->Indexed->Records.progress());
  this->Indexed->Records.addStep(step, grid, input.field(),
    this->AvoidBox ? std::optional(boxOfPoints(input, BoundsFrom(this->Box))) : std::nullopt,
    monitor);
}

/// Returns false if records were lost, and their steps have to be read again.
bool vtkContourEvolutionFilter::PrepareWindow(int stepCount, Monitor& monitor)
{
  const int last = this->GetLastStepOf(stepCount);
  const std::tuple scope(this->FirstStep, last, this->MinimumPersistence,
    this->AvoidBox ? std::optional(BoundsFrom(this->Box)) : std::nullopt);
  if (!this->Answered || this->Answered->Scope != scope)
  {
    this->Answered.reset();
    TimeIndex& index = this->Indexed->Records;
    if (std::vector<StepRecord> records = index.load(this->FirstStep, last, monitor);
        !records.empty())
    {
      this->Answered = std::make_unique<Answer>(Answer{
        scope, Window(index.settings(), std::move(records), this->MinimumPersistence, monitor) });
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

// Asked for no time, some temporal filters fail, and a cache passes off any step as the first.
int vtkContourEvolutionFilter::RequestUpdateExtent(
  vtkInformation* request, vtkInformationVector** inputs, vtkInformationVector* outputs)
{
  vtkInformation* info = inputs[0]->GetInformationObject(0);
  const int port = std::max(0, request->Get(vtkExecutive::FROM_OUTPUT_PORT()));
  if (const Span<const double> times = TimesOf(info);
      !times.empty() && !outputs->GetInformationObject(port)->Has(Pipeline::UPDATE_TIME_STEP()))
  {
    info->Set(
      Pipeline::UPDATE_TIME_STEP(), times[std::clamp(this->FirstStep, 0, countOf(times) - 1)]);
  }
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
  const Span<const double> times = TimesOf(info);
  this->CheckProperties(countOf(times));
  if (!this->GetRequestedTime())
  {
    CheckTimes(times);
    this->PrepareIndex(countOf(times));
  }
  vtkDataObject* data = vtkDataObject::GetData(info);
  vtkInformation* stamp = this->GetInputDataObject(0, 0)->GetInformation();
  const double time = this->GetRequestedTime().value_or(stamp->Has(vtkDataObject::DATA_TIME_STEP())
      ? stamp->Get(vtkDataObject::DATA_TIME_STEP())
      : NAN);
  const int current = times[StepAt(times, time)] == time ? StepAt(times, time) : None;
  TimeIndex& index = this->Indexed->Records;
  if (current != None && current == index.nextStep())
  {
    this->AddStep(current, data, monitor);
  }
  if (this->GetTeam())
  {
    this->Scheduler->work(*this->GetTeam(), &index, monitor);
  }
  if (index.nextStep() != None || !this->PrepareWindow(countOf(times), monitor))
  {
    this->RequestTime(times[index.nextStep()]);
    return;
  }
  this->PrepareAnswer();
  vtkInformation* wish = outputs->GetInformationObject(this->GetRequestingPort());
  const int shown = wish->Has(Pipeline::UPDATE_TIME_STEP())
    ? StepAt(times, wish->Get(Pipeline::UPDATE_TIME_STEP()))
    : this->FirstStep;
  if (current != shown)
  {
    this->RequestTime(times[shown]);
    return;
  }
  const Input& input = this->Adapt(data, monitor);
  if (GridOf(input, shown).extents() != index.settings().extents)
  {
    throw Error("The data has changed since it was indexed. Reload it.");
  }
  writeMatches(this->Answered->Found.list, vtkTable::GetData(outputs, MATCHES));
  writeTracks(
    this->Answered->Chosen, this->FirstStep, input, vtkPolyData::GetData(outputs, TRACKS));
  writeStepContours(this->Answered->Chosen, shown - this->FirstStep, input,
    vtkPolyData::GetData(outputs, CONTOUR), monitor);
}
