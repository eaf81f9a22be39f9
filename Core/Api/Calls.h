// What the one-call functions share.
#pragma once

#include "Base/Checks.h"
#include "Input/ArrayInput.h"

namespace isotopo::api
{

/// It reports to the innermost withProgress().
Monitor callersMonitor();

}
