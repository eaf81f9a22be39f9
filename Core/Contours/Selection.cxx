#include "Contours/Selection.h"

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

ContourOnArc contourOnArcs(const std::vector<ArcSpan>& arcs, const Field& field, double position)
{
  ArcSpan whole = arcs.front();
  for (const auto& [down, up] : arcs)
  {
    whole = { std::min(whole[Lower], down), std::max(whole[Upper], up) };
  }
  ContourRequest request = contourBetween(field, whole[Lower], whole[Upper], Upper, position);
  // Of the arcs that start below the level, the one that reaches highest.
  const auto reachOf = [&](const ArcSpan& arc) {
    return std::pair(!(request.level < arc[Lower]), arc[Upper]);
  };
  const auto arc = std::max_element(arcs.begin(), arcs.end(),
    [&](const ArcSpan& a, const ArcSpan& b) { return reachOf(a) < reachOf(b); });
  if (!(request.level < (*arc)[Upper]))
  {
    request = contourBetween(field, (*arc)[Lower], (*arc)[Upper], Upper, 1);
  }
  return { request, static_cast<std::size_t>(arc - arcs.begin()) };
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
  const Array<Index> places = invert({ chosen.begin(), chosen.end() }, countOf(branches.list));
  std::vector<std::vector<Index>> arcs(chosen.size());
  for (Index a = 0; a < graph.arcCount(); ++a)
  {
    if (const Index place = places[branches.branchOfArc[a]]; place != None)
    {
      arcs[place].push_back(a);
    }
  }
  std::vector<ContourRequest> requests;
  for (const std::vector<Index>& own : arcs)
  {
    std::vector<ArcSpan> spans(own.size());
    std::transform(own.begin(), own.end(), spans.begin(), [&](Index a) {
      return ArcSpan{ graph.nodes[graph.arcs[a].down], graph.nodes[graph.arcs[a].up] };
    });
    if (!own.empty())
    {
      auto [request, place] = contourOnArcs(spans, field, position);
      startFromArc(graph, own[place], request);
      request.branch = branches.branchOfArc[own[place]];
      requests.push_back(request);
    }
  }
  return requests;
}

void startFromSeeds(ContourRequest& request, const Field& field, const ArcSpan& arc,
  Span<const PathSeed> seeds, Side side)
{
  // The last fork before the level is where the path starts.
  const PathSeed* above = std::partition_point(seeds.begin(), seeds.end(),
    [&](const PathSeed& seed) { return field.sideOf(seed.from, request.level) == Lower; });
  const PathSeed start = above == (side == Upper ? seeds.begin() : seeds.end())
    ? PathSeed{ None, arc[opposite(side)].vertex, None }
    : above[side == Upper ? -1 : 0];
  request.side = side;
  request.from = start.from;
  request.seed = start.to;
}

void startFromPath(ContourRequest& request, const CourseFinder& finder, const Arc& nodes)
{
  const Graph& graph = finder.graph();
  const std::vector<Index> course = finder.find(nodes);
  const auto arc = std::find_if(
    course.rbegin(), course.rend(), [&](Index a) { return spans(graph, a, request.level); });
  if (arc == course.rend())
  {
    throw Error("The arcs do not belong to this input: no contour leads from point " +
      std::to_string(graph.nodes[nodes.down].vertex) + " to point " +
      std::to_string(graph.nodes[nodes.up].vertex) + ".");
  }
  startFromArc(graph, *arc, request);
}

}
