#include "Base/Types.h"

#include <string>

namespace isotopo
{

Index checkedIndex(std::size_t count, const char* what)
{
  if (count > static_cast<std::size_t>(MaximumIndex))
  {
    throw Error("The input has " + std::to_string(count) + " " + what + ", and the limit is " +
      std::to_string(MaximumIndex) + ". Crop or resample it.");
  }
  return static_cast<Index>(count);
}

}
