#include "Jobs/GraphJob.h"

namespace isotopo
{

void describeNodes(const MeasuredGraph& measured, const Numbering& numbering, Columns& columns)
{
  const Graph& graph = measured.graph;
  const Index count = graph.nodeCount();
  Array<Degree> degrees;
  const auto typeOf = [&](Index node) {
    const bool isRegular = degrees[node][Lower] == 1 && degrees[node][Upper] == 1 &&
      (measured.changesGenus.empty() || !measured.changesGenus[node]);
    return isRegular ? CriticalType::Regular : criticalType(degrees[node]);
  };
  Columns::fillTogether({ columns.plan<VertexId>("VertexId", count,
                            [&](Index node) { return numbering.idOf(graph.nodes[node].vertex); }),
    columns.plan<double>("Scalar", count, [&](Index node) { return measured.values[node]; }),
    [&, fill = columns.plan<Index>("CriticalType", count, typeOf)] {
      degrees = degreesOf(count, graph.arcs);
      fill();
    } });
}

void describeArcs(const MeasuredGraph& measured, const Branches& branches,
  const Numbering& numbering, Columns& columns)
{
  const Graph& graph = measured.graph;
  const Index count = graph.arcCount();
  std::vector all = { columns.plan<Index>("ArcId", count, [](Index a) { return a; }) };
  for (const Side side : { Lower, Upper })
  {
    const std::string prefix = side == Lower ? "Down" : "Up";
    const auto end = [&graph, side](Index a) { return graph.arcs[a].end(side); };
    all.push_back(columns.plan<Index>(prefix + "Node", count, end));
    all.push_back(columns.plan<VertexId>(prefix + "Vertex", count,
      [&, end](Index a) { return numbering.idOf(graph.nodes[end(a)].vertex); }));
    all.push_back(columns.plan<double>(
      prefix + "Scalar", count, [&, end](Index a) { return measured.values[end(a)]; }));
  }
  all.push_back(
    columns.plan<Index>("BranchId", count, [&](Index a) { return measured.branchOfArc[a]; }));
  double* importances = nullptr;
  all.push_back(columns.plan<double>("Persistence", count, [&](Index a) {
    const Branch& branch = branches.list[measured.branchOfArc[a]];
    importances[a] = branch.importance;
    return branch.persistence;
  }));
  importances = columns.reserve<double>("Importance", count);
  Columns::fillTogether(all);
}

void describeRegions(const MeasuredGraph& measured, Columns& columns)
{
  const Index count = measured.graph.arcCount();
  auto* const counts = columns.reserve<VertexId>("VertexCount", count);
  columns.add<double>("Volume", count, [&](Index a) {
    const Region total = measured.regions.total(a);
    counts[a] = total.vertexCount;
    return total.volume;
  });
}

void describeShapes(const MeasuredGraph& measured, const Branches& branches, Columns& columns)
{
  const Index count = measured.graph.arcCount();
  if (const Array<Index>& pieces = measured.subdomainComponents; !pieces.empty())
  {
    columns.addCopy("SubdomainPieces", pieces, static_cast<int>(pieces.size() / count));
  }
  if (const Array<ContourShape>& shapes = measured.shapes; !shapes.empty())
  {
    columns.add<Index>(
      "EulerCharacteristic", count, [&](Index a) { return shapes[a].eulerCharacteristic; });
    columns.add<Index>("BoundaryLoops", count, [&](Index a) { return shapes[a].boundaryLoops; });
    columns.add<Index>("Genus", count, [&](Index a) { return shapes[a].genus(); });
  }
  const std::vector<bool> onLoop = countLoops(measured.graph, branches) > 0
    ? arcsOnLoops(measured.graph)
    : std::vector<bool>(count);
  columns.add<std::uint8_t>("OnLoop", count, [&](Index a) { return onLoop[a]; });
}

std::string noteOnLoops(Index count)
{
  return "The contours of this field form " + std::to_string(count) +
    (count == 1 ? " loop" : " loops") +
    ", so the output is the Reeb graph and not a tree. ReebGraph gives it without this warning.";
}

void describeCriticalPoints(const Array<CriticalPoint>& points, const Field& field,
  const Numbering& numbering, Columns& columns)
{
  const Index count = countOf(points);
  columns.add<VertexId>(
    "VertexId", count, [&](Index i) { return numbering.idOf(points[i].sortKey.vertex); });
  columns.add<double>(
    "Scalar", count, [&](Index i) { return field.valueOf(points[i].sortKey.key); });
  columns.add<Index>("CriticalType", count, [&](Index i) { return points[i].type; });
  columns.add<Index>(
    "LowerComponents", count, [&](Index i) { return points[i].components[Lower]; });
  columns.add<Index>(
    "UpperComponents", count, [&](Index i) { return points[i].components[Upper]; });
  columns.add<std::uint8_t>("OnBoundary", count, [&](Index i) { return points[i].onBoundary; });
}

}
