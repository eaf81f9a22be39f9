#include "Hints.h"

#include <vtkCallbackCommand.h>
#include <vtkNew.h>
#include <vtkPVXMLElement.h>
#include <vtkSMPropertyHelper.h>
#include <vtkSMProxyManager.h>
#include <vtkSMRepresentationProxy.h>
#include <vtkSMSourceProxy.h>
#include <vtkSMStringVectorProperty.h>
#include <vtkSMUndoStackBuilder.h>
#include <vtkSMViewProxy.h>

#include <cstring>
#include <iterator>
#include <sstream>

namespace isotopo::panels
{

Port inputOf(vtkSMProxy* proxy)
{
  if (!proxy || !proxy->GetProperty("Input"))
  {
    return {};
  }
  const vtkSMPropertyHelper input(proxy, "Input");
  return input.GetNumberOfElements() == 0
    ? Port{}
    : Port{ vtkSMSourceProxy::SafeDownCast(input.GetAsProxy()),
        static_cast<int>(input.GetOutputPort()) };
}

vtkSMProxy* visibleDisplay(vtkSMViewProxy* view, const Port& port)
{
  vtkSMProxy* display =
    view && port.source ? view->FindRepresentation(port.source, port.index) : nullptr;
  return display && vtkSMPropertyHelper(display, "Visibility").GetAsInt() != 0 ? display : nullptr;
}

bool isOurs(vtkSMProxy* filter)
{
  vtkPVXMLElement* menu = hintOf(filter, "ShowInMenu");
  return menu && std::strcmp(menu->GetAttributeOrEmpty("category"), "IsoTopology") == 0;
}

std::vector<vtkPVXMLElement*> hintsOf(vtkSMProxy* proxy, const std::string& name, int port)
{
  std::vector<vtkPVXMLElement*> found;
  vtkPVXMLElement* hints = proxy ? proxy->GetHints() : nullptr;
  for (unsigned i = 0; hints && i < hints->GetNumberOfNestedElements(); ++i)
  {
    vtkPVXMLElement* hint = hints->GetNestedElement(i);
    if (hint->GetName() == name && hint->GetAttributeOrDefault("port", "0") == std::to_string(port))
    {
      found.push_back(hint);
    }
  }
  return found;
}

vtkPVXMLElement* hintOf(vtkSMProxy* proxy, const std::string& name, int port)
{
  const std::vector<vtkPVXMLElement*> found = hintsOf(proxy, name, port);
  return found.empty() ? nullptr : found.front();
}

std::string viewTypeOf(const Port& port)
{
  vtkPVXMLElement* hint = hintOf(port.source, "View", port.index);
  return hint ? hint->GetAttributeOrEmpty("type") : "";
}

void setProperty(vtkSMProxy* proxy, const std::string& path, const std::vector<std::string>& values)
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

void applySet(vtkPVXMLElement* set, vtkSMProxy* target)
{
  if (const char* text = set->GetAttribute("text"))
  {
    setProperty(target, set->GetAttributeOrEmpty("name"), { text });
    return;
  }
  std::istringstream words(set->GetAttributeOrEmpty("values"));
  setProperty(
    target, set->GetAttributeOrEmpty("name"), { std::istream_iterator<std::string>(words), {} });
}

void applySets(vtkPVXMLElement* hint, vtkSMProxy* target)
{
  for (unsigned i = 0; i < hint->GetNumberOfNestedElements(); ++i)
  {
    applySet(hint->GetNestedElement(i), target);
  }
}

// The GUI records each action of its user for Undo. It does not record scripts, and pvpython has
// no such record.
bool isUserActing()
{
  struct Opened : vtkSMUndoStackBuilder
  {
    using vtkSMUndoStackBuilder::HandleChangeEvents; // ParaView has no public way to ask.
  };
  vtkSMUndoStackBuilder* record = vtkSMProxyManager::GetProxyManager()->GetUndoStackBuilder();
  return record && (record->*&Opened::HandleChangeEvents)();
}

void observe(vtkObject* subject, unsigned long event, std::function<void()> action)
{
  using Action = std::function<void()>;
  vtkNew<vtkCallbackCommand> observer;
  observer->SetClientData(new Action(std::move(action)));
  observer->SetClientDataDeleteCallback([](void* self) { delete static_cast<Action*>(self); });
  observer->SetCallback([](vtkObject* /*caller*/, unsigned long /*event*/, void* self,
                          void* /*details*/) { (*static_cast<Action*>(self))(); });
  subject->AddObserver(event, observer);
}

}
