// A graph as the Nodes, Arcs and Segmentation ports.
#pragma once

#include "Adapt/Input.h"
#include "Graph/Simplification.h"

class vtkPolyData;

namespace isotopo
{

/// The field data on the Arcs port by which FlexibleIsosurface finds each arc's contour.
namespace SeedArrays
{
/// Rows of (ArcId, from, to), ordered by ArcId.
constexpr const char* Seeds = "PathSeeds";
/// 1 if paths ascend, and 0 if they descend.
constexpr const char* Direction = "PathDirection";
/// 0 for simplicial contours, and 1 for those of marching cubes.
constexpr const char* Connectivity = "Connectivity";
}

struct GraphCounts
{
  Index loops, pieces;
};

GraphCounts countLoopsAndPieces(const MeasuredGraph& measured, const Branches& branches);

/// The arcs' points begin with the nodes' points, which are at `positions`.
void writeGraph(const MeasuredGraph& measured, const Branches& branches, const Numbering& numbering,
  const Array<Point>& positions, vtkPolyData* nodes, vtkPolyData* arcs);

void writeSeeds(
  const Array<PathSeed>& seeds, Side direction, const Numbering& numbering, vtkPolyData* arcs);

void writeConnectivity(Connectivity connectivity, vtkPolyData* arcs);

/// Fills `output`, which is of the type of `data`. `arcMap` takes the labels to the arcs of
/// `shown`; it is empty if they are those already.
void writeSegmentation(vtkDataObject* data, const Input& input, const Array<Index>& labels,
  const Array<Index>& arcMap, const MeasuredGraph& shown, vtkDataObject* output);

}
