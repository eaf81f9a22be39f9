#pragma once

#include "isotopo/Options.h"

#include <vtkIndent.h>

#include <algorithm>
#include <functional>
#include <string>
#include <vector>

namespace isotopo
{

/// The members of a filter that stand for options.
class Properties
{
public:
  template <typename T>
  void add(const Option& option, T& member)
  {
    member = static_cast<T>(option.byDefault);
    this->All.push_back({ option, [&member] { return static_cast<double>(member); } });
  }

  const Option* find(const std::string& name) const
  {
    const auto found = std::find_if(this->All.begin(), this->All.end(),
      [&](const Property& property) { return property.option.name == name; });
    return found == this->All.end() ? nullptr : &found->option;
  }

  /// Throws an Error for the first that is out of its range. One without a range is left to the
  /// filter, since ParaView may start it at NaN where it is not in use.
  void check() const
  {
    for (const auto& [option, value] : this->All)
    {
      if (option.least > -Option::Unlimited)
      {
        option.check(value());
      }
    }
  }

  void print(std::ostream& stream, vtkIndent indent) const
  {
    for (const auto& [option, value] : this->All)
    {
      stream << indent << option.name << ": " << value() << "\n";
    }
  }

private:
  struct Property
  {
    Option option;
    std::function<double()> value;
  };

  std::vector<Property> All;
};

}
