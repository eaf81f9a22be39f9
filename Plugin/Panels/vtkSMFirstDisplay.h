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
 * Only proxies that are being made are touched, never those of a loaded state. These hints act only
 * on what the user of the GUI does, so scripts keep their defaults:
 *
 * - `<FirstDisplay gui_only="1">`.
 * - `<FirstSettings>` sets properties of the filter itself. For a threshold, `<Set share="0.05">`
 * is that part of its slider's range.
 * - `<VeilInput/>` makes the input translucent or dim, so that the output can be seen. With
 *   `contours="1"`, an output without normals lies on its input, which then stays opaque. With
 *   `images_only="1"`, only a 2D image is veiled.
 * - `<TiltCamera/>` looks at a volume from its side, if the camera has not been turned yet.
 * - `<HideColumns names="Axes {}_Min"/>` hides columns of a table. `{}` stands for the field's
 * name.
 * - `<ModeOnConnection input="Arcs" mode="Arcs" unless="Branches"/>` sets Mode when that input is
 *   connected.
 *
 * These always act:
 *
 * - `<AxisTitles left="Height of {}" bottom="Step"/>` fills the empty titles of the view that the
 *   port's `<View>` hint names.
 * - `<ShowsResults/>` reads a filter's information properties after each of its runs.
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
