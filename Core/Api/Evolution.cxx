#include "isotopo/Evolution.h"

#include "Api/Conversion.h"
#include "Evolution/Tracks.h"
#include "Jobs/EvolutionJob.h"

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
  const bool followsRegions = query.follow != Follow::Contours;
  const isotopo::Domain domain = toDomain(grid, steps[0], followsRegions);
  if (dimension(domain) < 2 || grid.extents.size() > 3 ||
    grid.connectivity == Connectivity::MarchingCubes)
  {
    throw Error("A time query needs a Simplicial or ConvexHull grid of two or three axes.");
  }
  // Extents that do not fit the values must be refused before they get coordinates.
  toArray(steps[0], domain, "The field");
  const Geometry geometry = toGeometry(grid, domain);
  std::shared_ptr<StepDomain> space;
  const auto spaceOfAll = [&] {
    if (!space)
    {
      space = std::make_shared<StepDomain>(domain, loneVerticesOf(domain));
      space->boundary = followsRegions ? boundaryVertices(*space) : Array<VertexId>();
    }
    return space;
  };
  // The warnings tell what is computed again, or more slowly, which the caller need not know.
  EvolutionJob job(countOf(steps), query.follow, grid.connectivity, query.indexDirectory,
    [](const std::string&) {});
  job.setScope({ 0, countOf(steps) - 1, std::nullopt });
  Monitor monitor = callersMonitor();
  while (!job.prepare(query.minimumPersistence, query.simplifySteps, monitor))
  {
    const Index step = job.nextStep();
    job.addStep(step,
      { domain, toField(steps[step], domain), geometry, [] {}, spaceOfAll,
        [&]() -> const isotopo::Domain& { return domain; } },
      monitor);
  }
  return job;
}

void addTracks(const Window& window, const isotopo::Match& found, const Grid& grid, Match& match)
{
  const isotopo::Tracks tracks = followMatch(window, found, option::Position.byDefault);
  for (const StepContour& contour : tracks.contours)
  {
    match.contours.push_back({ contour.step, contour.id, contour.size,
      window.settings().isWholeGrid() ? positionAt(grid, contour.center) : contour.center });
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
  std::vector<Match> matches;
  for (const isotopo::Match& match : found.list)
  {
    matches.push_back({ match.low, match.high, match.contoursAtFirst, match.contoursAtLast,
      match.touchesBoundary, {}, {} });
    if (countOf(matches) <= query.trackCount)
    {
      addTracks(window, match, grid, matches.back());
    }
  }
  return matches;
}

}
