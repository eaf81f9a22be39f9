// The name that release 1.0 had for this header.
#pragma once

#include "Domain/Cycles.h"
