#include "vtkIsoTopologyAlgorithm.h"

#include "Adapt/Scalars.h"
#include "Base/Monitor.h"
#include "Parallel/Gather.h"
#include "Parallel/MpiTeam.h"

#include <vtkCallbackCommand.h>
#include <vtkCompositeDataPipeline.h>
#include <vtkDataObjectTypes.h>
#include <vtkErrorCode.h>
#include <vtkInformation.h>
#include <vtkInformationVector.h>
#include <vtkMultiProcessController.h>
#include <vtkObjectFactory.h>

namespace
{

class IsoTopologyPipeline : public vtkCompositeDataPipeline
{
public:
  static IsoTopologyPipeline* New() { VTK_STANDARD_NEW_BODY(IsoTopologyPipeline); }

protected:
  using vtkCompositeDataPipeline::ForwardUpstream;
  int ForwardUpstream(vtkInformation* request) override
  {
    return vtkIsoTopologyAlgorithm::ProceedAfterUpstream(
      this, request, this->vtkCompositeDataPipeline::ForwardUpstream(request));
  }
};

/// The executive follows a failure with a dump of the request, which would bury our message.
void SilenceNextError(vtkExecutive* executive)
{
  vtkNew<vtkCallbackCommand> silence;
  silence->SetClientData(silence.Get());
  silence->SetCallback([](vtkObject* caller, unsigned long, void* self, void*) {
    caller->RemoveObserver(static_cast<vtkCommand*>(self));
  });
  executive->AddObserver(vtkCommand::ErrorEvent, silence);
}

/// A copy of a port's information with other data.
vtkSmartPointer<vtkInformation> WithData(vtkInformation* info, vtkDataObject* data)
{
  auto copy = vtkSmartPointer<vtkInformation>::New();
  copy->Copy(info);
  copy->Set(vtkDataObject::DATA_OBJECT(), data);
  return copy;
}

}

struct vtkIsoTopologyAlgorithm::RankState
{
  isotopo::MpiTeam Team;
  std::optional<isotopo::GatheredInput> Gathered = {};
  bool HasNotedGathering = false;
};

vtkIsoTopologyAlgorithm::vtkIsoTopologyAlgorithm(std::vector<int> outputTypes)
  : Controller(vtkMultiProcessController::GetGlobalController())
  , OutputTypes(std::move(outputTypes))
{
  this->vtkAlgorithm::SetNumberOfOutputPorts(isotopo::countOf(this->OutputTypes));
}

vtkIsoTopologyAlgorithm::~vtkIsoTopologyAlgorithm() = default;

void vtkIsoTopologyAlgorithm::SetController(vtkMultiProcessController* controller)
{
  if (this->Controller != controller)
  {
    this->ReleaseCache();
    this->Ranks.reset();
    this->Controller = controller;
    this->Modified();
  }
}

vtkMultiProcessController* vtkIsoTopologyAlgorithm::GetController()
{
  return this->Controller;
}

isotopo::Team* vtkIsoTopologyAlgorithm::GetTeam()
{
  if (!this->Ranks && this->Controller && this->Controller->GetNumberOfProcesses() > 1)
  {
    this->Ranks = std::make_unique<RankState>(RankState{ isotopo::MpiTeam(this->Controller) });
  }
  return this->Ranks ? &this->Ranks->Team : nullptr;
}

bool vtkIsoTopologyAlgorithm::HasGatheredGlobalIds()
{
  return this->Ranks && this->Ranks->Gathered && this->Ranks->Gathered->hasGlobalIds();
}

void vtkIsoTopologyAlgorithm::PrintSelf(ostream& os, vtkIndent indent)
{
  this->Superclass::PrintSelf(os, indent);
  os << indent << "NumberOfThreads: " << this->NumberOfThreads << "\n";
}

void vtkIsoTopologyAlgorithm::CheckRange(const char* name, double value, double least, double most)
{
  using isotopo::toText;
  if (!(value >= least && (value <= most || most == VTK_DOUBLE_MAX)))
  {
    throw isotopo::Error(std::string(name) + " is " + toText(value) + ", but must be " +
      (most == VTK_DOUBLE_MAX ? "at least " + toText(least)
                              : "from " + toText(least) + " to " + toText(most)) +
      ".");
  }
}

int vtkIsoTopologyAlgorithm::ComputePipelineMTime(vtkInformation* request,
  vtkInformationVector** inputs, vtkInformationVector* outputs, int port, vtkMTimeType* time)
{
  if (std::exchange(this->Interrupted, false))
  {
    this->SetAbortExecute(0);
    this->Modified();
  }
  return this->Superclass::ComputePipelineMTime(request, inputs, outputs, port, time);
}

vtkExecutive* vtkIsoTopologyAlgorithm::CreateDefaultExecutive()
{
  return IsoTopologyPipeline::New();
}

int vtkIsoTopologyAlgorithm::ProceedAfterUpstream(
  vtkExecutive* executive, vtkInformation* request, int result)
{
  auto* self = vtkIsoTopologyAlgorithm::SafeDownCast(executive->GetAlgorithm());
  const bool beginsRun = request->Has(vtkCompositeDataPipeline::REQUEST_UPDATE_EXTENT());
  if (!self || !(beginsRun || request->Has(vtkCompositeDataPipeline::REQUEST_DATA())))
  {
    return result;
  }
  self->InputHasFailed = result == 0 || (self->InputHasFailed && !beginsRun);
  return 1;
}

int vtkIsoTopologyAlgorithm::FillOutputPortInformation(int port, vtkInformation* info)
{
  const int type = this->OutputTypes[port];
  info->Set(vtkDataObject::DATA_TYPE_NAME(),
    vtkDataObjectTypes::GetClassNameFromTypeId(type == SameAsInput ? VTK_DATA_OBJECT : type));
  return 1;
}

int vtkIsoTopologyAlgorithm::RequestDataObject(
  vtkInformation* /*request*/, vtkInformationVector** inputs, vtkInformationVector* outputs)
{
  vtkDataObject* input = vtkDataObject::GetData(inputs[0]);
  for (int port = 0; input && port < this->GetNumberOfOutputPorts(); ++port)
  {
    vtkDataObject* output = vtkDataObject::GetData(outputs, port);
    if (this->OutputTypes[port] == SameAsInput &&
      (!output || strcmp(output->GetClassName(), input->GetClassName()) != 0))
    {
      outputs->GetInformationObject(port)->Set(
        vtkDataObject::DATA_OBJECT(), vtkSmartPointer<vtkDataObject>::Take(input->NewInstance()));
    }
  }
  return input ? 1 : 0;
}

// Topology is global: a part of the grid that a downstream filter asks for would give a wrong
// graph.
int vtkIsoTopologyAlgorithm::RequestUpdateExtent(
  vtkInformation* /*request*/, vtkInformationVector** inputs, vtkInformationVector* /*outputs*/)
{
  using Pipeline = vtkStreamingDemandDrivenPipeline;
  vtkInformation* info = inputs[0]->GetInformationObject(0);
  if (this->NextTime)
  {
    info->Set(Pipeline::UPDATE_TIME_STEP(), *this->NextTime);
  }
  if (info->Has(Pipeline::WHOLE_EXTENT()))
  {
    info->Set(Pipeline::UPDATE_EXTENT(), info->Get(Pipeline::WHOLE_EXTENT()), 6);
  }
  return 1;
}

int vtkIsoTopologyAlgorithm::RequestData(
  vtkInformation* request, vtkInformationVector** inputs, vtkInformationVector* outputs)
{
  this->RequestingPort = std::max(0, request->Get(vtkExecutive::FROM_OUTPUT_PORT()));
  this->CurrentTime = std::exchange(this->NextTime, std::nullopt);
  const isotopo::Outcome outcome = this->ExecuteSafely(inputs, outputs);
  const bool failed = outcome.kind == isotopo::Outcome::Failed;
  this->Interrupted = outcome.kind == isotopo::Outcome::Aborted;
  this->NextTime = failed || this->Interrupted ? std::nullopt : this->NextTime;
  this->NumberOfBytesSent =
    this->Ranks ? static_cast<vtkIdType>(this->Ranks->Team.takeByteCount()) : 0;
  // An input that fails has said why itself.
  if (!std::exchange(this->InputHasFailed, false) && failed &&
    (!this->Ranks || this->Ranks->Team.isRoot()))
  {
    this->ReportError(outcome.message);
  }
  request->Set(vtkStreamingDemandDrivenPipeline::CONTINUE_EXECUTING(), this->NextTime ? 1 : 0);
  this->ErrorCode =
    failed ? vtkErrorCode::UserError : vtkErrorCode::NoError; // The setter would modify us.
  if (failed || this->Interrupted)
  {
    this->Discard(outputs);
  }
  if (failed && vtkObject::GetGlobalWarningDisplay())
  {
    SilenceNextError(this->GetExecutive());
  }
  return failed ? 0 : 1;
}

isotopo::Outcome vtkIsoTopologyAlgorithm::ExecuteSafely(
  vtkInformationVector** inputs, vtkInformationVector* outputs)
{
  using isotopo::Outcome;
  isotopo::Monitor monitor([this](double fraction) {
    this->UpdateProgress(fraction);
    return this->GetAbortExecute() == 0;
  });
  Outcome outcome;
  try
  {
    const int usual = this->GetTeam() ? this->Ranks->Team.fairThreadCount() : 0;
    if (this->InputHasFailed)
    {
      throw isotopo::Error("The input has failed to update; see that rank's own error.");
    }
    CheckRange("NumberOfThreads", this->NumberOfThreads, 0);
    monitor.reach(0.01);
    isotopo::withThreads(this->NumberOfThreads > 0 ? this->NumberOfThreads : usual, [&] {
      if (this->Ranks)
      {
        this->ExecuteOnAllRanks(inputs, outputs, monitor);
      }
      else
      {
        this->Execute(inputs, outputs, monitor);
      }
    });
  }
  catch (const isotopo::TeamStopped& stop)
  {
    return stop.outcome;
  }
  catch (const isotopo::Aborted&)
  {
    outcome.kind = Outcome::Aborted;
  }
  catch (const std::bad_alloc&)
  {
    outcome = { Outcome::Failed,
      "There is not enough memory. Crop or resample the input, or close other data." };
  }
  catch (const std::exception& fault)
  {
    outcome = { Outcome::Failed, fault.what() };
  }
  return this->Ranks ? this->Ranks->Team.settle(outcome) : outcome;
}

void vtkIsoTopologyAlgorithm::ExecuteDistributed(vtkInformationVector** /*inputs*/,
  vtkInformationVector* /*outputs*/, isotopo::Monitor& /*monitor*/)
{
  throw isotopo::NeedsWholeInput("This filter has no distributed form");
}

void vtkIsoTopologyAlgorithm::ExecuteOnAllRanks(
  vtkInformationVector** inputs, vtkInformationVector* outputs, isotopo::Monitor& monitor)
{
  try
  {
    this->ExecuteDistributed(inputs, outputs, monitor);
    this->Ranks->Gathered.reset();
  }
  catch (const isotopo::NeedsWholeInput& reason)
  {
    this->ExecuteGathered(inputs, outputs, reason.what(), monitor);
  }
  isotopo::unpack(this->Ranks->Team.broadcast(isotopo::pack(this->NextTime)), this->NextTime);
}

void vtkIsoTopologyAlgorithm::ExecuteGathered(vtkInformationVector** inputs,
  vtkInformationVector* outputs, const std::string& reason, isotopo::Monitor& monitor)
{
  auto& [team, gathered, hasNoted] = *this->Ranks;
  std::vector<vtkNew<vtkInformationVector>> wholeInputs(this->GetNumberOfInputPorts());
  for (int port = 0; port < isotopo::countOf(wholeInputs); ++port)
  {
    vtkDataObject* own = vtkDataObject::GetData(inputs[port]);
    if (own && !this->TakesArcs(port) && !(gathered && gathered->isCurrent(team, own)))
    {
      gathered.emplace(team, own);
    }
    if (own)
    {
      wholeInputs[port]->Append(WithData(inputs[port]->GetInformationObject(0),
        this->TakesArcs(port) ? isotopo::gatherArcs(team, own).Get() : gathered->whole()));
    }
  }
  if (gathered && gathered->pieceCount() > 1 && !reason.empty() && !std::exchange(hasNoted, true))
  {
    vtkWarningMacro(<< reason << ", so the input is gathered on rank 0.");
  }
  // An output that is a copy of the input is made whole, and then goes back to the ranks.
  const auto copyPort = std::find(this->OutputTypes.begin(), this->OutputTypes.end(), SameAsInput) -
    this->OutputTypes.begin();
  const auto copy = vtkSmartPointer<vtkDataObject>::Take(
    gathered && team.isRoot() ? gathered->whole()->NewInstance() : nullptr);
  vtkNew<vtkInformationVector> wholeOutputs;
  for (int port = 0; port < this->GetNumberOfOutputPorts(); ++port)
  {
    vtkInformation* info = outputs->GetInformationObject(port);
    wholeOutputs->Append(port == copyPort ? WithData(info, copy).Get() : info);
  }
  std::vector<vtkInformationVector*> pointers(wholeInputs.begin(), wholeInputs.end());
  if (team.isRoot())
  {
    this->Execute(pointers.data(), wholeOutputs, monitor);
  }
  else
  {
    this->Assist(monitor);
  }
  if (copyPort < this->GetNumberOfOutputPorts())
  {
    gathered->scatter(team, copy, vtkDataObject::GetData(inputs[0]),
      vtkDataObject::GetData(outputs, static_cast<int>(copyPort)));
  }
}

// ParaView updates each port in turn, and so may run a failed filter once for each.
void vtkIsoTopologyAlgorithm::ReportError(const std::string& message)
{
  auto* pipeline = vtkDemandDrivenPipeline::SafeDownCast(this->GetExecutive());
  const vtkMTimeType version = pipeline ? pipeline->GetPipelineMTime() : 0;
  const bool isNew = message != this->LastError || version != this->LastErrorVersion;
  this->LastError = message;
  this->LastErrorVersion = version;
  if (isNew)
  {
    vtkErrorMacro(<< message);
  }
}

void vtkIsoTopologyAlgorithm::Discard(vtkInformationVector* outputs)
{
  this->ReleaseCache();
  if (this->Ranks)
  {
    this->Ranks->Gathered.reset();
  }
  for (int port = 0; port < this->GetNumberOfOutputPorts(); ++port)
  {
    vtkDataObject::GetData(outputs, port)->Initialize();
  }
}
