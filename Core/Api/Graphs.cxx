// The calls that rest on an Analysis: trees, Reeb graphs and contours.
#include "isotopo/Graphs.h"

#include "Analysis/Analysis.h"
#include "Api/Calls.h"
#include "Graph/Persistence.h"
#include "Jobs/ContourJob.h"
#include "isotopo/Contours.h"

namespace isotopo::api
{
namespace
{

AnalysisOptions optionsFor(
  const ArrayInput& input, TreeType type, const Pruning& pruning, bool trackGenus)
{
  option::SimplifyThreshold.check(pruning.threshold, "threshold");
  option::MaximumBranches.check(pruning.maximumBranches, "maximumBranches");
  if (pruning.measure != Measure::Persistence)
  {
    input.requireVolumes("Pruning a mesh by volume or hypervolume");
  }
  if (trackGenus)
  {
    input.requireSimplicial("Tracking the genus");
  }
  return { { type }, trackGenus, pruning.measure };
}

/// An input in the core's types, and its graph.
struct AnalyzedInput
{
  AnalyzedInput(const Domain& input, const Numbers& values, TreeType type, const Pruning& pruning,
    bool trackGenus = false)
    : given(input, values, {}, this->monitor)
    , analysis(this->given.domain(), this->given.field(), this->given.geometry(),
        optionsFor(this->given, type, pruning, trackGenus), this->monitor)
    , kept(this->analysis, pruning.threshold, pruning.maximumBranches)
  {
  }

  Monitor monitor = callersMonitor();
  ArrayInput given;
  Analysis analysis;
  KeptGraph kept;
};

void addNodesAndArcs(const MeasuredGraph& measured, Graph& result)
{
  const isotopo::Graph& graph = measured.graph;
  const Array<Degree> degrees = degreesOf(graph.nodeCount(), graph.arcs);
  result.nodes.resize(graph.nodes.size());
  forEachIndex(graph.nodeCount(), [&](Index n) {
    result.nodes[n] = { graph.nodes[n].vertex, measured.values[n], criticalType(degrees[n]) };
  });
  result.arcs.resize(graph.arcs.size());
  forEachIndex(graph.arcCount(), [&](Index a) {
    const Region region = measured.regions.total(a);
    result.arcs[a] = { graph.arcs[a].down, graph.arcs[a].up, measured.branchOfArc[a],
      region.vertexCount, region.volume };
    if (!measured.shapes.empty())
    {
      result.arcs[a].genus = measured.shapes[a].genus();
      result.arcs[a].boundaryLoops = measured.shapes[a].boundaryLoops;
    }
  });
}

/// A branch hangs on the first branch at its saddle. In a zigzag, that may be none before it, and
/// then its component's trunk stands in.
void addBranches(const AnalyzedInput& input, const MeasuredGraph& kept, Graph& result)
{
  const Branches& branches = input.analysis.branches();
  const Array<Index> lowest =
    sweepForElders(kept.graph.nodeCount(), kept.graph.arcs, Lower).eldersOfNodes;
  Array<Index> firstAt(lowest.size(), MaximumIndex);
  Array<Index> trunks = firstAt;
  for (Index a = 0; a < kept.graph.arcCount(); ++a)
  {
    const auto [down, up] = kept.graph.arcs[a];
    for (Index* first : { &firstAt[down], &firstAt[up], &trunks[lowest[down]] })
    {
      *first = std::min(*first, kept.branchOfArc[a]);
    }
  }
  result.branches.resize(input.kept.branchCount());
  forEachIndex(input.kept.branchCount(), [&](Index b) {
    const isotopo::Branch& branch = branches.list[b];
    const auto [down, up] = endsIn(kept.graph, input.analysis.full().graph, branch);
    const Index host = firstAt[down] < b ? firstAt[down]
      : firstAt[up] < b                  ? firstAt[up]
                                         : trunks[lowest[down]];
    result.branches[b] = { down, up, b < branches.trunkCount ? None : host, branch.persistence,
      branch.importance };
  });
}

Graph toGraph(const AnalyzedInput& input)
{
  const Analysis& analysis = input.analysis;
  const MeasuredGraph& kept = input.kept.measured();
  Graph result;
  addNodesAndArcs(kept, result);
  addBranches(input, kept, result);
  if (input.kept.isWhole())
  {
    result.arcOfVertex.assign(analysis.arcOfVertex().begin(), analysis.arcOfVertex().end());
  }
  else
  {
    result.arcOfVertex.resize(analysis.arcOfVertex().size());
    relabel(analysis.arcOfVertex(), input.kept.simplification().arcMap, result.arcOfVertex.data());
  }
  input.given.spreadOverSeams(result.arcOfVertex.data());
  result.componentCount = analysis.branches().trunkCount;
  result.loopCount = countLoops(kept.graph, analysis.branches());
  return result;
}

Contour toContour(const Isosurface& surface)
{
  Contour contour{ {}, { surface.contour.cells.begin(), surface.contour.cells.end() }, surface.size,
    surface.request.branch };
  for (const Point& point : surface.positions)
  {
    contour.points.push_back({ point.x, point.y, point.z });
  }
  return contour;
}

}

Graph contourTree(const Domain& domain, Numbers values, TreeType type, const Pruning& pruning)
{
  const AnalyzedInput input(domain, values, type, pruning);
  if (countLoops(input.analysis.full().graph, input.analysis.branches()) > 0)
  {
    throw Error("The contours form loops, so the field has no contour tree. Use reebGraph().");
  }
  return toGraph(input);
}

Graph reebGraph(const Domain& domain, Numbers values, const Pruning& pruning, bool trackGenus)
{

  return toGraph(AnalyzedInput(domain, values, TreeType::Contour, pruning, trackGenus));
}

std::vector<Contour> contours(
  const Domain& domain, Numbers values, double isovalue, const Pruning& pruning)
{

  option::Isovalue.check(isovalue, "The isovalue");
  AnalyzedInput input(domain, values, TreeType::Contour, pruning);
  input.given.requirePositions("Tracing contours");
  std::vector<ContourRequest> requests =
    contoursAt(input.analysis.full(), input.given.field(), isovalue);
  const auto isPruned = [&](const ContourRequest& request) {
    return request.branch >= input.kept.branchCount();
  };
  requests.erase(std::remove_if(requests.begin(), requests.end(), isPruned), requests.end());
  const std::vector<Isosurface> surfaces = extractSurfaces(
    requests, input.given.domain(), input.given.field(), input.given.geometry(), input.monitor);
  std::vector<Contour> result(surfaces.size());
  std::transform(surfaces.begin(), surfaces.end(), result.begin(), toContour);
  return result;
}

}
