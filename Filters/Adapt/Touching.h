#pragma once

#include "Domain/Geometry.h"

namespace isotopo
{

/// Whether two components of a mesh have vertices at the same position, as the parts of a file do
/// whose points were never merged.
bool componentsTouch(const Mesh& mesh, const Geometry& geometry);

}
