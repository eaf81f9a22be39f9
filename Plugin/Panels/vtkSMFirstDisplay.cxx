#include "vtkSMFirstDisplay.h"

#include "ColorMaps.h"
#include "Hints.h"
#include "Placement.h"
#include "ViewHints.h"
#include "vtkSMArcsDomain.h"
#include "vtkSMBranchMeasureDomain.h"

#include <vtkCallbackCommand.h>
#include <vtkNew.h>
#include <vtkPVArrayInformation.h>
#include <vtkPVDataInformation.h>
#include <vtkPVXMLElement.h>
#include <vtkSMProperty.h>
#include <vtkSMPropertyHelper.h>
#include <vtkSMProxyManager.h>
#include <vtkSMSessionProxyManager.h>
#include <vtkSMSettings.h>
#include <vtkSMSourceProxy.h>
#include <vtkSMViewProxy.h>

using namespace isotopo::panels;

namespace
{

void ApplyFirstDisplay(vtkSMProxy* owner, int port, vtkSMProxy* target)
{
  for (vtkPVXMLElement* hint : hintsOf(owner, "FirstDisplay", port))
  {
    if (!hint->GetAttribute("gui_only") || isUserActing())
    {
      applySets(hint, target);
    }
  }
}

/// A default that the user has saved comes first, and so does a value that the filter was made
/// with.
void ApplyFirstSettings(vtkSMProxy* filter)
{
  vtkPVXMLElement* hint = hintOf(filter, "FirstSettings");
  for (unsigned i = 0; hint && i < hint->GetNumberOfNestedElements(); ++i)
  {
    vtkPVXMLElement* set = hint->GetNestedElement(i);
    const char* name = set->GetAttributeOrEmpty("name");
    const std::string saved = std::string(".filters.") + filter->GetXMLName() + "." + name;
    vtkSMProperty* property = filter->GetProperty(name);
    if (vtkSMSettings::GetInstance()->HasSetting(saved.c_str()) || !property->IsValueDefault())
    {
      continue;
    }
    if (double share = 0; !set->GetScalarAttribute("share", &share))
    {
      applySet(set, filter);
    }
    else
    {
      property->FindDomain<vtkSMBranchMeasureDomain>()->StartAtShare(share);
    }
  }
}

void ChooseModeOnConnection(vtkSMProxy* filter, vtkPVXMLElement* hint)
{
  vtkSMProperty* input = filter->GetProperty(hint->GetAttributeOrEmpty("input"));
  observe(input, vtkCommand::ModifiedEvent, [=] {
    const vtkSMPropertyHelper connections(input);
    const bool isConnected = connections.GetNumberOfElements() > 0 && connections.GetAsProxy();
    const std::string mode = vtkSMPropertyHelper(filter, "Mode").GetAsString();
    if (isConnected && isUserActing() && mode != hint->GetAttributeOrEmpty("unless"))
    {
      vtkSMPropertyHelper(filter, "Mode").Set(hint->GetAttributeOrEmpty("mode"));
    }
  });
}

/// For new proxies and for those of a loaded state.
void Watch(const std::string& group, vtkSMProxy* proxy)
{
  if (group == "sources")
  {
    if (hintOf(proxy, "ShowsResults"))
    {
      // ParaView reads information properties before a filter runs, and not after it.
      observe(proxy, vtkCommand::UpdateDataEvent, [proxy] { proxy->UpdatePropertyInformation(); });
    }
    if (vtkPVXMLElement* hint = hintOf(proxy, "ModeOnConnection"))
    {
      ChooseModeOnConnection(proxy, hint);
    }
    vtkSMArcsDomain::FollowArcs(proxy);
  }
  else if (auto* view = vtkSMViewProxy::SafeDownCast(proxy); view && group == "views")
  {
    followViewHints(view);
    listPresentTypes(proxy);
  }
  else if (group == "lookup_tables")
  {
    keepIdColors(proxy);
  }
  else if (group == "scalar_bars")
  {
    styleLegend(proxy);
  }
}

/// For new proxies only.
void Prepare(const std::string& group, const std::string& name, vtkSMProxy* proxy)
{
  if (auto* source = vtkSMSourceProxy::SafeDownCast(proxy);
      source && group == "sources" && isUserActing())
  {

    ApplyFirstSettings(source);
    source->UpdateVTKObjects();
    chooseView(source);
  }
  else if (group == "representations")
  {
    const Port shown = inputOf(proxy);
    ApplyFirstDisplay(shown.source, shown.index, proxy);
  }
  else if (group == "views")
  {
    ApplyFirstDisplay(proxy, 0, proxy);
    if (isUserActing())
    {
      makeRoom(proxy);
    }
  }
  else if (group == "lookup_tables")
  {
    styleColorMap(proxy, name.substr(0, name.rfind('.')));
  }
}

void OnRegister(vtkObject* /*caller*/, unsigned long /*event*/, void* /*self*/, void* details)
{
  const auto* info = static_cast<vtkSMProxyManager::RegisteredProxyInformation*>(details);
  if (info->Type == vtkSMProxyManager::RegisteredProxyInformation::PROXY)
  {
    Watch(info->GroupName, info->Proxy);
    if (!info->Proxy->GetSessionProxyManager()->GetInLoadXMLState())
    {
      Prepare(info->GroupName, info->ProxyName, info->Proxy);
    }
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
