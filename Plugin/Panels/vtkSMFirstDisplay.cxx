#include "vtkSMFirstDisplay.h"

#include <vtkCallbackCommand.h>
#include <vtkMath.h>
#include <vtkNew.h>
#include <vtkPVXMLElement.h>
#include <vtkSMPropertyHelper.h>
#include <vtkSMProxy.h>
#include <vtkSMProxyManager.h>
#include <vtkSMSessionProxyManager.h>
#include <vtkSMSettings.h>
#include <vtkSMStringVectorProperty.h>
#include <vtkSMUndoStackBuilder.h>

#include <array>
#include <iterator>
#include <sstream>

namespace
{

/// `path` is a property, or "Property.Inner" for one of the proxy that a property holds. A display
/// in another kind of view may lack it.
void SetProperty(vtkSMProxy* proxy, const std::string& path, const std::vector<std::string>& values)
{
  const std::size_t dot = path.find('.');
  vtkSMProxy* owner = dot == std::string::npos
    ? proxy
    : vtkSMPropertyHelper(proxy, path.substr(0, dot).c_str(), true).GetAsProxy();
  vtkSMProperty* property = owner ? owner->GetProperty(path.substr(dot + 1).c_str()) : nullptr;
  if (auto* strings = vtkSMStringVectorProperty::SafeDownCast(property))
  {
    strings->SetElements(values);
  }
  else if (property)
  {
    vtkSMPropertyHelper numbers(property);
    for (unsigned i = 0; i < values.size(); ++i)
    {
      double number = 0;
      std::istringstream(values[i]) >> number;
      if (property->IsA("vtkSMIntVectorProperty"))
      {
        numbers.Set(i, static_cast<int>(number));
      }
      else
      {
        numbers.Set(i, number);
      }
    }
  }
  if (owner)
  {
    owner->UpdateVTKObjects();
  }
}

void ApplySet(vtkPVXMLElement* set, vtkSMProxy* target)
{
  std::istringstream words(set->GetAttributeOrEmpty("values"));
  SetProperty(
    target, set->GetAttributeOrEmpty("name"), { std::istream_iterator<std::string>(words), {} });
}

void ApplyHints(vtkSMProxy* source, int port, vtkSMProxy* target)
{
  vtkPVXMLElement* hints = source ? source->GetHints() : nullptr;
  for (unsigned i = 0; hints && i < hints->GetNumberOfNestedElements(); ++i)
  {
    vtkPVXMLElement* hint = hints->GetNestedElement(i);
    const bool applies = std::string(hint->GetName()) == "FirstDisplay" &&
      hint->GetAttributeOrDefault("port", "0") == std::to_string(port);
    for (unsigned j = 0; applies && j < hint->GetNumberOfNestedElements(); ++j)
    {
      ApplySet(hint->GetNestedElement(j), target);
    }
  }
}

vtkPVXMLElement* FindHint(vtkSMProxy* proxy, const char* name)
{
  return proxy->GetHints() ? proxy->GetHints()->FindNestedElementByName(name) : nullptr;
}

/// The GUI records each action of its user for Undo. It does not record scripts, and pvpython has
/// no such record.
bool IsUserActing()
{
  struct Opened : vtkSMUndoStackBuilder
  {
    using vtkSMUndoStackBuilder::HandleChangeEvents; // ParaView has no public way to ask.
  };
  vtkSMUndoStackBuilder* record = vtkSMProxyManager::GetProxyManager()->GetUndoStackBuilder();
  return record && (record->*&Opened::HandleChangeEvents)();
}

/// A default that the user has saved comes first.
void ApplyFirstSettings(vtkSMProxy* filter)
{
  vtkPVXMLElement* hint = IsUserActing() ? FindHint(filter, "FirstSettings") : nullptr;
  for (unsigned i = 0; hint && i < hint->GetNumberOfNestedElements(); ++i)
  {
    vtkPVXMLElement* set = hint->GetNestedElement(i);
    const std::string saved =
      std::string(".filters.") + filter->GetXMLName() + "." + set->GetAttributeOrEmpty("name");
    if (!vtkSMSettings::GetInstance()->HasSetting(saved.c_str()))
    {
      ApplySet(set, filter);
    }
  }
}

/// ParaView reads information properties before a filter runs, and not after it.
void ShowResults(vtkSMProxy* filter)
{
  vtkNew<vtkCallbackCommand> observer;
  observer->SetCallback(
    [](vtkObject* caller, unsigned long /*event*/, void* /*self*/, void* /*details*/) {
      vtkSMProxy::SafeDownCast(caller)->UpdatePropertyInformation();
    });
  filter->AddObserver(vtkCommand::UpdateDataEvent, observer);
}

/// A colour of its own for each of the first branches, whatever range is on show, so that a feature
/// looks the same everywhere. Steps of the golden angle keep successive hues apart.
void ColorBranches(vtkSMProxy* table)
{
  constexpr int Count = 256;
  std::vector<double> points;
  for (int branch = 0; branch < Count; ++branch)
  {
    const std::array<double, 3> hsv = { std::fmod(0.58 + 0.381966 * branch, 1),
      branch / 8 % 2 == 0 ? 0.72 : 0.45, branch / 8 % 3 == 2 ? 0.65 : 0.9 };
    std::array<double, 3> rgb{};
    vtkMath::HSVToRGB(hsv.data(), rgb.data());
    points.insert(points.end(), { static_cast<double>(branch), rgb[0], rgb[1], rgb[2] });
  }
  vtkSMPropertyHelper(table, "RGBPoints").Set(points.data(), static_cast<unsigned>(points.size()));
  SetProperty(table, "AutomaticRescaleRangeMode", { "-1" });
  SetProperty(table, "ScalarRangeInitialized", { "1" });
  for (const std::string end : { "Above", "Below" })
  {
    SetProperty(table, "Use" + end + "RangeColor", { "1" });
    SetProperty(table, end + "RangeColor", { "0.7", "0.7", "0.7" });
  }
}

void ColorCriticalTypes(vtkSMProxy* table)
{
  const std::array<double, 21> colors = { 0.2, 0.4, 0.9, 0.5, 0.8, 0.9, 1, 0.75, 0.4, 0.85, 0.2,
    0.2, 0.6, 0.3, 0.7, 0.7, 0.7, 0.7, 0.4, 0.7, 0.4 };
  vtkSMPropertyHelper(table, "IndexedColors").Set(colors.data(), colors.size());
  SetProperty(table, "Annotations",
    { "0", "minimum", "1", "join", "2", "split", "3", "maximum", "4", "multiple saddle", "5",
      "regular", "6", "genus change" });
  SetProperty(table, "IndexedLookup", { "1" });
}

/// A default that the user has saved for the array comes first.
void StyleColorMap(vtkSMProxy* table, const std::string& proxyName)
{
  const std::string array = proxyName.substr(0, proxyName.rfind('.'));
  if (vtkSMSettings::GetInstance()->HasSetting((".array_lookup_tables." + array).c_str()))
  {
    return;
  }
  if (array == "BranchId" || array == "PieceId" || array == "FeatureId" || array == "ColorId")
  {
    ColorBranches(table);
  }
  else if (array == "CriticalType")
  {
    ColorCriticalTypes(table);
  }
}

void OnRegister(vtkObject* /*caller*/, unsigned long /*event*/, void* /*self*/, void* details)
{
  const auto* info = static_cast<vtkSMProxyManager::RegisteredProxyInformation*>(details);
  if (info->Type != vtkSMProxyManager::RegisteredProxyInformation::PROXY)
  {
    return;
  }
  const std::string group = info->GroupName;
  if (group == "sources" && FindHint(info->Proxy, "ShowsResults"))
  {
    ShowResults(info->Proxy);
  }
  if (info->Proxy->GetSessionProxyManager()->GetInLoadXMLState())
  {
    return;
  }
  if (group == "sources")
  {
    ApplyFirstSettings(info->Proxy);
  }
  else if (group == "representations" && info->Proxy->GetProperty("Input"))
  {
    const vtkSMPropertyHelper input(info->Proxy, "Input");
    ApplyHints(input.GetAsProxy(), static_cast<int>(input.GetOutputPort()), info->Proxy);
  }
  else if (group == "views")
  {
    ApplyHints(info->Proxy, 0, info->Proxy);
  }
  else if (group == "lookup_tables")
  {
    StyleColorMap(info->Proxy, info->ProxyName);
  }
}

}

void vtkSMFirstDisplay::Install()
{
  if (vtkSMProxyManager::IsInitialized())
  {
    vtkNew<vtkCallbackCommand> observer;
    observer->SetCallback(OnRegister);
    vtkSMProxyManager::GetProxyManager()->AddObserver(vtkCommand::RegisterEvent, observer);
  }
}
