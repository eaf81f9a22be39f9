#include "Commands.h"

#include "Status.h"

#include <Result.h>
#include <vtkSMExploration.h>

#include <pqActiveObjects.h>
#include <pqApplicationCore.h>
#include <pqCoreUtilities.h>
#include <pqObjectBuilder.h>
#include <pqOutputPort.h>
#include <pqPipelineFilter.h>
#include <pqPipelineSource.h>
#include <pqPropertiesPanel.h>
#include <pqUndoStack.h>
#include <pqView.h>
#include <vtkCamera.h>
#include <vtkPVArrayInformation.h>
#include <vtkPVDataInformation.h>
#include <vtkSMPVRepresentationProxy.h>
#include <vtkSMParaViewPipelineControllerWithRendering.h>
#include <vtkSMRenderViewProxy.h>

#include <QTimer>

#include <memory>

namespace isotopo
{
namespace
{

bool isUnread()
{
  pqPipelineSource* source = pqActiveObjects::instance().activeSource();
  return source && source->modifiedState() == pqProxy::UNINITIALIZED;
}

bool hasField(pqOutputPort* port)
{
  return port && vtkSMExploration::CanExplore(port->getSourceProxy(), port->getPortNumber());
}

void pressApply()
{
  if (auto* panel = pqCoreUtilities::mainWidget()->findChild<pqPropertiesPanel*>("propertiesPanel"))
  {
    panel->apply();
  }
}

/// The port with the field, read if need be. With a result selected, that is its input.
pqOutputPort* dataset(bool takesTree)
{
  pqOutputPort* port = pqActiveObjects::instance().activePort();
  for (auto* filter = qobject_cast<pqPipelineFilter*>(port ? port->getSource() : nullptr); filter;
       filter = qobject_cast<pqPipelineFilter*>(port->getSource()))
  {
    vtkSMProxy* proxy = filter->getProxy();
    const bool isResult = Result::of(proxy) || isNamed(proxy, "FlexibleIsosurface") ||
      isNamed(proxy, "TopologyLayout") || isNamed(proxy, "PersistenceDiagram") ||
      (isTreeFilter(proxy) && !takesTree);
    if (!isResult)
    {
      break;
    }
    port = filter->getInput("Input", 0);
  }
  return port;
}

pqOutputPort* readDataset(bool takesTree)
{
  if (isUnread())
  {
    pressApply();
  }
  pqOutputPort* port = dataset(takesTree);
  if (!hasField(port))
  {
    qCritical("This needs a grid or a mesh with a point or cell array.");
    return nullptr;
  }
  return port;
}

/// The cut keeps whole cells, and takes away the half that faces the camera.
void cutOpen(vtkSMSourceProxy* mesh, vtkSMRenderViewProxy* view)
{
  const vtkNew<vtkSMParaViewPipelineControllerWithRendering> controller;
  vtkSMSourceProxy* cut = addFilter("Clip", "Cut", mesh, 0, [&](vtkSMProxy* clip) {
    vtkSMProxy* plane = vtkSMPropertyHelper(clip, "ClipFunction").GetAsProxy();
    vtkSMPropertyHelper(plane, "Normal").Set(view->GetActiveCamera()->GetViewPlaneNormal(), 3);
    vtkSMPropertyHelper(clip, "PreserveInputCells").Set(1);
    plane->UpdateVTKObjects();
  });
  auto* display = vtkSMPVRepresentationProxy::SafeDownCast(controller->Show(cut, 0, view));
  const vtkSMPropertyHelper field(mesh, "Scalars");
  display->SetScalarColoring(field.GetInputArrayNameToProcess(), vtkDataObject::POINT);
  display->RescaleTransferFunctionToDataRange(true, false);
  display->SetScalarBarVisibility(view, true);
  edit(display, [&] { vtkSMPropertyHelper(display, "Representation").Set("Surface With Edges"); });
  vtkSMProxy* whole = visibleDisplay(view, mesh);
  edit(whole, [&] { vtkSMPropertyHelper(whole, "Representation").Set("Outline"); });
}

void cutIfVolume(pqPipelineSource* mesh)
{
  auto* view = vtkSMRenderViewProxy::SafeDownCast(activeView());
  const std::string summary = vtkSMPropertyHelper(mesh->getProxy(), "Summary").GetAsString();
  tell(summary);
  if (visibleDisplay(view, mesh->getSourceProxy()) &&
    summary.find("tetrahedra") != std::string::npos)
  {
    BEGIN_UNDO_SET("Cut");
    cutOpen(mesh->getSourceProxy(), view);
    END_UNDO_SET();
    pqActiveObjects::instance().setActiveSource(mesh);
    pqApplicationCore::instance()->render();
  }
}

}

bool canAnalyze()
{
  return isUnread() || hasField(dataset(true));
}

bool canTrack()
{
  pqOutputPort* port = dataset(false);
  vtkSMProxy* origin = port ? port->getSourceProxy() : nullptr;
  while (origin && !origin->GetProperty("TimestepValues"))
  {
    origin = producerOf(origin);
  }
  return canAnalyze() && origin &&
    vtkSMPropertyHelper(origin, "TimestepValues").GetNumberOfElements() > 1;
}

void explore()
{
  pqOutputPort* port = readDataset(true);
  if (!port)
  {
    return;
  }
  BEGIN_UNDO_SET("Explore Topology");
  vtkSMViewProxy* view = activeView();
  vtkSMSourceProxy* tree =
    vtkSMExploration::MakeTree(port->getSourceProxy(), port->getPortNumber(), view);
  const bool isShown = vtkNew<vtkSMExploration>()->Create(tree, view) != nullptr;
  END_UNDO_SET();
  vtkPVArrayInformation* values =
    tree->GetDataInformation(0)->GetArrayInformation("Scalar", vtkDataObject::POINT);
  if (!isShown)
  {
    tell("The tree has no arcs. Change its properties, and click Explore Topology again.");
  }
  else if (values && values->GetComponentRange(0)[0] == values->GetComponentRange(0)[1])
  {
    tell("The field is constant, so it has no contours. Choose other Scalars.");
  }
  pqApplicationCore::instance()->render();
}

void applyFilter(const char* name)
{
  if (pqOutputPort* port = readDataset(false))
  {
    BEGIN_UNDO_SET(name);
    vtkSMViewProxy* view = activeView();
    pqPipelineSource* filter = pqApplicationCore::instance()->getObjectBuilder()->createFilter(
      "filters", name, port->getSource(), port->getPortNumber());
    edit(filter->getProxy(), [&] { adoptShownArray(filter->getProxy(), view); });
    pressApply();
    END_UNDO_SET();
    tell(vtkSMPropertyHelper(filter->getProxy(), "Summary").GetAsString());
  }
}

void cutDecimatedMeshes(QObject* owner)
{
  const auto watch = [](pqPipelineSource* filter) {
    if (isNamed(filter->getProxy(), "TopologyPreservingDecimation"))
    {
      const auto once = std::make_shared<QMetaObject::Connection>();
      *once = QObject::connect(
        filter, qOverload<pqPipelineSource*>(&pqPipelineSource::dataUpdated), filter, [=] {
          QObject::disconnect(*once);
          QTimer::singleShot(0, filter, [=] { cutIfVolume(filter); });
        });
    }
  };
  QObject::connect(pqApplicationCore::instance()->getObjectBuilder(),
    &pqObjectBuilder::filterCreated, owner, watch);
}

vtkSMViewProxy* activeView()
{
  pqView* view = pqActiveObjects::instance().activeView();
  return view ? view->getViewProxy() : nullptr;
}

}
