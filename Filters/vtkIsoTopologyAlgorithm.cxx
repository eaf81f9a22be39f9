#include "vtkIsoTopologyAlgorithm.h"

#include "Adapt/Scalars.h"
#include "Base/Monitor.h"

#include <vtkCallbackCommand.h>
#include <vtkDataObjectTypes.h>
#include <vtkErrorCode.h>
#include <vtkInformation.h>
#include <vtkInformationVector.h>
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
  : OutputTypes(std::move(outputTypes))
{
  this->vtkAlgorithm::SetNumberOfOutputPorts(isotopo::countOf(this->OutputTypes));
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
  if (info->Has(Pipeline::WHOLE_EXTENT()))
  {
    info->Set(Pipeline::UPDATE_EXTENT(), info->Get(Pipeline::WHOLE_EXTENT()), 6);
  }
  return 1;
}

int vtkIsoTopologyAlgorithm::RequestData(
  vtkInformation* /*request*/, vtkInformationVector** inputs, vtkInformationVector* outputs)
{
  this->SetErrorCode(vtkErrorCode::NoError);
  isotopo::Monitor monitor([this](double fraction) {
    this->UpdateProgress(fraction);
    return this->GetAbortExecute() == 0;
  });
  try
  {
    CheckRange("NumberOfThreads", this->NumberOfThreads, 0);
    monitor.reach(0.01);
    isotopo::withThreads(this->NumberOfThreads, [&] { this->Execute(inputs, outputs, monitor); });
    return 1;
  }
  catch (const isotopo::Aborted&)
  {
    this->Interrupted = true;
    this->Discard(outputs);
    return 1;
  }
  catch (const std::bad_alloc&)
  {
    return this->Fail(
      "There is not enough memory. Crop or resample the input, or close other data.", outputs);
  }
  catch (const std::exception& fault)
  {
    return this->Fail(fault.what(), outputs);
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

int vtkIsoTopologyAlgorithm::Fail(const char* message, vtkInformationVector* outputs)
{
  this->Discard(outputs);
  this->SetErrorCode(vtkErrorCode::UserError);
  vtkErrorMacro(<< message);
  if (vtkObject::GetGlobalWarningDisplay())
  {
    SilenceNextError(this->GetExecutive());
  }
  return 0;
}
