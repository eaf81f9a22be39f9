#pragma once

#include "Reading/Adapters.h"

namespace isotopo
{

inline std::vector<bool> periodicAxesOf(const Adaptation& work)
{
  const Periodic& axes = work.options.periodic;
  return { axes[0], axes[1], axes[2] };
}

/// The rule that gives a grid the contours that were wished for.
Connectivity connectivityOn(
  vtkDataSet* grid, const std::vector<VertexId>& extents, Connectivity wish);

/// Makes a Grid the domain, and finds its lone vertices. `flags` is empty, or as setGaps() takes
/// it.
void adoptGrid(const Adaptation& work, const std::vector<VertexId>& extents,
  const std::vector<bool>& periodic, Array<std::uint8_t> flags);

/// Gives that Grid the geometry of a lattice.
void adoptLattice(
  const Adaptation& work, const Lattice& lattice, const std::vector<bool>& periodic);

/// The part `inner` of a lattice whose points are `outer`.
Lattice cropped(Lattice lattice, const Box& inner, const Box& outer);

/// The positions and volumes of the points of a grid, or of its cells.
Geometry geometryOfGrid(const Block& block, bool atCenters);

/// With the field averaged from the cells, the last points of a periodic axis are its first again.
/// Returns for each point of `box` the id of the first of the points of `whole` that it is.
Array<VertexId> wrappedIds(const Box& box, const Box& whole, const Periodic& periodic);

/// Makes a gap of each point that has the id of one.
void shareGaps(const Array<VertexId>& ids, Flags& gaps);

/// The periods of such a grid.
std::vector<Period> wrappedPeriodsOf(const Lattice& lattice, const Periodic& periodic);

}
