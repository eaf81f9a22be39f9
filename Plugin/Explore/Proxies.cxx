#include "Proxies.h"

#include <vtkCamera.h>
#include <vtkCompositeRepresentation.h>
#include <vtkDoubleArray.h>
#include <vtkGeometryRepresentation.h>
#include <vtkMatrix4x4.h>
#include <vtkPVDataMover.h>
#include <vtkPVLODActor.h>
#include <vtkRenderer.h>
#include <vtkSMPropertyIterator.h>
#include <vtkSMProxyManager.h>
#include <vtkSMRenderViewProxy.h>
#include <vtkSMRepresentationProxy.h>
#include <vtkSMSessionProxyManager.h>
#include <vtkSMTrace.h>
#include <vtkSMUndoStackBuilder.h>
#include <vtkSMVectorProperty.h>
#include <vtkTransform.h>

#include <cstring>

namespace isotopo
{
namespace
{

/// The choice of an array has five parts, of which only the last two, its place and name, matter.
std::vector<vtkVariant> settingOf(vtkSMProperty* property)
{
  const vtkSMPropertyHelper parts(property);
  const bool isArray =
    property->IsA("vtkSMStringVectorProperty") && parts.GetNumberOfElements() == 5;
  std::vector<vtkVariant> values;
  for (unsigned i = isArray ? 3 : 0; i < parts.GetNumberOfElements(); ++i)
  {
    values.push_back(parts.GetAsVariant(i));
  }
  return values;
}

}

bool isNamed(vtkSMProxy* proxy, const char* xmlName)
{
  return proxy && proxy->GetXMLName() && std::strcmp(proxy->GetXMLName(), xmlName) == 0;
}

bool isTreeFilter(vtkSMProxy* proxy)
{
  return isNamed(proxy, "ContourTree") || isNamed(proxy, "ReebGraph");
}

vtkSMSourceProxy* producerOf(vtkSMProxy* proxy, const char* input)
{
  const vtkSMPropertyHelper property(proxy, input, true);
  return proxy->GetProperty(input) && property.GetNumberOfElements() > 0
    ? vtkSMSourceProxy::SafeDownCast(property.GetAsProxy())
    : nullptr;
}

vtkSMProxy* visibleDisplay(vtkSMViewProxy* view, vtkSMSourceProxy* source, int port)
{
  vtkSMProxy* display = view && source ? view->FindRepresentation(source, port) : nullptr;
  return display && vtkSMPropertyHelper(display, "Visibility").GetAsInt() != 0 ? display : nullptr;
}

std::vector<vtkSMProxy*> visibleDisplays(vtkSMViewProxy* view)
{
  std::vector<vtkSMProxy*> displays;
  const vtkSMPropertyHelper all(view, "Representations");
  for (unsigned i = 0; i < all.GetNumberOfElements(); ++i)
  {
    vtkSMProxy* display = all.GetAsProxy(i);
    if (display && producerOf(display) &&
      vtkSMPropertyHelper(display, "Visibility", true).GetAsInt() != 0)
    {
      displays.push_back(display);
    }
  }
  return displays;
}

void edit(vtkSMProxy* proxy, const std::function<void()>& change)
{
  SM_SCOPED_TRACE(PropertiesModified).arg("proxy", proxy);
  change();
  proxy->UpdateVTKObjects();
}

void setIds(vtkSMProxy* proxy, const char* property, const std::vector<int>& ids)
{
  vtkSMPropertyHelper list(proxy, property);
  if (ids.empty())
  {
    list.SetNumberOfElements(0);
  }
  else
  {
    list.Set(ids.data(), static_cast<unsigned>(ids.size()));
  }
}

bool copySettings(vtkSMProxy* tree, vtkSMProxy* contours)
{
  bool differs = false;
  const auto properties = vtk::TakeSmartPointer(tree->NewPropertyIterator());
  for (properties->Begin(); !properties->IsAtEnd(); properties->Next())
  {
    // The filters have these from the same parts of the XML.
    if (auto* own = vtkSMVectorProperty::SafeDownCast(contours->GetProperty(properties->GetKey())))
    {
      differs = differs ||
        (settingOf(own) != settingOf(properties->GetProperty()) &&
          std::strcmp(properties->GetKey(), "NumberOfThreads") != 0);
      own->Copy(properties->GetProperty());
    }
  }
  return differs;
}

void withoutUndo(const std::function<void()>& action)
{
  vtkSMUndoStackBuilder* record = vtkSMProxyManager::GetProxyManager()->GetUndoStackBuilder();
  const bool isRecording = record && !record->GetIgnoreAllChanges();
  if (isRecording)
  {
    record->SetIgnoreAllChanges(true);
  }
  action();
  if (isRecording)
  {
    record->SetIgnoreAllChanges(false);
  }
}

vtkSmartPointer<vtkTable> fetchTable(vtkSMSourceProxy* filter, int port)
{
  vtkSmartPointer<vtkTable> table;
  withoutUndo([&] {
    const auto mover =
      vtk::TakeSmartPointer(filter->GetSessionProxyManager()->NewProxy("misc", "DataMover"));
    vtkSMPropertyHelper(mover, "Producer").Set(filter);
    vtkSMPropertyHelper(mover, "PortNumber").Set(port);
    mover->UpdateVTKObjects();
    mover->InvokeCommand("Execute");
    table = vtkTable::SafeDownCast(
      vtkPVDataMover::SafeDownCast(mover->GetClientSideObject())->GetDataSetFromRank(0));
  });
  return table;
}

const double* doublesOf(vtkTable* table, const char* column)
{
  auto* array = vtkDoubleArray::SafeDownCast(table ? table->GetColumnByName(column) : nullptr);
  return array ? array->GetPointer(0) : nullptr;
}

std::array<double, 16> dataToPixels(vtkSMViewProxy* view, vtkSMProxy* display)
{
  vtkRenderer* renderer = vtkSMRenderViewProxy::SafeDownCast(view)->GetRenderer();
  vtkNew<vtkTransform> transform;
  transform->Scale(renderer->GetSize()[0] / 2.0, renderer->GetSize()[1] / 2.0, 1);
  transform->Translate(1, 1, 0);
  transform->Concatenate(renderer->GetActiveCamera()->GetCompositeProjectionTransformMatrix(
    renderer->GetTiledAspectRatio(), 0, 1));
  auto* composite = vtkCompositeRepresentation::SafeDownCast(display->GetClientSideObject());
  if (auto* geometry = vtkGeometryRepresentation::SafeDownCast(
        composite ? composite->GetActiveRepresentation() : nullptr))
  {
    transform->Concatenate(geometry->GetActor()->GetMatrix());
  }
  std::array<double, 16> matrix{};
  vtkMatrix4x4::DeepCopy(matrix.data(), transform->GetMatrix());
  return matrix;
}

}
