#include "isotopo/Evolution.h"

#include "Api/Calls.h"
#include "Jobs/TimeQueries.h"

namespace isotopo::api
{
namespace
{

Query toQuery(const TimeQuery& query, Index stepCount)
{
  option::MinimumLifeSpan.check(query.minimumLifeSpan, "minimumLifeSpan");
  option::MinimumPersistence.check(query.minimumPersistence, "minimumPersistence");
  option::Follow.check(static_cast<int>(query.follow), "follow");
  checkRange("trackCount", query.trackCount, 0);
  Query converted;
  converted.avoidBoundary = query.avoidBoundary;
  converted.minimumLifeSpan = query.minimumLifeSpan;
  for (const auto& [step, least, most] : query.counts)
  {
    if (step < 0 || step >= stepCount)
    {
      throw Error("The query names step " + std::to_string(step) + ", but the steps are 0 to " +
        std::to_string(stepCount - 1) + ".");
    }
    if (least < 0 || (most != None && most < least))
    {
      throw Error("A count of contours needs 0 <= least <= most, or None as most.");
    }
    converted.constraints.push_back({ step, least, most });
  }
  return converted;
}

EvolutionJob prepare(const Grid& grid, const std::vector<Numbers>& steps, const TimeQuery& query)
{
  // The warnings tell what is computed again, which the caller need not know.
  EvolutionJob job(countOf(steps), query.follow, grid.connectivity, query.indexDirectory,
    [](const std::string&) {});
  job.setScope({ 0, countOf(steps) - 1, std::nullopt });
  Monitor monitor = callersMonitor();
  const auto read = [&](Index step, InputNeeds needs) {
    ArrayInput input(grid, steps[step], needs, monitor);
    if (dimension(input.domain()) < 2 || grid.extents.size() > 3 ||
      grid.connectivity == Connectivity::MarchingCubes)
    {
      throw Error("A time query needs a Simplicial or ConvexHull grid of two or three axes.");
    }
    return input;
  };
  feedSteps(job, read, query.minimumPersistence, query.simplifySteps, monitor);
  return job;
}

/// The position at some fractional indices along the axes of more than one point.
Position positionAt(const Grid& grid, const Position& indices, const Geometry& geometry)
{
  VertexId v = 0;
  std::vector<std::pair<VertexId, double>> moves;
  VertexId stride = 1;
  for (std::size_t a = 0; a < grid.extents.size(); stride *= grid.extents[a++])
  {
    if (const auto last = static_cast<double>(grid.extents[a] - 2); last >= 0)
    {
      const double before = std::clamp(std::floor(indices.at(moves.size())), 0.0, last);
      v += stride * static_cast<VertexId>(before);
      moves.emplace_back(stride, indices.at(moves.size()) - before);
    }
  }
  Point point = geometry.position(v);
  for (const auto& [step, share] : moves)
  {
    point = point + share * geometry.edge(v, v + step);
  }
  return { point.x, point.y, point.z };
}

void addTracks(const Window& window, const isotopo::Match& found, const Grid& grid,
  const Geometry& geometry, Match& match)
{
  const isotopo::Tracks tracks = followMatch(window, found, option::Position.byDefault);
  for (const StepContour& contour : tracks.contours)
  {
    match.contours.push_back({ contour.step, contour.id, contour.size,
      window.settings().isWholeGrid() ? positionAt(grid, contour.center, geometry)
                                      : contour.center });
  }
  for (const isotopo::Arc& link : tracks.links)
  {
    match.links.push_back({ link.down, link.up });
  }
}

}

std::vector<Match> queryTimeSeries(
  const Grid& grid, const std::vector<Numbers>& steps, const TimeQuery& query)
{
  if (steps.size() < 2)
  {
    throw Error("A time query needs two or more steps.");
  }
  for (const Numbers& step : steps)
  {
    if (step.kind() != steps[0].kind() || step.itemSize() != steps[0].itemSize())
    {
      throw Error("The values of all steps must be of one type.");
    }
  }
  const Query converted = toQuery(query, checkedIndex(steps.size(), "steps"));
  const EvolutionJob job = prepare(grid, steps, query);
  const Window& window = job.window();
  const Matches found = window.find(converted);
  Monitor monitor;
  const ArrayInput first(grid, steps[0], { true }, monitor);
  std::vector<Match> matches;
  for (const isotopo::Match& match : found.list)
  {
    matches.push_back({ match.low, match.high, match.contoursAtFirst, match.contoursAtLast,
      match.touchesBoundary, {}, {} });
    if (countOf(matches) <= query.trackCount)
    {
      addTracks(window, match, grid, first.geometry(), matches.back());
    }
  }
  return matches;
}

}
