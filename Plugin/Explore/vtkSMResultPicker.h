/**
 * @class vtkSMResultPicker
 * @brief Shows the match or feature that a row of a table, a surface or a place on a chart stands
 * for.
 *
 * It only sets properties of the filter and the animation's time. Each method returns a line that
 * tells the user what is shown now, or nothing if the view has no such table or image.
 */
#ifndef vtkSMResultPicker_h
#define vtkSMResultPicker_h

#include "IsoTopologyExploreModule.h" // For the export macro

#include <vtkObject.h>

#include <string> // For the line
#include <vector> // For the rows

class vtkSMViewProxy;

class ISOTOPOLOGYEXPLORE_EXPORT vtkSMResultPicker : public vtkObject
{
public:
  vtkTypeMacro(vtkSMResultPicker, vtkObject);

  /// `rows` are those of a spreadsheet view of Matches, Catalog or Events, as it has sorted them.
  /// The last one gives the match and the time. With none, all features are shown again.
  static std::string ShowRows(
    vtkSMViewProxy* view, const std::vector<int>& rows, bool toggles = false);

  /// Picks the feature or the track at a pixel of a render view, or does as ShowOverviewAt. With
  /// `toggles`, it joins the pick or leaves it.
  static std::string ShowAt(vtkSMViewProxy* view, double x, double y, bool toggles = false);

  /// The numbers of that feature or track. It changes nothing.
  static std::string DescribeAt(vtkSMViewProxy* view, double x, double y);

  /// Goes to the step at a pixel of the Overview, and to the first match that has the isovalue
  /// there, or else the nearest. Pixels count from the view's lower left.
  static std::string ShowOverviewAt(vtkSMViewProxy* view, double x, double y);

protected:
  vtkSMResultPicker() = default;
  ~vtkSMResultPicker() override = default;

private:
  vtkSMResultPicker(const vtkSMResultPicker&) = delete;
  void operator=(const vtkSMResultPicker&) = delete;
};

#endif
