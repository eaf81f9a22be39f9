// The points and lines by which a graph is drawn in its domain.
#pragma once

#include "Jobs/GraphJob.h"
#include "Reading/Arrays.h"

#include <vtkFieldData.h>
#include <vtkNew.h>

class vtkPolyData;

namespace isotopo
{

/// All that the outputs need of a graph's regions, which can then be freed.
struct RegionArrays
{
  explicit RegionArrays(const MeasuredGraph& measured);

  /// The arcs' `VertexCount` and `Volume`.
  vtkNew<vtkFieldData> measures;
  /// The offsets of the arcs' lines, and their points. The nodes' points come first, and are not
  /// set.
  ArrayPointer offsets, points;
  std::vector<Period> periods;
};

/// Gives `nodes` a vertex at each of `positions`, and `arcs` a line for each arc.
void drawGraph(const Graph& graph, const RegionArrays& regions, const Array<Point>& positions,
  vtkPolyData* nodes, vtkPolyData* arcs);

}
