#include "Contours/Selection.h"

#include "Base/IndexMap.h"
#include "Contours/Contour.h"

#include <cmath>
#include <numeric>

namespace isotopo
{
namespace
{

bool spans(const Graph& graph, Index arc, const SortKey& level)
{
  return !(level < graph.nodes[graph.arcs[arc].down]) && level < graph.nodes[graph.arcs[arc].up];
}

void startFromArc(const Graph& graph, Index arc, ContourRequest& request)
{
  request.arc = arc;
  request.side = graph.seedSide;
  request.from = graph.nodes[graph.arcs[arc].end(opposite(graph.seedSide))].vertex;
  request.seed = graph.seeds[arc];
}

}

double isovalueBetween(double low, double high, double position)
{
  const double mixed = (1 - position) * low + position * high;
  return std::isfinite(mixed) ? std::clamp(mixed, low, high) : std::isfinite(low) ? low : high;
}

ContourRequest contourBetween(
  const Field& field, const SortKey& down, const SortKey& up, Side side, double position)
{
  const double isovalue = isovalueBetween(field.valueOf(down.key), field.valueOf(up.key), position);
  return { isovalue, std::clamp(levelAt(field, isovalue), down, up.justBelow()),
    (side == Upper ? down : up).vertex, None, side, None, None };
}

std::vector<ContourRequest> contoursAt(
  const MeasuredGraph& full, const Field& field, double isovalue)
{
  const SortKey level = levelAt(field, isovalue);
  std::vector<ContourRequest> requests;
  for (Index a = 0; a < full.graph.arcCount(); ++a)
  {
    if (spans(full.graph, a, level))
    {
      startFromArc(full.graph, a,
        requests.emplace_back(
          ContourRequest{ isovalue, level, None, None, Upper, full.branchOfArc[a], a }));
    }
  }
  return requests;
}

std::vector<Index> mostImportantBranches(const Branches& branches, Index count)
{
  // All trunks lead the list of branches, even that of a tiny component, so the list is sorted
  // again.
  std::vector<Index> chosen(
    std::min<std::size_t>(branches.list.size(), std::size_t{ 0 } + branches.trunkCount + count));
  std::iota(chosen.begin(), chosen.end(), 0);
  std::stable_sort(chosen.begin(), chosen.end(),
    [&](Index a, Index b) { return branches.list[a].importance > branches.list[b].importance; });
  chosen.resize(std::min(countOf(chosen), count));
  return chosen;
}

std::vector<ContourRequest> contoursOfBranches(const MeasuredGraph& full, const Branches& branches,
  const Field& field, const std::vector<Index>& chosen, double position)
{
  const Graph& graph = full.graph;
  std::vector<Index> requestOfBranch(
    chosen.empty() ? 0 : *std::max_element(chosen.begin(), chosen.end()) + 1, None);
  std::vector<ContourRequest> requests;
  for (const Index branch : chosen)
  {
    const Arc& ends = branches.list[branch].ends;
    requestOfBranch[branch] = countOf(requests);
    requests.push_back(
      contourBetween(field, graph.nodes[ends.down], graph.nodes[ends.up], Upper, position));
    requests.back().branch = branch;
  }
  for (Index a = 0; a < graph.arcCount(); ++a)
  {
    const Index branch = branches.branchOfArc[a];
    const Index request = branch < countOf(requestOfBranch) ? requestOfBranch[branch] : None;
    if (request != None && spans(graph, a, requests[request].level))
    {
      startFromArc(graph, a, requests[request]);
    }
  }
  return requests;
}

std::vector<ContourRequest> contoursOfFeatures(const MeasuredGraph& full, const Branches& branches,
  const Field& field, Index count, double position)
{
  return contoursOfBranches(
    full, branches, field, mostImportantBranches(branches, count), position);
}

ContourRequest contourOfArc(const Field& field, VertexId down, VertexId up,
  Span<const PathSeed> seeds, Side side, double position)
{
  ContourRequest request =
    contourBetween(field, field.sortKey(down), field.sortKey(up), side, position);
  // The last fork before the level is where the path starts.
  const PathSeed* above = std::partition_point(seeds.begin(), seeds.end(),
    [&](const PathSeed& seed) { return field.sideOf(seed.from, request.level) == Lower; });
  if (above != (side == Upper ? seeds.begin() : seeds.end()))
  {
    const PathSeed& seed = side == Upper ? above[-1] : *above;
    request.from = seed.from;
    request.seed = seed.to;
  }
  return request;
}

ContourRequest contourOnPath(const Graph& graph, const Field& field, const Arc& nodes,
  const SortKey& down, const SortKey& up, double position)
{
  const Index first = nodes.down;
  const Index last = nodes.up;
  IndexMap<Index> reachedBy;
  for (std::vector<Index> stack{ first }; !stack.empty() && reachedBy.count(last) == 0;)
  {
    const Index node = stack.back();
    stack.pop_back();
    const auto begin = std::partition_point(
      graph.arcs.begin(), graph.arcs.end(), [node](const Arc& arc) { return arc.down < node; });
    for (auto a = static_cast<Index>(begin - graph.arcs.begin());
         a < graph.arcCount() && graph.arcs[a].down == node; ++a)
    {
      if (graph.arcs[a].up <= last && reachedBy.emplace(graph.arcs[a].up, a).second)
      {
        stack.push_back(graph.arcs[a].up);
      }
    }
  }
  if (reachedBy.count(last) == 0)
  {
    throw Error("The arcs do not belong to this input: no contour leads from point " +
      std::to_string(down.vertex) + " to point " + std::to_string(up.vertex) +
      ". If they are of a join or split tree, keep their field data.");
  }
  ContourRequest request = contourBetween(field, down, up, Upper, position);
  Index arc = reachedBy.at(last);
  while (!spans(graph, arc, request.level))
  {
    arc = reachedBy.at(graph.arcs[arc].down);
  }
  startFromArc(graph, arc, request);
  return request;
}

}
