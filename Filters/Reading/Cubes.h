// Linear cells as squares or cubes, some of which repeat corners. Features are measured on these,
// because the split into simplices depends on the numbers of the points.
#pragma once

#include "Reading/Adapters.h"

namespace isotopo
{

struct Cubes
{
  int dimension;
  /// Of no use unless `areAll`.
  Array<Index> corners = {};
  bool areAll = true;
  bool areSimplices = true;
};

/// The cells that are not hidden. A `dimension` of 0 stands for that of the first.
Cubes listCubes(const Blocks& blocks, const Flags& hidden, const Numbering& numbering,
  const Periodic& closing, int dimension);

/// Gives each vertex of a mesh or curvilinear grid an equal share of each of its cells, and a mesh
/// its cubes. It does nothing unless the options ask for it, if all cells are simplices, or if some
/// are no cubes. With a team, all ranks must call it.
void adoptCubes(const Adaptation& work, const Periodic& closing, Team* team = nullptr);

/// Adds what cliquesOf() gives, unless the triangulation has the neighbours that the options ask
/// for.
void adoptCliques(const Adaptation& work, const Periodic& closing);

}
