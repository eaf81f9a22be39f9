// A graph as the Nodes, Arcs and Segmentation ports.
#pragma once

#include "Jobs/GraphJob.h"
#include "Reading/Input.h"
#include "Writing/GraphLines.h"
#include "Writing/SharedLabels.h"

class vtkPolyData;

namespace isotopo
{

/// The field data on the Arcs port by which FlexibleIsosurface finds each arc's contour.
namespace SeedArrays
{
/// Rows of (ArcId, from, to), ordered by ArcId.
constexpr const char* Seeds = "PathSeeds";
/// Instead of those on several ranks: the rows of listStretches().
constexpr const char* Stretches = "Stretches";
/// Instead of either where the graph has loops: the rows of listForks().
constexpr const char* Forks = "Forks";
/// 0 for a contour tree or a Reeb graph, 1 for a join tree, and 2 for a split tree.
constexpr const char* Type = "TreeType";
/// 0 for simplicial contours, and 1 for those of marching cubes.
constexpr const char* Connectivity = "Connectivity";
/// Only for a field on the cells: 0 if it was averaged, and 1 if it was taken at the centers.
constexpr const char* CellValues = "CellValues";
}

/// The field data on the Arcs port that has the ends of the branches whose arcs do not reach them,
/// as in a zigzag: rows of (BranchId, BirthVertex, DeathVertex, Birth, Death).
constexpr const char* BranchEndsArray = "BranchEnds";

/// What arcs were computed as, which tells how their contours are found.
struct ArcKind
{
  TreeType type = TreeType::Contour;
  Connectivity connectivity = Connectivity::Simplicial;
  CellValues cellValues = CellValues::Automatic;
};

/// What became of the field, or Automatic if it is a point array.
inline CellValues cellValuesOf(const Input& input)
{
  return input.verticesAreCells() ? CellValues::AtCenters
    : input.cameFromCells()       ? CellValues::Averaged
                                  : CellValues::Automatic;
}

/// The arcs' points begin with the nodes' points, which are at `positions`.
void writeGraph(const MeasuredGraph& measured, const Branches& branches, const Numbering& numbering,
  const Array<Point>& positions, vtkPolyData* nodes, vtkPolyData* arcs);

/// What writeGraph() adds to drawGraph().
void writeGraphArrays(const MeasuredGraph& measured, const Branches& branches,
  const Numbering& numbering, const RegionArrays& regions, vtkPolyData* nodes, vtkPolyData* arcs);

void writeBranchEnds(const MeasuredGraph& shown, const Analysis& analysis,
  const Numbering& numbering, vtkPolyData* arcs);

void writeSeeds(
  const char* name, const Array<PathSeed>& seeds, const Numbering& numbering, vtkPolyData* arcs);

void writeKind(const ArcKind& kind, vtkPolyData* arcs);

/// Fills `output`, which is of the type of `data`. `arcMap` takes the labels to the arcs of
/// `shown`; it is empty if they are those already.
void writeSegmentation(vtkDataObject* data, const Input& input, const Array<Index>& labels,
  const Array<Index>& arcMap, const MeasuredGraph& shown, vtkDataObject* output);

/// Whether one array of the input has a value for each vertex, in the order of the vertices.
bool canShareLabels(const Input& input);

/// The same for a graph that is shown whole. Precondition: canShareLabels().
void writeSegmentation(vtkDataObject* data, const Input& input, const SharedLabels& labels,
  const Index* branchOfArc, vtkDataObject* output);

}
