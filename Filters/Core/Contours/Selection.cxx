#include "Contours/Selection.h"

#include "Contours/Contour.h"

#include <tsl/robin_map.h>

#include <cmath>
#include <numeric>

namespace isotopo
{
namespace
{

/// A request that starts from the near end and has no seed.
ContourRequest between(const Field& field, VertexId down, VertexId up, Side side, double position)
{
  const double low = field.value(down);
  const double high = field.value(up);
  const double mixed = (1 - position) * low + position * high;
  const double isovalue = std::isfinite(mixed) ? std::clamp(mixed, low, high)
    : std::isfinite(low)                       ? low
                                               : high;
  const Rank level =
    std::clamp(levelAt(field, isovalue), field.rank(down), field.rank(up).justBelow());
  return { isovalue, level, side == Upper ? down : up, None, side, None };
}

bool spans(const Graph& graph, Index arc, const Rank& level)
{
  return !(level < graph.nodes[graph.arcs[arc].down]) && level < graph.nodes[graph.arcs[arc].up];
}

PathSeed seedOf(const Graph& graph, Index arc)
{
  return { arc, graph.nodes[graph.arcs[arc].down].vertex, graph.seeds[arc] };
}

}

std::vector<ContourRequest> contoursAt(
  const Analysis& analysis, const Field& field, double isovalue)
{
  const MeasuredGraph& full = analysis.full();
  const Rank level = levelAt(field, isovalue);
  std::vector<ContourRequest> requests;
  for (Index a = 0; a < full.graph.arcCount(); ++a)
  {
    if (spans(full.graph, a, level))
    {
      const PathSeed seed = seedOf(full.graph, a);
      requests.push_back({ isovalue, level, seed.from, seed.to, Upper, full.branchOfArc[a] });
    }
  }
  return requests;
}

std::vector<ContourRequest> contoursOfFeatures(
  const Analysis& analysis, const Field& field, Index count, double position)
{
  const Graph& graph = analysis.full().graph;
  const Branches& branches = analysis.branches();
  // The trunk of a tiny piece leads the list of branches, but is no feature.
  std::vector<Index> chosen(
    std::min<std::size_t>(branches.list.size(), std::size_t{ 0 } + branches.trunkCount + count));
  std::iota(chosen.begin(), chosen.end(), 0);
  std::stable_sort(chosen.begin(), chosen.end(),
    [&](Index a, Index b) { return branches.list[a].importance > branches.list[b].importance; });
  std::vector<Index> requestOfBranch(chosen.size(), None);
  chosen.resize(std::min(countOf(chosen), count));

  std::vector<ContourRequest> requests;
  for (const Index branch : chosen)
  {
    const Arc& ends = branches.list[branch].ends;
    requestOfBranch[branch] = countOf(requests);
    requests.push_back(
      between(field, graph.nodes[ends.down].vertex, graph.nodes[ends.up].vertex, Upper, position));
    requests.back().branch = branch;
  }
  for (Index a = 0; a < graph.arcCount(); ++a)
  {
    const Index branch = branches.branchOfArc[a];
    const Index request = branch < countOf(requestOfBranch) ? requestOfBranch[branch] : None;
    if (request != None && spans(graph, a, requests[request].level))
    {
      requests[request].from = seedOf(graph, a).from;
      requests[request].seed = seedOf(graph, a).to;
    }
  }
  return requests;
}

ContourRequest contourOfArc(const Field& field, VertexId down, VertexId up,
  Span<const PathSeed> seeds, Side side, double position)
{
  ContourRequest request = between(field, down, up, side, position);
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

std::vector<PathSeed> seedsBetween(
  const Analysis& analysis, const Field& field, VertexId down, VertexId up)
{
  const Graph& graph = analysis.full().graph;
  const auto nodeAt = [&](VertexId v, Side side) {
    // A vertex that is no node, such as one at which only the genus changes, stands for its arc.
    const auto node = std::lower_bound(graph.nodes.begin(), graph.nodes.end(), field.rank(v));
    const bool isNode = node != graph.nodes.end() && node->vertex == v;
    return isNode ? static_cast<Index>(node - graph.nodes.begin())
                  : graph.arcs[analysis.arcOfVertex()[v]].end(side);
  };
  const Index first = nodeAt(down, Lower);
  const Index last = nodeAt(up, Upper);
  tsl::robin_map<Index, Index> reachedBy;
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
      std::to_string(down) + " to point " + std::to_string(up) + ".");
  }
  std::vector<PathSeed> seeds;
  for (Index node = last; node != first; node = graph.arcs[seeds.back().arc].down)
  {
    seeds.push_back(seedOf(graph, reachedBy.at(node)));
  }
  return { seeds.rbegin(), seeds.rend() };
}

}
