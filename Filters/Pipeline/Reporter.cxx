#include "Pipeline/Reporter.h"

#include <vtkAlgorithm.h>
#include <vtkCallbackCommand.h>
#include <vtkDemandDrivenPipeline.h>
#include <vtkNew.h>

#include <utility>

namespace isotopo
{

vtkMTimeType pipelineVersion(vtkAlgorithm* filter)
{
  auto* pipeline = vtkDemandDrivenPipeline::SafeDownCast(filter->GetExecutive());
  return pipeline ? pipeline->GetPipelineMTime() : 0;
}

bool Reporter::isNew(vtkAlgorithm* filter, const std::string& message)
{
  if (const vtkMTimeType version = pipelineVersion(filter);
      std::exchange(this->Version, version) != version)
  {
    this->Given.clear();
  }
  return this->Given.insert(message).second;
}

void Reporter::error(vtkAlgorithm* filter, const std::string& message)
{
  if (this->isNew(filter, message))
  {
    vtkErrorWithObjectMacro(filter, << message);
  }
}

void Reporter::warning(vtkAlgorithm* filter, const std::string& message)
{
  if (this->isNew(filter, message))
  {
    vtkWarningWithObjectMacro(filter, << message);
  }
}

void Reporter::silenceExecutiveOnce(vtkAlgorithm* filter)
{
  if (!vtkObject::GetGlobalWarningDisplay())
  {
    return;
  }
  vtkNew<vtkCallbackCommand> silence;
  silence->SetClientData(silence.Get());
  silence->SetCallback([](vtkObject* caller, unsigned long, void* self, void*) {
    caller->RemoveObserver(static_cast<vtkCommand*>(self));
  });
  filter->GetExecutive()->AddObserver(vtkCommand::ErrorEvent, silence);
}

}
