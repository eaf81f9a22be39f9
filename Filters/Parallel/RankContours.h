#pragma once

#include "Jobs/ContourJob.h"
#include "Parallel/RankInput.h"
#include "Writing/ArcContours.h"

namespace isotopo
{

/// On rank 0, the ends of the arcs that it has. `analysis` is of the whole contour tree.
std::vector<ArcEnds> readEnds(
  const ArcTable& arcs, const FieldPiece& piece, const Analysis& analysis);

/// Where a graph has loops, the ends of an arc do not tell its contours. These are the rows of
/// collectSeeds(), with the number of an arc of the `full` graph in place of its seed.
Array<PathSeed> listForks(const Graph& full, const KeptGraph& shown);

/// Where the arcs have those rows, gives each contour's request its arc of the whole `graph`.
void followForks(const ArcTable& arcs, const Graph& graph, std::vector<ChosenContour>& chosen);

/// Where the arcs' graph was straightened, replaces each contour's arc by the stretch of the whole
/// `tree` that has its level.
void followStretches(const ArcTable& arcs, const Graph& tree, std::vector<ChosenContour>& chosen);

/// On all ranks, the contours that rank 0 has chosen. Their arcs are of a tree of that `type`,
/// while `analysis` is of the whole contour tree. For a join or a split tree, that has no loop.
std::vector<ContourRequest> locateContours(const std::vector<ChosenContour>& chosen, TreeType type,
  const FieldPiece& piece, const Analysis& analysis, Monitor& monitor);

/// The size of each of `count` contours over all ranks.
Array<double> sumSizes(Team& team, const std::vector<Isosurface>& parts, std::size_t count);

}
