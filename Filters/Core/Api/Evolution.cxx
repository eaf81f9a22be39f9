#include "isotopo/Evolution.h"

#include "Api/Conversion.h"
#include "Evolution/TimeIndex.h"
#include "Evolution/Tracks.h"

namespace isotopo::api
{
namespace
{

Query toQuery(const TimeQuery& query, Index stepCount)
{
  requireNotNegative(query.minimumLifeSpan, "minimumLifeSpan");
  requireNotNegative(query.minimumPersistence, "minimumPersistence");
  requireNotNegative(query.trackCount, "trackCount");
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

Window windowOf(const Grid& input, const std::vector<Numbers>& steps, const TimeQuery& query)
{
  const isotopo::Grid grid = toGrid(input);
  if (!grid.isWhole())
  {
    throw Error("A time query needs a grid without a mask or periodic axes.");
  }
  if (grid.dimension() < 2 || input.extents.size() > 3 ||
    input.connectivity == Connectivity::MarchingCubes)
  {
    throw Error("A time query needs a Simplicial or ConvexHull grid of two or three axes.");
  }
  Monitor monitor;
  // A damaged record is computed again, which the caller need not know.
  TimeIndex index(
    countOf(steps), input.connectivity, query.indexDirectory, [](const std::string&) {});
  std::vector<StepRecord> records;
  while (records.empty())
  {
    for (Index step = index.nextStep(); step != None; step = index.nextStep())
    {
      index.addStep(step, grid, toField(steps[step], grid), std::nullopt, monitor);
    }
    records = query.simplifySteps && query.minimumPersistence > 0
      ? index.loadSimplified(0, countOf(steps) - 1, query.minimumPersistence, monitor)
      : index.load(0, countOf(steps) - 1, monitor);
  }
  return { index.settings(), std::move(records), query.minimumPersistence, monitor };
}

void addTracks(const Tracks& tracks, const Grid& grid, Match& match)
{
  for (const StepContour& contour : tracks.contours)
  {
    match.contours.push_back(
      { contour.step, contour.id, contour.size, positionAt(grid, contour.center) });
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
  const Window window = windowOf(grid, steps, query);
  const Matches found = window.find(converted);
  std::vector<Match> matches;
  for (const isotopo::Match& match : found.list)
  {
    matches.push_back({ match.low, match.high, match.contoursAtFirst, match.contoursAtLast,
      match.touchesBoundary, {}, {} });
    if (countOf(matches) <= query.trackCount)
    {
      addTracks(followMatch(window, match, 0.5), grid, matches.back());
    }
  }
  return matches;
}

}
