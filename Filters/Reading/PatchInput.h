#pragma once

#include "Reading/Adapters.h"

namespace isotopo
{

/// Makes the patches the domain, with the gaps of the vertices, and finds its lone vertices.
const Patches& adoptPatches(const Adaptation& work, PatchLayout layout, const Flags& gaps);

/// The error for blocks that give one place two values.
[[noreturn]] void refuseOverlap(
  VertexId first, VertexId second, double firstValue, double secondValue);

}
