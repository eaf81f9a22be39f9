#include "Writing/GraphOutput.h"

#include <vtkCellData.h>
#include <vtkPointData.h>
#include <vtkPolyData.h>

namespace isotopo
{
namespace
{

using ArrayMakers = std::vector<std::function<ArrayPointer()>>;

/// Getting an array's memory from the system is serial, so the arrays are made side by side. Only
/// the calling thread touches the dataset.
void addArrays(const ArrayMakers& makers, vtkFieldData* arrays)
{
  std::vector<ArrayPointer> made(makers.size());
  forEachChunk(
    countOf(makers), 1, [&](std::int64_t i, std::int64_t /*last*/) { made[i] = makers[i](); });
  for (const ArrayPointer& array : made)
  {
    arrays->AddArray(array);
  }
}

/// Calls makeArray() later.
template <typename T, typename Make>
auto makerOf(std::string name, Index count, Make make)
{
  return [name = std::move(name), count, make] { return makeArray<T>(name.c_str(), count, make); };
}

ArrayPointer makeCriticalTypes(const MeasuredGraph& measured)
{
  const Array<Degree> degrees = degreesOf(measured.graph.nodeCount(), measured.graph.arcs);
  return makeArray<int>("CriticalType", countOf(degrees), [&](Index node) {
    const bool isRegular = degrees[node][Lower] == 1 && degrees[node][Upper] == 1 &&
      (measured.changesGenus.empty() || !measured.changesGenus[node]);
    return isRegular ? CriticalType::Regular : criticalType(degrees[node]);
  });
}

void describeNodes(const MeasuredGraph& measured, const Numbering& numbering, vtkPointData* arrays)
{
  const Graph& graph = measured.graph;
  const Index count = graph.nodeCount();
  addArrays({ makerOf<vtkIdType>("VertexId", count,
                [&](Index node) { return numbering.idOf(graph.nodes[node].vertex); }),
              makerOf<double>("Scalar", count, [&](Index node) { return measured.values[node]; }),
              [&] { return makeCriticalTypes(measured); } },
    arrays);
  arrays->SetActiveScalars("CriticalType");
}

void describeArcs(const MeasuredGraph& measured, const Branches& branches,
  const Numbering& numbering, const RegionArrays& regions, vtkCellData* arrays)
{
  const Graph& graph = measured.graph;
  const Index count = graph.arcCount();
  ArrayMakers makers = { makerOf<int>("ArcId", count, [](Index a) { return a; }) };
  for (const Side side : { Lower, Upper })
  {
    const std::string prefix = side == Lower ? "Down" : "Up";
    const auto end = [&graph, side](Index a) { return graph.arcs[a].end(side); };
    makers.emplace_back(makerOf<int>(prefix + "Node", count, end));
    makers.emplace_back(makerOf<vtkIdType>(prefix + "Vertex", count,
      [&, end](Index a) { return numbering.idOf(graph.nodes[end(a)].vertex); }));
    makers.emplace_back(makerOf<double>(
      prefix + "Scalar", count, [&, end](Index a) { return measured.values[end(a)]; }));
  }
  makers.emplace_back(
    makerOf<int>("BranchId", count, [&](Index a) { return measured.branchOfArc[a]; }));
  const ArrayPointer importances = newArray(VTK_DOUBLE, "Importance", count);
  makers.emplace_back(
    makerOf<double>("Persistence", count, [&, to = valuesOf<double>(importances)](Index a) {
      const Branch& branch = branches.list[measured.branchOfArc[a]];
      to[a] = branch.importance;
      return branch.persistence;
    }));
  addArrays(makers, arrays);
  arrays->SetActiveScalars("BranchId");
  arrays->AddArray(importances);
  arrays->AddArray(regions.vertexCounts);
  arrays->AddArray(regions.volumes);
}

/// What TrackGenus and Subdomain add.
void describeContours(const MeasuredGraph& measured, vtkCellData* arrays)
{
  const Index count = measured.graph.arcCount();
  if (!measured.subdomainComponents.empty())
  {
    const Array<Index>& counts = measured.subdomainComponents;
    const ArrayPointer array =
      newArray(VTK_INT, "SubdomainPieces", count, static_cast<int>(counts.size() / count));
    std::copy(counts.begin(), counts.end(), valuesOf<int>(array));
    arrays->AddArray(array);
  }
  if (const Array<ContourShape>& shapes = measured.shapes; !shapes.empty())
  {
    arrays->AddArray(makeArray<int>(
      "EulerCharacteristic", count, [&](Index a) { return shapes[a].eulerCharacteristic; }));
    arrays->AddArray(
      makeArray<int>("BoundaryLoops", count, [&](Index a) { return shapes[a].boundaryLoops; }));
    arrays->AddArray(makeArray<int>("Genus", count, [&](Index a) { return shapes[a].genus(); }));
  }
}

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
  describeNodes(measured, numbering, nodes->GetPointData());
  describeArcs(measured, branches, numbering, regions, arcs->GetCellData());
  describeContours(measured, arcs->GetCellData());
  const Index loops = countLoops(measured.graph, branches);
  const std::vector<bool> onLoop =
    loops > 0 ? arcsOnLoops(measured.graph) : std::vector<bool>(measured.graph.arcs.size());
  arcs->GetCellData()->AddArray(makeArray<std::uint8_t>(
    "OnLoop", measured.graph.arcCount(), [&](Index a) { return onLoop[a]; }));
  arcs->GetFieldData()->AddArray(makeValue<int>("NumberOfLoops", loops));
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
  vtkPolyData* arcs, vtkDataObject* output)
{
  const ArrayPointer branchIds = newArray(VTK_INT, "BranchId", input.elementCount());
  relabel({ valuesOf<int>(labels.array()), static_cast<std::size_t>(input.elementCount()) },
    valuesOf<int>(arcs->GetCellData()->GetArray("BranchId")), valuesOf<int>(branchIds));
  copyBlocks(data, output, [&](vtkDataSet* copy, std::size_t /*block*/) {
    attachLabels(labels.array(), branchIds, input.verticesAreCells(), copy);
  });
}

}
