/**
 * @class vtkPVTopologyView
 * @brief A render view whose axis stands clear of a flat drawing.
 *
 * ParaView puts its axes on the bounds of the data. They would then run along the outermost branch
 * of a tree, and would vanish for a tree of one branch, whose bounds have no width.
 */
#ifndef vtkPVTopologyView_h
#define vtkPVTopologyView_h

#include "IsoTopologyPanelsModule.h" // For the export macro

#include <vtkPVRenderView.h>

class ISOTOPOLOGYPANELS_EXPORT vtkPVTopologyView : public vtkPVRenderView
{
public:
  static vtkPVTopologyView* New();
  vtkTypeMacro(vtkPVTopologyView, vtkPVRenderView);

protected:
  vtkPVTopologyView() = default;
  ~vtkPVTopologyView() override = default;

  /// ParaView calls this whenever the bounds of the data change.
  void UpdateCenterAxes() override;

private:
  vtkPVTopologyView(const vtkPVTopologyView&) = delete;
  void operator=(const vtkPVTopologyView&) = delete;
};

#endif
