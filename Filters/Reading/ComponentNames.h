// The names under which ParaView shows the components of an array, such as V_X.
#pragma once

#include <optional>
#include <string>

class vtkFieldData;

namespace isotopo
{

struct NamedComponent
{
  std::string array;
  /// -1 for the magnitude.
  int component;
};

/// Nothing unless `name` is that of one of the arrays, an underscore, and one of its components.
std::optional<NamedComponent> findComponent(vtkFieldData* arrays, const std::string& name);

}
