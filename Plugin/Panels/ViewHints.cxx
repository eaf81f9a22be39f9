#include "ViewHints.h"

#include "Hints.h"

#include <vtkCamera.h>
#include <vtkCommand.h>
#include <vtkDataObject.h>
#include <vtkPVDataInformation.h>
#include <vtkPVXMLElement.h>
#include <vtkSMPVRepresentationProxy.h>
#include <vtkSMProperty.h>
#include <vtkSMPropertyHelper.h>
#include <vtkSMRenderViewProxy.h>
#include <vtkSMSourceProxy.h>
#include <vtkSMTrace.h>

#include <sstream>
#include <utility>

namespace isotopo::panels
{
namespace
{

/// The array that the nearest of our filters upstream has as its field.
std::string fieldNameOf(Port port)
{
  for (; port.source; port = inputOf(port.source))
  {
    if (isOurs(port.source) && port.source->GetProperty("Scalars"))
    {
      const char* name = vtkSMPropertyHelper(port.source, "Scalars").GetInputArrayNameToProcess();
      return name && *name ? name : "Scalar";
    }
  }
  return "Scalar";
}

std::string withFieldName(std::string text, const Port& port)
{
  const std::size_t gap = text.find("{}");
  return gap == std::string::npos ? text : text.replace(gap, 2, fieldNameOf(port));
}

/// The title that the first port on show asks for, if this is its own kind of view.
std::string wantedTitle(vtkSMProxy* view, const char* side)
{
  const vtkSMPropertyHelper displays(view, "Representations");
  for (unsigned i = 0; i < displays.GetNumberOfElements(); ++i)
  {
    const Port port = inputOf(displays.GetAsProxy(i));
    vtkPVXMLElement* titles = hintOf(port.source, "AxisTitles", port.index);
    if (titles && viewTypeOf(port) == view->GetXMLName() &&
      vtkSMPropertyHelper(displays.GetAsProxy(i), "Visibility").GetAsInt() != 0)
    {
      return withFieldName(titles->GetAttributeOrEmpty(side), port);
    }
  }
  return "";
}

/// A title that the user has typed stays.
void keepTitle(vtkSMProxy* view, const char* property, const char* side)
{
  observe(view, vtkCommand::UpdateDataEvent, [=, given = std::string()]() mutable {
    const std::string wanted = wantedTitle(view, side);
    const char* text = vtkSMPropertyHelper(view, property).GetAsString();
    if (!wanted.empty() && wanted != given)
    {
      if (!text || !*text || text == given)
      {
        // The title goes out with all that is pending, which must not be the camera of the former
        // data.
        if (auto* space = vtkSMRenderViewProxy::SafeDownCast(view))
        {
          space->SynchronizeCameraProperties();
        }
        setProperty(view, property, { wanted });
      }
      given = wanted;
    }
  });
}

bool isFlat(const Port& port)
{
  const double* bounds = port.source->GetDataInformation(port.index)->GetBounds();
  return bounds[0] == bounds[1] || bounds[2] == bounds[3] || bounds[4] == bounds[5];
}

/// What lies in a volume would be hidden by it. What lies on a surface only needs to stand out,
/// over the field's colours.
void veilInput(vtkSMViewProxy* view, const Port& port, vtkPVXMLElement* hint)
{
  const Port input = inputOf(port.source);
  auto* cover = vtkSMPVRepresentationProxy::SafeDownCast(visibleDisplay(view, input));
  if (!cover || !cover->GetProperty("Opacity") || !cover->GetProperty("Representation") ||
    vtkSMPropertyHelper(cover, "Opacity").GetAsDouble() < 1)
  {
    return;
  }
  // Contours have normals only in a volume.
  const bool isOnSurface = hint->GetAttribute("contours") &&
    !port.source->GetDataInformation(port.index)
       ->GetArrayInformation("Normals", vtkDataObject::POINT);
  const std::string style = vtkSMPropertyHelper(cover, "Representation").GetAsString();
  SM_SCOPED_TRACE(PropertiesModified).arg("proxy", cover);
  if (style == "Slice")
  {
    setProperty(cover, "Opacity", { "0.5" });
  }
  else if (style.rfind("Surface", 0) == 0 && !hint->GetAttribute("images_only"))
  {
    const bool isSheet = isOnSurface || isFlat(input);
    setProperty(cover, isSheet ? "Diffuse" : "Opacity", { isSheet ? "0.6" : "0.2" });
    if (isSheet && !cover->GetUsingScalarColoring())
    {
      const vtkSMPropertyHelper field(port.source, "Scalars");
      cover->SetScalarColoring(
        field.GetInputArrayNameToProcess(), field.GetInputArrayAssociation());
      cover->RescaleTransferFunctionToDataRange(true, false);
    }
  }
}

/// ParaView's first camera looks straight down z, along which things often rise or sink.
void tiltCamera(vtkSMRenderViewProxy* view, const Port& port)
{
  vtkCamera* camera = view->GetActiveCamera();
  if (camera->GetDirectionOfProjection()[2] < -0.999999 && !isFlat(inputOf(port.source)))
  {
    const double* focus = camera->GetFocalPoint();
    const double distance = camera->GetDistance();
    camera->SetPosition(
      focus[0] + 0.36 * distance, focus[1] - 0.9 * distance, focus[2] + 0.25 * distance);
    camera->SetViewUp(0, 0, 1);
    view->SynchronizeCameraProperties();
  }
}

void hideColumns(vtkSMProxy* view, const Port& port, vtkPVXMLElement* hint)
{
  std::vector<std::string> labels;
  const vtkSMPropertyHelper hidden(view, "HiddenColumnLabels");
  labels.reserve(hidden.GetNumberOfElements());
  for (unsigned i = 0; i < hidden.GetNumberOfElements(); ++i)
  {
    labels.emplace_back(hidden.GetAsString(i));
  }
  std::istringstream names(hint->GetAttributeOrEmpty("names"));
  for (std::string name; names >> name;)
  {
    labels.push_back(withFieldName(name, port));
  }
  labels.emplace_back("Row ID");
  setProperty(view, "HiddenColumnLabels", labels);
}

void welcome(vtkSMViewProxy* view, const Port& port)
{
  auto* space = vtkSMRenderViewProxy::SafeDownCast(view);
  if (vtkPVXMLElement* hint = hintOf(port.source, "VeilInput", port.index); hint && space)
  {
    veilInput(view, port, hint);
  }
  if (hintOf(port.source, "TiltCamera", port.index) && space)
  {
    tiltCamera(space, port);
  }
  for (vtkPVXMLElement* hint : hintsOf(port.source, "HideColumns", port.index))
  {
    if (view->GetProperty("HiddenColumnLabels"))
    {
      hideColumns(view, port, hint);
    }
  }
}

}

void followViewHints(vtkSMViewProxy* view)
{
  if (view->GetProperty("LeftAxisTitle") && view->GetProperty("BottomAxisTitle"))
  {
    keepTitle(view, "LeftAxisTitle", "left");
    keepTitle(view, "BottomAxisTitle", "bottom");
  }
  if (vtkSMProperty* list = view->GetProperty("Representations"))
  {
    observe(list, vtkCommand::ModifiedEvent,
      [=, known = vtkSMPropertyHelper(list).GetNumberOfElements()]() mutable {
        const vtkSMPropertyHelper displays(list);
        const unsigned count = displays.GetNumberOfElements();
        if (std::exchange(known, count) < count && isUserActing())
        {
          welcome(view, inputOf(displays.GetAsProxy(count - 1)));
        }
      });
  }
}

}
