#include "Pipeline/Executive.h"

#include "vtkIsoTopologyAlgorithm.h"

#include <vtkCompositeDataPipeline.h>
#include <vtkInformation.h>
#include <vtkInformationVector.h>
#include <vtkObjectFactory.h>

namespace isotopo
{
namespace
{

bool holdsAnotherPiece(vtkInformation* port)
{
  using Pipeline = vtkStreamingDemandDrivenPipeline;
  vtkInformation* held = vtkDataObject::GetData(port)->GetInformation();
  return held->Get(vtkDataObject::DATA_NUMBER_OF_PIECES()) > 1 &&
    held->Get(vtkDataObject::DATA_PIECE_NUMBER()) != port->Get(Pipeline::UPDATE_PIECE_NUMBER());
}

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

  // VTK 9.3 keeps a table when another piece is asked for, so piece 0 could stay empty.
  int NeedToExecuteData(
    int port, vtkInformationVector** inputs, vtkInformationVector* outputs) override
  {
    return this->vtkCompositeDataPipeline::NeedToExecuteData(port, inputs, outputs) ||
      (port >= 0 && holdsAnotherPiece(outputs->GetInformationObject(port)));
  }
};

}

vtkExecutive* newExecutive()
{
  return IsoTopologyPipeline::New();
}

}
