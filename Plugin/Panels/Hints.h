// Reading the hints in a proxy's XML, and other helpers for proxies.
#pragma once

#include <functional>
#include <string>
#include <vector>

class vtkObject;
class vtkPVXMLElement;
class vtkSMProxy;
class vtkSMSourceProxy;
class vtkSMViewProxy;

namespace isotopo::panels
{

/// An output port of a source or filter.
struct Port
{
  vtkSMSourceProxy* source = nullptr;
  int index = 0;
};

/// What a filter or a display takes as its Input. Its source is null if there is none.
Port inputOf(vtkSMProxy* proxy);

/// A port's display in a view, or null if it is not on show there.
vtkSMProxy* visibleDisplay(vtkSMViewProxy* view, const Port& port);

/// Whether a proxy is one of this plugin's filters.
bool isOurs(vtkSMProxy* filter);

/// The hints with a name. Those that name no port are for port 0.
std::vector<vtkPVXMLElement*> hintsOf(vtkSMProxy* proxy, const std::string& name, int port = 0);

/// The first of them, or null.
vtkPVXMLElement* hintOf(vtkSMProxy* proxy, const std::string& name, int port = 0);

/// The kind of view that a port's hints ask for, or an empty string.
std::string viewTypeOf(const Port& port);

/// `path` is a property, or "Property.Inner" for one of the proxy that a property holds. A display
/// in another kind of view may lack it.
void setProperty(
  vtkSMProxy* proxy, const std::string& path, const std::vector<std::string>& values);

/// Carries out a `<Set name="…" values="…"/>`, or one with `text="…"` for a value with spaces.
void applySet(vtkPVXMLElement* set, vtkSMProxy* target);

/// Carries out all that a hint contains.
void applySets(vtkPVXMLElement* hint, vtkSMProxy* target);

/// Whether the present change comes from the user of the GUI, and not from a script or from Undo.
bool isUserActing();

/// Calls `action` on each such event, for as long as `subject` lives.
void observe(vtkObject* subject, unsigned long event, std::function<void()> action);

}
