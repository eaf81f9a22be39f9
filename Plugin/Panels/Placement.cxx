#include "Placement.h"

#include "Hints.h"

#include <vtkCommand.h>
#include <vtkNew.h>
#include <vtkSMParaViewPipelineControllerWithRendering.h>
#include <vtkSMPropertyHelper.h>
#include <vtkSMProxyIterator.h>
#include <vtkSMProxySelectionModel.h>
#include <vtkSMSessionProxyManager.h>
#include <vtkSMSourceProxy.h>
#include <vtkSMViewLayoutProxy.h>
#include <vtkSMViewProxy.h>

#include <cstring>
#include <utility>

namespace isotopo::panels
{
namespace
{

vtkSMProxySelectionModel* viewSelection(vtkSMProxy* any)
{
  return any->GetSessionProxyManager()->GetSelectionModel("ActiveView");
}

vtkSMViewProxy* activeView(vtkSMProxy* any)
{
  vtkSMProxySelectionModel* selection = viewSelection(any);
  return selection ? vtkSMViewProxy::SafeDownCast(selection->GetCurrentProxy()) : nullptr;
}

bool isDrawing(vtkSMProxy* view)
{
  return view && view->IsA("vtkSMTopologyViewProxy");
}

bool isSpace(vtkSMProxy* view)
{
  return view->IsA("vtkSMRenderViewProxy") && !isDrawing(view);
}

/// The view of space that shows a source's input, or else the first one. It may be null.
vtkSMViewProxy* spaceFor(vtkSMProxy* source)
{
  vtkSMViewProxy* first = nullptr;
  vtkNew<vtkSMProxyIterator> views;
  views->SetSessionProxyManager(source->GetSessionProxyManager());
  views->SetModeToOneGroup();
  for (views->Begin("views"); !views->IsAtEnd(); views->Next())
  {
    auto* view = vtkSMViewProxy::SafeDownCast(views->GetProxy());
    if (view && isSpace(view))
    {
      if (visibleDisplay(view, inputOf(source)))
      {
        return view;
      }
      first = first ? first : view;
    }
  }
  return first;
}

/// If a drawing is active on the first Apply, it refuses the source, and ParaView shows nothing.
void showIfRefused(vtkSMSourceProxy* source)
{
  vtkSMViewProxy* active = activeView(source);
  vtkSMViewProxy* space = isUserActing() && isDrawing(active) ? spaceFor(source) : nullptr;
  vtkNew<vtkSMParaViewPipelineControllerWithRendering> controller;
  for (int port = 0; space && port < static_cast<int>(source->GetNumberOfOutputPorts()); ++port)
  {
    if (!controller->GetPreferredViewType(source, port) && !active->CanDisplayData(source, port))
    {
      controller->Show(source, port, space);
    }
  }
}

}

void chooseView(vtkSMSourceProxy* source)
{
  observe(source, vtkCommand::UpdateDataEvent, [source, hasRun = false]() mutable {
    if (!std::exchange(hasRun, true))
    {
      showIfRefused(source);
    }
  });
  vtkSMViewProxy* active = activeView(source);
  if (!active || isSpace(active) || !viewTypeOf({ source, 0 }).empty())
  {
    return;
  }
  const Port input = inputOf(source);
  const bool isOurView = isDrawing(active) ||
    std::strcmp(active->GetXMLName(), "DiagramView") == 0 ||
    std::strcmp(active->GetXMLName(), "SpectrumView") == 0;
  const bool staysWithInput = !input.source || visibleDisplay(active, input);
  vtkSMViewProxy* space = spaceFor(source);
  if (space && (isOurs(source) || (isOurView && !staysWithInput)))
  {
    viewSelection(source)->SetCurrentProxy(space, vtkSMProxySelectionModel::CLEAR_AND_SELECT);
  }
}

void makeRoom(vtkSMProxy* view)
{
  vtkSMViewProxy* active = activeView(view);
  vtkSMViewLayoutProxy* layout = active ? vtkSMViewLayoutProxy::FindLayout(active) : nullptr;
  if (!layout)
  {
    return;
  }
  const vtkSMPropertyHelper displays(active, "Representations");
  Port port = displays.GetNumberOfElements() == 1 ? inputOf(displays.GetAsProxy()) : Port{};
  const bool isNew = isOurs(port.source) && viewTypeOf(port) == active->GetXMLName();
  std::vector<std::string> later;
  while (isNew && ++port.index < static_cast<int>(port.source->GetNumberOfOutputPorts()))
  {
    later.insert(later.end(), viewTypeOf(port).empty() ? 0 : 1, viewTypeOf(port));
  }
  if (!later.empty() && later.front() == view->GetXMLName())
  {
    layout->SplitVertical(
      layout->GetViewLocation(active), 1.0 / static_cast<double>(later.size() + 1));
  }
}

}
