/**
 * @class vtkPVDiagramView
 * @brief A chart that draws a persistence diagram's diagonal, and each point in its branch's
 * colour.
 *
 * It does so for any series of Death over Birth whose table has a BranchId, or a PairId and
 * the Dimension that gives its colour. In all else it is ParaView's point chart. vtkSMExploration
 * gives it the colours and the pick, on the client.
 */
#ifndef vtkPVDiagramView_h
#define vtkPVDiagramView_h

#include "IsoTopologyExploreModule.h" // For the export macro

#include <vtkPVXYChartView.h>

#include <vector> // For the pick

class vtkScalarsToColors;

class ISOTOPOLOGYEXPLORE_EXPORT vtkPVDiagramView : public vtkPVXYChartView
{
public:
  static vtkPVDiagramView* New();
  vtkTypeMacro(vtkPVDiagramView, vtkPVXYChartView);

  /// These two return whether that is a change.
  bool SetBranchColors(vtkScalarsToColors* colors);

  /// These branches get a ring.
  bool SetPickedBranches(const std::vector<int>& ids);

  /// The branch of the point nearest to a pixel, or -1 if none is near.
  int GetBranchAt(double x, double y);

protected:
  vtkPVDiagramView();
  ~vtkPVDiagramView() override;

  void Render(bool interactive) override;

private:
  vtkPVDiagramView(const vtkPVDiagramView&) = delete;
  void operator=(const vtkPVDiagramView&) = delete;

  class vtkMarks;
  vtkSmartPointer<vtkMarks> Marks;
};

#endif
