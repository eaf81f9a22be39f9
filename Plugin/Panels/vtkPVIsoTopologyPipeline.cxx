#include "vtkPVIsoTopologyPipeline.h"

#include "vtkIsoTopologyAlgorithm.h"

#include <vtkObjectFactory.h>

vtkStandardNewMacro(vtkPVIsoTopologyPipeline);

int vtkPVIsoTopologyPipeline::ForwardUpstream(vtkInformation* request)
{
  return vtkIsoTopologyAlgorithm::ProceedAfterUpstream(
    this, request, this->Superclass::ForwardUpstream(request));
}
