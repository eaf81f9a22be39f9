/**
 * @class vtkPVTopologyView
 * @brief A render view for a flat drawing, which it stretches to fill the room beside its axes.
 *
 * It marks the nodes of a tree's drawing, and labels its main branches. Its axes stay at the edges
 * of the view under any zoom. With a BottomAxisTitle, x counts steps, and the right edge is kept
 * free for a legend.
 *
 * The axes take the place of ParaView's Axes Grid, and are hidden with it. If that has been given a
 * title or bounds of its own, it is drawn instead, and the drawing is not stretched.
 */
#ifndef vtkPVTopologyView_h
#define vtkPVTopologyView_h

#include "Cursor.h"                  // For SetCursor
#include "IsoTopologyPanelsModule.h" // For the export macro

#include <vtkPVRenderView.h>

#include <memory> // For Own

class ISOTOPOLOGYPANELS_EXPORT vtkPVTopologyView : public vtkPVRenderView
{
public:
  static vtkPVTopologyView* New();
  vtkTypeMacro(vtkPVTopologyView, vtkPVRenderView);

  void SetLeftAxisTitle(const char* title);
  void SetBottomAxisTitle(const char* title);

  /// Whether nodes are marked and branches labelled.
  void SetAnnotateDrawing(bool annotate);

#ifndef __VTK_WRAP__
  /// It is derived from the filters on the client, and so is no property. Returns whether it is
  /// new.
  bool SetCursor(const isotopo::panels::Cursor& cursor);
#endif

  /// Also fits the camera to the new data, unless the user has moved it.
  void Update() override;

  void SetActiveCamera(vtkCamera* camera) override;

protected:
  vtkPVTopologyView();
  ~vtkPVTopologyView() override;

  void Render(bool interactive, bool skipRendering) override;

  /// ParaView calls this whenever the bounds of the data change.
  void UpdateCenterAxes() override;

private:
  vtkPVTopologyView(const vtkPVTopologyView&) = delete;
  void operator=(const vtkPVTopologyView&) = delete;

  bool HasOwnAxes();
  void FitCamera();

  struct Parts;
  std::unique_ptr<Parts> Own;
};

#endif
