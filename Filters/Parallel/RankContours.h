#pragma once

#include "Adapt/ArcContours.h"
#include "Contours/Isosurface.h"
#include "Parallel/RankInput.h"

namespace isotopo
{

/// On rank 0, the ends of the arcs that it has. `analysis` is of the whole contour tree.
std::vector<ArcEnds> readEnds(
  const ArcTable& arcs, const FieldPiece& piece, const Analysis& analysis);

/// On all ranks, the contours that rank 0 has chosen. Their arcs are of a tree of that `type`,
/// while `analysis` is of the whole contour tree.
std::vector<ContourRequest> locateContours(const std::vector<ChosenContour>& chosen, TreeType type,
  const FieldPiece& piece, const Analysis& analysis, Monitor& monitor);

/// The size of each of `count` contours over all ranks.
Array<double> sumSizes(Team& team, const std::vector<Isosurface>& parts, std::size_t count);

}
