/**
 * @class vtkPVIsoTopologyPipeline
 * @brief ParaView's executive, which also tells an IsoTopology filter that its input has failed.
 *
 * ParaView replaces a filter's own executive, so each proxy names this one.
 *
 * @sa vtkIsoTopologyAlgorithm::ProceedAfterUpstream
 */
#ifndef vtkPVIsoTopologyPipeline_h
#define vtkPVIsoTopologyPipeline_h

#include "IsoTopologyPanelsModule.h" // For the export macro

#include <vtkPVCompositeDataPipeline.h>

class ISOTOPOLOGYPANELS_EXPORT vtkPVIsoTopologyPipeline : public vtkPVCompositeDataPipeline
{
public:
  static vtkPVIsoTopologyPipeline* New();
  vtkTypeMacro(vtkPVIsoTopologyPipeline, vtkPVCompositeDataPipeline);

protected:
  vtkPVIsoTopologyPipeline() = default;
  ~vtkPVIsoTopologyPipeline() override = default;

  using Superclass::ForwardUpstream;
  int ForwardUpstream(vtkInformation* request) override;

private:
  vtkPVIsoTopologyPipeline(const vtkPVIsoTopologyPipeline&) = delete;
  void operator=(const vtkPVIsoTopologyPipeline&) = delete;
};

#endif
