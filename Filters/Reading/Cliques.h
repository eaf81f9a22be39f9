#pragma once

#include "Reading/Adapters.h"

namespace isotopo
{

/// Adds a mesh in which two vertices share a simplex just if they are neighbours by the options'
/// adjacency: each cell is one simplex, or each edge is. Nothing if the triangulation is such a
/// mesh already. `closing` are the axes that need closing cells.
void adoptCliques(const Adaptation& work, const Periodic& closing);

}
