#pragma once

#include "isotopo/Options.h"

#include <string>

namespace isotopo
{

/// A number as a message gives it.
std::string toText(double value);

/// Throws an Error unless the value lies from `least` to `most`.
void checkRange(
  const std::string& name, double value, double least, double most = Option::Unlimited);

}
