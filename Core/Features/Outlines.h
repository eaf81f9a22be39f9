// Both functions make the outlines that are null, and leave the others as they are.
#pragma once

#include "Features/CellCuts.h"
#include "Features/OutlineBuilder.h"
#include "Features/PeakTree.h"
#include "Input/MeshCells.h"

namespace isotopo
{

/// An outline crosses an edge toward the background where the field has the region's isovalue, and
/// an edge toward another region in the middle. The domain's boundary closes it. Past three
/// dimensions it only tells whether the region touches the boundary. For cubes, the input's
/// neighbours must be those that share a cell. On a grid, it traces only from the labeling's runs.
void traceOutlines(const FeatureField& input, const CellCuts& shape, const Array<Peak>& peaks,
  const Labeling& labeling, const Array<double>& isovalues, const std::vector<bool>& drawn,
  OutlineList& outlines, Monitor& monitor, bool keepsNames = false);

/// The faces of each region's cells that no other cell of the region has. `graph` joins the
/// cells across their faces.
void traceCellFaces(const MeshCells& cells, const Mesh& graph, const Array<Peak>& peaks,
  const Labeling& labeling, const std::vector<bool>& drawn, OutlineList& outlines,
  Monitor& monitor);

}
