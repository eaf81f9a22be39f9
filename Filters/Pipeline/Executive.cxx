#include "Pipeline/Executive.h"

#include "vtkIsoTopologyAlgorithm.h"

#include <vtkCompositeDataPipeline.h>
#include <vtkObjectFactory.h>

namespace isotopo
{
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

}

vtkExecutive* newExecutive()
{
  return IsoTopologyPipeline::New();
}

}
