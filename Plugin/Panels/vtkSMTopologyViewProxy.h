/**
 * @class vtkSMTopologyViewProxy
 * @brief The proxy of a vtkPVTopologyView. In the GUI, it takes only what is drawn for it.
 */
#ifndef vtkSMTopologyViewProxy_h
#define vtkSMTopologyViewProxy_h

#include "IsoTopologyPanelsModule.h" // For the export macro

#include <vtkSMRenderViewProxy.h>

class ISOTOPOLOGYPANELS_EXPORT vtkSMTopologyViewProxy : public vtkSMRenderViewProxy
{
public:
  static vtkSMTopologyViewProxy* New();
  vtkTypeMacro(vtkSMTopologyViewProxy, vtkSMRenderViewProxy);

  /// True for text, for a port whose hints name this view, and for what filters make of such a
  /// port.
  bool CanDisplayData(vtkSMSourceProxy* producer, int port) override;

protected:
  vtkSMTopologyViewProxy() = default;
  ~vtkSMTopologyViewProxy() override = default;

private:
  vtkSMTopologyViewProxy(const vtkSMTopologyViewProxy&) = delete;
  void operator=(const vtkSMTopologyViewProxy&) = delete;
};

#endif
