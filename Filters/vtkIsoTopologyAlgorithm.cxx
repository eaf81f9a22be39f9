#include "vtkIsoTopologyAlgorithm.h"

#include "Jobs/Support.h"
#include "Parallel/RankRunner.h"
#include "Pipeline/Executive.h"
#include "Pipeline/Properties.h"
#include "Pipeline/Reporter.h"
#include "Pipeline/Streaming.h"
#include "Pipeline/TimeRequests.h"

#include <vtkDataObjectTypes.h>
#include <vtkErrorCode.h>
#include <vtkInformationVector.h>
#include <vtkMultiProcessController.h>

using Pipeline = vtkStreamingDemandDrivenPipeline;

struct vtkIsoTopologyAlgorithm::Helpers
{
  isotopo::Properties Options;
  isotopo::Reporter Messages;
  isotopo::TimeRequests Times;
  isotopo::EmptyPieces LaterPieces;
  std::optional<isotopo::RankRunner> Ranks;
};

vtkIsoTopologyAlgorithm::vtkIsoTopologyAlgorithm(std::vector<int> outputTypes)
  : Controller(vtkMultiProcessController::GetGlobalController())
  , Own(std::make_unique<Helpers>())
  , OutputTypes(std::move(outputTypes))
{
  this->Declare(isotopo::option::NumberOfThreads, this->NumberOfThreads);
  this->vtkAlgorithm::SetNumberOfOutputPorts(isotopo::countOf(this->OutputTypes));
}

vtkIsoTopologyAlgorithm::~vtkIsoTopologyAlgorithm() = default;

void vtkIsoTopologyAlgorithm::SetController(vtkMultiProcessController* controller)
{
  if (this->Controller != controller)
  {
    this->ReleaseCache();
    this->Own->Ranks.reset();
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
  std::optional<isotopo::RankRunner>& ranks = this->Own->Ranks;
  if (!ranks && this->Controller && this->Controller->GetNumberOfProcesses() > 1)
  {
    ranks.emplace(this->Controller);
  }
  return ranks ? &ranks->team() : nullptr;
}

// Also where a null controller makes each rank work alone on its piece.
bool vtkIsoTopologyAlgorithm::HasPiecesOnRanks()
{
  vtkMultiProcessController* world = vtkMultiProcessController::GetGlobalController();
  return this->GetTeam() || (world && world->GetNumberOfProcesses() > 1);
}

void vtkIsoTopologyAlgorithm::RequestTime(double time)
{
  this->Own->Times.next = time;
}

std::optional<double> vtkIsoTopologyAlgorithm::GetRequestedTime() const
{
  return this->Own->Times.current;
}

void vtkIsoTopologyAlgorithm::Warn(const std::string& message)
{
  if (!this->GetTeam() || this->GetTeam()->isRoot())
  {
    this->Own->Messages.warning(this, message);
  }
}

bool vtkIsoTopologyAlgorithm::HasGatheredGlobalIds()
{
  return this->Own->Ranks && this->Own->Ranks->hasGatheredGlobalIds();
}

void vtkIsoTopologyAlgorithm::PrintSelf(ostream& os, vtkIndent indent)
{
  this->Superclass::PrintSelf(os, indent);
  this->Own->Options.print(os, indent);
}

void vtkIsoTopologyAlgorithm::Declare(const isotopo::Option& option, int& member)
{
  this->Own->Options.add(option, member);
}

void vtkIsoTopologyAlgorithm::Declare(const isotopo::Option& option, double& member)
{
  this->Own->Options.add(option, member);
}

void vtkIsoTopologyAlgorithm::Declare(const isotopo::Option& option, bool& member)
{
  this->Own->Options.add(option, member);
}

std::vector<std::string> vtkIsoTopologyAlgorithm::GetPropertyChoices(const std::string& name)
{
  const isotopo::Option* option = this->Own->Options.find(name);
  return option ? std::vector<std::string>(option->choices.begin(),
                    std::find(option->choices.begin(), option->choices.end(), nullptr))
                : std::vector<std::string>();
}

std::vector<double> vtkIsoTopologyAlgorithm::GetPropertyRange(const std::string& name)
{
  const isotopo::Option* option = this->Own->Options.find(name);
  return option ? std::vector{ option->least, option->most } : std::vector<double>();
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
  return isotopo::newExecutive();
}

int vtkIsoTopologyAlgorithm::ProceedAfterUpstream(
  vtkExecutive* executive, vtkInformation* request, int result)
{
  auto* self = vtkIsoTopologyAlgorithm::SafeDownCast(executive->GetAlgorithm());
  const bool beginsRun = request->Has(Pipeline::REQUEST_UPDATE_EXTENT());
  if (!self || !(beginsRun || request->Has(Pipeline::REQUEST_DATA())))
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

int vtkIsoTopologyAlgorithm::RequestUpdateExtent(
  vtkInformation* /*request*/, vtkInformationVector** inputs, vtkInformationVector* /*outputs*/)
{
  this->Own->Times.passUpstream(inputs[0]->GetInformationObject(0));
  for (int port = 0; port < this->GetNumberOfInputPorts(); ++port)
  {
    if (vtkInformation* info = inputs[port]->GetInformationObject(0))
    {
      isotopo::requestWholeInput(info, this->HasPiecesOnRanks());
    }
  }
  return 1;
}

int vtkIsoTopologyAlgorithm::RequestData(
  vtkInformation* request, vtkInformationVector** inputs, vtkInformationVector* outputs)
{
  auto& [options, messages, times, laterPieces, ranks] = *this->Own;
  this->RequestingPort = std::max(0, request->Get(vtkExecutive::FROM_OUTPUT_PORT()));
  times.beginRun();
  const isotopo::Outcome outcome = this->ExecuteSafely(inputs, outputs);
  const bool failed = outcome.kind == isotopo::Outcome::Failed;
  this->Interrupted = outcome.kind == isotopo::Outcome::Aborted;
  times.endRun(request, !failed && !this->Interrupted);
  this->NumberOfBytesSent = ranks ? static_cast<vtkIdType>(ranks->team().takeByteCount()) : 0;
  // The setter would modify the filter.
  this->ErrorCode = failed ? vtkErrorCode::UserError : vtkErrorCode::NoError;

  // An input that fails has said why itself.
  if (!std::exchange(this->InputHasFailed, false) && failed && (!ranks || ranks->team().isRoot()))
  {
    messages.error(this, outcome.message);
  }
  if (failed || this->Interrupted)
  {
    this->Discard(outputs);
  }
  if (failed)
  {
    isotopo::Reporter::silenceExecutiveOnce(this);
  }
  return failed ? 0 : 1;
}

isotopo::Outcome vtkIsoTopologyAlgorithm::ExecuteSafely(
  vtkInformationVector** inputs, vtkInformationVector* outputs)
{
  using isotopo::Outcome;
  std::optional<isotopo::RankRunner>& ranks = this->Own->Ranks;
  isotopo::Monitor monitor([this](double fraction) {
    this->UpdateProgress(fraction);
    return this->GetAbortExecute() == 0;
  });
  Outcome outcome;
  try
  {
    const int usual = this->GetTeam() ? ranks->team().fairThreadCount() : 0;
    if (this->InputHasFailed)
    {
      throw isotopo::Error("The input has failed to update; see that rank's own error.");
    }
    this->Own->Options.check();
    monitor.reach(0.01);
    isotopo::withThreads(this->NumberOfThreads > 0 ? this->NumberOfThreads : usual, [&] {
      ranks ? this->ExecuteOnAllRanks(inputs, outputs, monitor)
            : this->ExecuteAlone(inputs, outputs, monitor);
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
  return ranks ? ranks->team().settle(outcome) : outcome;
}

void vtkIsoTopologyAlgorithm::ExecuteAlone(
  vtkInformationVector** inputs, vtkInformationVector* outputs, isotopo::Monitor& monitor)
{
  auto& [options, messages, times, laterPieces, ranks] = *this->Own;
  vtkInformation* wish = outputs->GetInformationObject(this->RequestingPort);
  const bool isStreamed =
    !this->HasPiecesOnRanks() && wish->Get(Pipeline::UPDATE_NUMBER_OF_PIECES()) > 1;
  const bool isLaterPiece = isStreamed && wish->Get(Pipeline::UPDATE_PIECE_NUMBER()) > 0;
  const vtkMTimeType version = isotopo::pipelineVersion(this);
  if (!isLaterPiece || !laterPieces.areOf(version))
  {
    this->Execute(inputs, outputs, monitor);
    if (isStreamed && !times.next)
    {
      laterPieces.modelOn(outputs, version);
    }
  }
  if (isLaterPiece && !times.next)
  {
    laterPieces.copyTo(outputs);
  }
}

void vtkIsoTopologyAlgorithm::ExecuteDistributed(vtkInformationVector** /*inputs*/,
  vtkInformationVector* /*outputs*/, isotopo::Monitor& /*monitor*/)
{
  throw isotopo::NeedsWholeInput("This filter has no distributed form");
}

void vtkIsoTopologyAlgorithm::ExecuteOnAllRanks(
  vtkInformationVector** inputs, vtkInformationVector* outputs, isotopo::Monitor& monitor)
{
  isotopo::RankRunner::Filter filter{ {}, isotopo::None,
    [&](auto* in, auto* out) { this->ExecuteDistributed(in, out, monitor); },
    [&](auto* in, auto* out) { this->Execute(in, out, monitor); }, [&] { this->Assist(monitor); },
    [this](const std::string& message) { this->Warn(message); } };
  for (int port = 0; port < this->GetNumberOfInputPorts(); ++port)
  {
    filter.takesArcs.push_back(this->TakesArcs(port));
  }
  for (int port = 0; port < this->GetNumberOfOutputPorts(); ++port)
  {
    filter.copyPort = this->OutputTypes[port] == SameAsInput ? port : filter.copyPort;
  }
  this->Own->Ranks->run(filter, inputs, outputs);
  std::optional<double>& next = this->Own->Times.next;
  isotopo::unpack(this->GetTeam()->broadcast(isotopo::pack(next)), next);
}

void vtkIsoTopologyAlgorithm::Discard(vtkInformationVector* outputs)
{
  this->ReleaseCache();
  if (this->Own->Ranks)
  {
    this->Own->Ranks->releaseInput();
  }
  for (int port = 0; port < this->GetNumberOfOutputPorts(); ++port)
  {
    vtkDataObject::GetData(outputs, port)->Initialize();
  }
}
