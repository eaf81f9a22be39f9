#include "vtkIsoTopologyAlgorithm.h"

#include "Adapt/Scalars.h"
#include "Base/Monitor.h"
#include "Parallel/Gather.h"

#include <vtkCallbackCommand.h>
#include <vtkDataObjectTypes.h>
#include <vtkErrorCode.h>
#include <vtkInformation.h>
#include <vtkInformationVector.h>
#include <vtkMultiBlockDataSet.h>
#include <vtkMultiProcessController.h>
#include <vtkStreamingDemandDrivenPipeline.h>

namespace
{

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

}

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
    this->Controller = controller;
    this->Modified();
  }
}

vtkMultiProcessController* vtkIsoTopologyAlgorithm::GetController()
{
  return this->Controller;
}

bool vtkIsoTopologyAlgorithm::IsParallel()
{
  return this->Controller && this->Controller->GetNumberOfProcesses() > 1;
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
  vtkNew<vtkMultiBlockDataSet> pieces;
  input = input && this->IsParallel() && !isotopo::isGrid(input) ? pieces : input;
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
  const bool succeeded = this->ExecuteSafely(inputs, outputs);
  // All ranks must go on, stop or fail together, or the next collective call would hang.
  std::array<double, 4> outcome = { succeeded ? 1.0 : 0, this->Interrupted ? 1.0 : 0,
    this->NextTime ? 1.0 : 0, this->NextTime.value_or(0) };
  if (this->IsParallel())
  {
    this->Controller->Broadcast(outcome.data(), outcome.size(), 0);
  }
  const bool failed = outcome[0] == 0;
  this->Interrupted = outcome[1] != 0;
  this->NextTime =
    outcome[2] != 0 && !failed && !this->Interrupted ? std::optional(outcome[3]) : std::nullopt;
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

bool vtkIsoTopologyAlgorithm::ExecuteSafely(
  vtkInformationVector** inputs, vtkInformationVector* outputs)
{
  isotopo::Monitor monitor([this](double fraction) {
    this->UpdateProgress(fraction);
    return this->GetAbortExecute() == 0;
  });
  try
  {
    this->ExecuteGathered(inputs, outputs, monitor);
    return true;
  }
  catch (const isotopo::Aborted&)
  {
    this->Interrupted = true;
    return true;
  }
  catch (const std::bad_alloc&)
  {
    this->ReportError(
      "There is not enough memory. Crop or resample the input, or close other data.");
  }
  catch (const std::exception& fault)
  {
    this->ReportError(fault.what());
  }
  return false;
}

void vtkIsoTopologyAlgorithm::ExecuteGathered(
  vtkInformationVector** inputs, vtkInformationVector* outputs, isotopo::Monitor& monitor)
{
  // Nothing may throw until all collective calls are done.
  std::vector<isotopo::DataPieces> pieces;
  for (int port = 0; this->IsParallel() && port < this->GetNumberOfInputPorts(); ++port)
  {
    pieces.push_back(isotopo::gatherPieces(this->Controller, vtkDataObject::GetData(inputs[port])));
  }
  if (this->IsParallel() && this->Controller->GetLocalProcessId() != 0)
  {
    return;
  }
  std::vector<vtkNew<vtkInformationVector>> gathered(pieces.size());
  std::vector<vtkInformationVector*> whole(inputs, inputs + this->GetNumberOfInputPorts());
  for (int port = 0; port < isotopo::countOf(pieces); ++port)
  {
    if (vtkDataObject* own = vtkDataObject::GetData(inputs[port]))
    {
      whole[port] = gathered[port];
      vtkNew<vtkInformation> info;
      info->Copy(inputs[port]->GetInformationObject(0));
      whole[port]->Append(info);
      whole[port]->GetInformationObject(0)->Set(vtkDataObject::DATA_OBJECT(),
        this->TakesArcs(port) ? isotopo::appendPieces(pieces[port], own)
                              : isotopo::joinPieces(pieces[port], own));
    }
    if (pieces[port].size() > 1 && !std::exchange(this->HasNotedGathering, true))
    {
      vtkWarningMacro(
        << "This filter has no distributed form, so its input is gathered on rank 0.");
    }
  }
  CheckRange("NumberOfThreads", this->NumberOfThreads, 0);
  monitor.reach(0.01);
  isotopo::withThreads(
    this->NumberOfThreads, [&] { this->Execute(whole.data(), outputs, monitor); });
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
  for (int port = 0; port < this->GetNumberOfOutputPorts(); ++port)
  {
    vtkDataObject::GetData(outputs, port)->Initialize();
  }
}
