/**
 * @class vtkSMFirstDisplay
 * @brief Gives new displays, views and colour maps a sensible first look.
 *
 * ParaView's own hints cannot set a display's properties. With this class, a filter or a view can:
 *
 * @code{xml}
 * <Hints>
 *   <FirstDisplay port="1">
 *     <Set name="LineWidth" values="3"/>
 *   </FirstDisplay>
 * </Hints>
 * @endcode
 *
 * A `<FirstSettings>` hint sets properties of the filter itself, but only if the user makes it from
 * the GUI's menus. Scripts keep the defaults.
 *
 * Only proxies that are being made are touched, never those of a loaded state.
 *
 * With a `<ShowsResults/>` hint, a filter's information properties are read after each of its runs.
 */
#ifndef vtkSMFirstDisplay_h
#define vtkSMFirstDisplay_h

#include "IsoTopologyPanelsModule.h" // For the export macro

#include <vtkObject.h>

class ISOTOPOLOGYPANELS_EXPORT vtkSMFirstDisplay : public vtkObject
{
public:
  vtkTypeMacro(vtkSMFirstDisplay, vtkObject);

  /// Starts watching for new proxies. The plugin calls it when it is loaded.
  static void Install();

protected:
  vtkSMFirstDisplay() = default;
  ~vtkSMFirstDisplay() override = default;

private:
  vtkSMFirstDisplay(const vtkSMFirstDisplay&) = delete;
  void operator=(const vtkSMFirstDisplay&) = delete;
};

#endif
