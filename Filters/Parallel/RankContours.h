#pragma once

#include "Adapt/ArcTable.h"
#include "Contours/Isosurface.h"
#include "Parallel/RankInput.h"

namespace isotopo
{

/// On all ranks, a contour for each of the arcs that rank 0 has. `analysis` is of the whole tree.
std::vector<ContourRequest> contoursOfArcs(const ArcTable& arcs, const FieldPiece& piece,
  const Analysis& analysis, double position, Monitor& monitor);

/// The size of each of `count` contours over all ranks.
Array<double> sumSizes(Team& team, const std::vector<Isosurface>& parts, std::size_t count);

}
