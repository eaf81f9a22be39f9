#pragma once

#include "Parallel/GridPieces.h"

namespace isotopo
{

/// A dataset or null for each rank.
using DataPieces = std::vector<vtkSmartPointer<vtkDataObject>>;

/// The one grid of which the pieces are parts. Of a point in several, the least rank's values
/// count.
vtkSmartPointer<vtkDataObject> assembleGrid(const DataPieces& pieces, const GridTiling& tiling);

}
