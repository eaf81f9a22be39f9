#include "Base/Checks.h"

#include "Base/Types.h"

#include <cmath>
#include <sstream>

namespace isotopo
{

std::string toText(double value)
{
  std::ostringstream text;
  text << value;
  return text.str();
}

void checkRange(const std::string& name, double value, double least, double most)
{
  Option{ name.c_str(), 0, least, most }.check(value);
}

void Option::check(double value, const char* alias) const
{
  if ((value >= this->least && value <= this->most) || (this->takesNone && value == -1))
  {
    return;
  }
  const std::string allowed = std::isinf(this->least) ? "a number"
    : std::isinf(this->most)                          ? "at least " + toText(this->least)
                             : "from " + toText(this->least) + " to " + toText(this->most);
  throw Error(std::string(alias ? alias : this->name) + " is " +
    (std::isnan(value) ? "NaN" : toText(value)) + ", but must be " + allowed +
    (this->takesNone ? ", or -1." : "."));
}

}
