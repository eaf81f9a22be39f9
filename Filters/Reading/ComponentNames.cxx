#include "Reading/ComponentNames.h"

#include <vtkDataArray.h>
#include <vtkFieldData.h>
#include <vtksys/SystemTools.hxx>

#include <array>
#include <vector>

namespace isotopo
{
namespace
{

/// A component goes by its own name if it has one, by its axes, and by its number.
std::vector<std::string> namesOf(vtkDataArray* array, int component)
{
  if (component < 0)
  {
    return { "Magnitude" };
  }
  std::vector<std::string> names{ std::to_string(component) };
  if (const char* own = array->GetComponentName(component))
  {
    names.emplace_back(own);
  }
  if (array->GetNumberOfComponents() <= 3)
  {
    names.emplace_back(std::array{ "X", "Y", "Z" }[component]);
  }
  else if (array->GetNumberOfComponents() == 6)
  {
    names.emplace_back(std::array{ "XX", "YY", "ZZ", "XY", "YZ", "XZ" }[component]);
  }
  return names;
}

}

std::optional<NamedComponent> findComponent(vtkFieldData* arrays, const std::string& name)
{
  for (std::size_t cut = name.find('_'); cut != std::string::npos; cut = name.find('_', cut + 1))
  {
    vtkDataArray* array = arrays->GetArray(name.substr(0, cut).c_str());
    const int count = array ? array->GetNumberOfComponents() : 0;
    for (int component = -1; count > 1 && component < count; ++component)
    {
      for (const std::string& suffix : namesOf(array, component))
      {
        if (vtksys::SystemTools::Strucmp(suffix.c_str(), name.c_str() + cut + 1) == 0)
        {
          return NamedComponent{ array->GetName(), component };
        }
      }
    }
  }
  return std::nullopt;
}

}
