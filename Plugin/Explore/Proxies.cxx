#include "Proxies.h"

#include <vtkCamera.h>
#include <vtkCompositeRepresentation.h>
#include <vtkDoubleArray.h>
#include <vtkGeometryRepresentation.h>
#include <vtkMatrix4x4.h>
#include <vtkPVDataInformation.h>
#include <vtkPVDataMover.h>
#include <vtkPVLODActor.h>
#include <vtkRenderer.h>
#include <vtkSMParaViewPipelineController.h>
#include <vtkSMPropertyIterator.h>
#include <vtkSMProxyIterator.h>
#include <vtkSMProxyManager.h>
#include <vtkSMRenderViewProxy.h>
#include <vtkSMRepresentationProxy.h>
#include <vtkSMSessionProxyManager.h>
#include <vtkSMTrace.h>
#include <vtkSMTransferFunctionManager.h>
#include <vtkSMUndoStackBuilder.h>
#include <vtkSMVectorProperty.h>
#include <vtkScalarsToColors.h>
#include <vtkTransform.h>

#include <cmath>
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

double valueIn(vtkTable* table, vtkIdType row, const char* column, int component)
{
  auto* array = vtkDataArray::SafeDownCast(table ? table->GetColumnByName(column) : nullptr);
  return array && row >= 0 && row < array->GetNumberOfTuples() ? array->GetComponent(row, component)
                                                               : NAN;
}

vtkIdType findRow(vtkTable* table, const std::function<bool(vtkIdType)>& test)
{
  for (vtkIdType row = 0, count = table ? table->GetNumberOfRows() : 0; row < count; ++row)
  {
    if (test(row))
    {
      return row;
    }
  }
  return -1;
}

double timeOf(vtkSMProxy* proxy)
{
  vtkSMProxy* keeper =
    vtkNew<vtkSMParaViewPipelineController>()->FindTimeKeeper(proxy->GetSession());
  return vtkSMPropertyHelper(keeper, "Time").GetAsDouble();
}

std::vector<vtkSMViewProxy*> allViews(vtkSMProxy* any)
{
  std::vector<vtkSMViewProxy*> views;
  vtkNew<vtkSMProxyIterator> next;
  next->SetSessionProxyManager(any->GetSessionProxyManager());
  next->SetModeToOneGroup();
  for (next->Begin("views"); !next->IsAtEnd(); next->Next())
  {
    views.push_back(vtkSMViewProxy::SafeDownCast(next->GetProxy()));
  }
  return views;
}

vtkScalarsToColors* idColors(vtkSMProxy* any, const char* array)
{
  vtkSMProxy* colors = nullptr;
  withoutUndo([&] {
    colors = vtkNew<vtkSMTransferFunctionManager>()->GetColorTransferFunction(
      array, any->GetSessionProxyManager());
  });
  return vtkScalarsToColors::SafeDownCast(colors->GetClientSideObject());
}

vtkSMSourceProxy* addFilter(const char* kind, const char* name, vtkSMSourceProxy* input, int port,
  const std::function<void(vtkSMProxy*)>& configure)
{
  const vtkNew<vtkSMParaViewPipelineController> controller;
  vtkSMSessionProxyManager* manager = input->GetSessionProxyManager();
  const auto filter = vtk::TakeSmartPointer(manager->NewProxy("filters", kind));
  controller->PreInitializeProxy(filter);
  vtkSMPropertyHelper(filter, "Input").Set(input, port);
  controller->PostInitializeProxy(filter);
  if (configure)
  {
    configure(filter);
  }
  filter->UpdateVTKObjects();
  controller->RegisterPipelineProxy(filter, manager->GetUniqueProxyName("sources", name).c_str());
  return vtkSMSourceProxy::SafeDownCast(filter);
}

void adoptShownArray(vtkSMProxy* filter, vtkSMViewProxy* view)
{
  vtkSMSourceProxy* source = producerOf(filter);
  const unsigned port = vtkSMPropertyHelper(filter, "Input").GetOutputPort();
  vtkSMProxy* display = visibleDisplay(view, source, static_cast<int>(port));
  if (display && display->GetProperty("ColorArrayName"))
  {
    const vtkSMPropertyHelper color(display, "ColorArrayName");
    const int place = color.GetInputArrayAssociation();
    const char* name = color.GetInputArrayNameToProcess();
    if (name && place != vtkDataObject::FIELD &&
      source->GetDataInformation(port)->GetArrayInformation(name, place))
    {
      vtkSMPropertyHelper(filter, "Scalars").SetInputArrayToProcess(place, name);
    }
  }
}

vtkMatrix4x4* placementOf(vtkSMProxy* display)
{
  auto* composite = vtkCompositeRepresentation::SafeDownCast(display->GetClientSideObject());
  auto* geometry = vtkGeometryRepresentation::SafeDownCast(
    composite ? composite->GetActiveRepresentation() : nullptr);
  return geometry ? geometry->GetActor()->GetMatrix() : nullptr;
}

std::array<double, 16> dataToPixels(vtkSMViewProxy* view, vtkSMProxy* display)
{
  vtkRenderer* renderer = vtkSMRenderViewProxy::SafeDownCast(view)->GetRenderer();
  vtkNew<vtkTransform> transform;
  transform->Scale(renderer->GetSize()[0] / 2.0, renderer->GetSize()[1] / 2.0, 1);
  transform->Translate(1, 1, 0);
  transform->Concatenate(renderer->GetActiveCamera()->GetCompositeProjectionTransformMatrix(
    renderer->GetTiledAspectRatio(), 0, 1));
  if (vtkMatrix4x4* placement = placementOf(display))
  {
    transform->Concatenate(placement);
  }
  std::array<double, 16> matrix{};
  vtkMatrix4x4::DeepCopy(matrix.data(), transform->GetMatrix());
  return matrix;
}

}
