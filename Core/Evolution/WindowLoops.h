// The graph of a window whose records hold Reeb graphs. See GraphRecord.h.
#pragma once

#include "Evolution/WindowGraphs.h"

namespace isotopo
{

/// Fills the arcs, chords and passages of the whole, its forest and its contacts. The window has
/// all else. `nodeMaps` takes the nodes of each step's thick slice to those of the whole.
void mergeReebGraphs(WindowGraphs& window, std::vector<Array<Index>> nodeMaps, Monitor& monitor);

}
