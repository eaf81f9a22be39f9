// The whole API of the core. docs/core-api.md is its manual.
//
//   const std::vector<float> values = ...;
//   const auto tree = isotopo::api::contourTree(isotopo::api::Grid{ { 64, 64, 64 } }, values);
#pragma once

#include "isotopo/Contours.h"
#include "isotopo/CriticalPoints.h"
#include "isotopo/Decimate.h"
#include "isotopo/Evolution.h"
#include "isotopo/Features.h"
#include "isotopo/Graphs.h"
#include "isotopo/Persistence.h"
#include "isotopo/Simplify.h"
#include "isotopo/Threads.h"
