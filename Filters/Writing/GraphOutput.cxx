#include "Writing/GraphOutput.h"

#include "Writing/TableOutput.h"

#include <vtkCellData.h>
#include <vtkPointData.h>
#include <vtkPolyData.h>

namespace isotopo
{
namespace
{

void attachLabels(vtkDataArray* arcIds, vtkDataArray* branchIds, bool onCells, vtkDataSet* data)
{
  vtkDataSetAttributes* arrays =
    data->GetAttributes(onCells ? vtkDataObject::CELL : vtkDataObject::POINT);
  arrays->AddArray(arcIds);
  arrays->AddArray(branchIds);
  arrays->SetActiveScalars("BranchId");
}

}

void writeGraph(const MeasuredGraph& measured, const Branches& branches, const Numbering& numbering,
  const Array<Point>& positions, vtkPolyData* nodes, vtkPolyData* arcs)
{
  const RegionArrays regions(measured);
  drawGraph(measured.graph, regions, positions, nodes, arcs);
  writeGraphArrays(measured, branches, numbering, regions, nodes, arcs);
}

void writeGraphArrays(const MeasuredGraph& measured, const Branches& branches,
  const Numbering& numbering, const RegionArrays& regions, vtkPolyData* nodes, vtkPolyData* arcs)
{
  ArrayColumns ofNodes(nodes->GetPointData());
  describeNodes(measured, numbering, ofNodes);
  nodes->GetPointData()->SetActiveScalars("CriticalType");
  ArrayColumns ofArcs(arcs->GetCellData());
  describeArcs(measured, branches, numbering, ofArcs);
  arcs->GetCellData()->SetActiveScalars("BranchId");
  for (int i = 0; i < regions.measures->GetNumberOfArrays(); ++i)
  {
    arcs->GetCellData()->AddArray(regions.measures->GetArray(i));
  }
  describeShapes(measured, branches, ofArcs);
  arcs->GetFieldData()->AddArray(
    makeValue<int>("NumberOfLoops", countLoops(measured.graph, branches)));
  arcs->GetFieldData()->AddArray(makeValue<int>("NumberOfComponents", branches.trunkCount));
}

void writeBranchEnds(const MeasuredGraph& shown, const Analysis& analysis,
  const Numbering& numbering, vtkPolyData* arcs)
{
  using Row = std::array<double, 5>;
  const MeasuredGraph& full = analysis.full();
  const Array<Index> branches = unspannedBranches(shown, full.graph, analysis.branches());
  const ArrayPointer rows = newArray(VTK_DOUBLE, BranchEndsArray, countOf(branches), Row().size());
  std::transform(branches.begin(), branches.end(), valuesOf<Row>(rows), [&](Index b) {
    const auto [down, up] = analysis.branches().list[b].ends;
    const auto idOf = [&](Index node) {
      return static_cast<double>(numbering.idOf(full.graph.nodes[node].vertex));
    };
    return Row{ static_cast<double>(b), idOf(down), idOf(up), full.values[down], full.values[up] };
  });
  if (!branches.empty())
  {
    arcs->GetFieldData()->AddArray(rows);
  }
}

void writeSeeds(
  const char* name, const Array<PathSeed>& seeds, const Numbering& numbering, vtkPolyData* arcs)
{
  using Row = std::array<vtkIdType, 3>;
  const ArrayPointer rows = newArray(VTK_ID_TYPE, name, countOf(seeds), 3);
  forEachIndex(seeds.size(), [&, to = valuesOf<Row>(rows)](std::size_t i) {
    to[i] = { seeds[i].arc, numbering.idOf(seeds[i].from),
      seeds[i].to == None ? None : numbering.idOf(seeds[i].to) };
  });
  arcs->GetFieldData()->AddArray(rows);
}

void writeKind(const ArcKind& kind, vtkPolyData* arcs)
{
  arcs->GetFieldData()->AddArray(makeValue<int>(SeedArrays::Type, kind.type));
  arcs->GetFieldData()->AddArray(makeValue<int>(SeedArrays::Connectivity, kind.connectivity));
  if (kind.cellValues != CellValues::Automatic)
  {
    arcs->GetFieldData()->AddArray(makeValue<int>(SeedArrays::CellValues, kind.cellValues));
  }
}

void writeSegmentation(vtkDataObject* data, const Input& input, const Array<Index>& labels,
  const Array<Index>& arcMap, const MeasuredGraph& shown, vtkDataObject* output)
{
  // One entry for each label, and one before them for None, spares the loop a branch and a lookup.
  const Index labelCount = arcMap.empty() ? shown.graph.arcCount() : countOf(arcMap);
  const auto table = tabulate<std::array<Index, 2>>(labelCount + 1, [&](Index next) {
    const Index arc = next == 0 || arcMap.empty() ? next - 1 : arcMap[next - 1];
    return std::array<Index, 2>{ arc, arc == None ? None : shown.branchOfArc[arc] };
  });
  copyBlocks(data, output, [&](vtkDataSet* copy, std::size_t b) {
    const Block& block = input.blocks()[b];
    const bool onCells = input.verticesAreCells();
    const VertexId start = block.first(onCells);
    const ArrayPointer arcIds = newArray(VTK_INT, "ArcId", block.count(onCells));
    const ArrayPointer branchIds = newArray(VTK_INT, "BranchId", block.count(onCells));
    int* const arcs = valuesOf<int>(arcIds);
    int* const branches = valuesOf<int>(branchIds);

    forEachChunk(block.count(onCells), LabelsInHugePage, [&](VertexId first, VertexId last) {
      input.numbering().forEachVertex(
        start + first, start + last, [&](VertexId element, VertexId v) {
          const auto [arc, branch] = table[labels[v] + 1];
          arcs[element - start] = arc;
          branches[element - start] = branch;
        });
    });
    attachLabels(arcIds, branchIds, onCells, copy);
  });
}

bool canShareLabels(const Input& input)
{
  return input.blocks().size() == 1 && input.numbering().vertexOfPoint.empty() &&
    input.numbering().copies.empty() && input.elementCount() == vertexCount(input.domain());
}

void writeSegmentation(vtkDataObject* data, const Input& input, const SharedLabels& labels,
  const Index* branchOfArc, vtkDataObject* output)
{
  const ArrayPointer branchIds = newArray(VTK_INT, "BranchId", input.elementCount());
  relabel({ valuesOf<int>(labels.array()), static_cast<std::size_t>(input.elementCount()) },
    branchOfArc, valuesOf<int>(branchIds));
  copyBlocks(data, output, [&](vtkDataSet* copy, std::size_t /*block*/) {
    attachLabels(labels.array(), branchIds, input.verticesAreCells(), copy);
  });
}

}
