#include "Jobs/TimeQueries.h"

#include "Base/Checks.h"

#include <cmath>

namespace isotopo
{
namespace
{

void checkPieces(const std::string& name, const Index* range)
{
  checkRange("The least of " + name, range[0], 0);
  checkRange(
    "The most of " + name + ", unless it is -1,", range[1] == -1 ? range[0] : range[1], range[0]);
}

Point nearestPoint(const Geometry& geometry, const std::vector<VertexId>& extents,
  const std::array<double, 3>& indices)
{
  VertexId v = 0;
  for (std::size_t axis = extents.size(); axis-- > 0;)
  {
    v = v * extents[axis] +
      std::llround(std::clamp(indices[axis], 0.0, static_cast<double>(extents[axis] - 1)));
  }
  return geometry.position(v);
}

/// Takes a position that lies past a periodic side back into the box.
Point wrapped(const Geometry& geometry, Point position)
{
  for (const Period& period : geometry.periods())
  {
    position = position - std::floor(period.along(position - geometry.position(0))) * period.shift;
  }
  return position;
}

}

void StepCounts::check(Index stepCount) const
{
  checkRange("FirstStep", this->firstStep, 0, stepCount - 2);
  checkRange("LastStep, which comes after FirstStep,", this->lastOf(stepCount), this->firstStep + 1,
    stepCount - 1);
  if (this->constraints.size() % 3 != 0)
  {
    throw Error("StepConstraints needs three numbers for each: the step, the least and the most.");
  }
  checkPieces("PiecesAtFirst", this->atFirst.data());
  checkPieces("PiecesAtLast", this->atLast.data());
  for (std::size_t i = 0; i < this->constraints.size(); i += 3)
  {
    checkRange(
      "A step in StepConstraints", this->constraints[i], this->firstStep, this->lastOf(stepCount));
    checkPieces("StepConstraints", &this->constraints[i + 1]);
  }
}

std::vector<ContourCountConstraint> StepCounts::within(const Window& window) const
{
  std::vector<ContourCountConstraint> all = { { 0, this->atFirst[0], this->atFirst[1] },
    { window.stepCount() - 1, this->atLast[0], this->atLast[1] } };
  for (auto triple = this->constraints.begin(); triple != this->constraints.end(); triple += 3)
  {
    all.push_back({ triple[0] - this->firstStep, triple[1], triple[2] });
  }
  return all;
}

std::shared_ptr<const StepDomain> StepDomains::of(const Domain& domain,
  const Array<VertexId>& loneVertices,
  const std::function<Array<VertexId>(const StepDomain&)>& boundaryOf)
{
  if (!this->Last || this->Last->digest != digestOfDomain(domain, loneVertices))
  {
    auto made = std::make_shared<StepDomain>(domain, loneVertices);
    made->boundary = boundaryOf ? boundaryOf(*made) : Array<VertexId>();
    this->Last = std::move(made);
  }
  return this->Last;
}

void feedSteps(EvolutionJob& job, const std::function<ArrayInput(Index, InputNeeds)>& read,
  double minimumPersistence, bool simplifiesSteps, Monitor& monitor)
{
  StepDomains spaces;
  std::optional<Domain> gapless;
  std::optional<int> valueType;
  while (!job.prepare(minimumPersistence, simplifiesSteps, monitor))
  {
    const Index step = job.nextStep();
    const ArrayInput input = read(step, { job.followsRegions() });
    const auto check = [&] {
      if (std::exchange(valueType, input.field().typeCode()).value_or(input.field().typeCode()) !=
        valueType)
      {
        refuseChangeOfType(step);
      }
    };
    const auto space = [&] {
      return spaces.of(
        input.domain(), input.loneVertices(), job.followsRegions() ? boundaryVertices : nullptr);
    };
    const auto withoutGaps = [&]() -> const Domain& {
      return gapless ? *gapless : gapless.emplace(input.gapless(monitor));
    };
    job.addStep(step,
      { input.domain(), input.field(), input.geometry(), check, space, withoutGaps }, monitor);
  }
}

void describeMatches(const std::vector<Match>& matches, Columns& columns)
{
  const Index count = countOf(matches);
  columns.add<Index>("MatchId", count, [](Index m) { return m; });
  columns.add<double>("LowScalar", count, [&](Index m) { return matches[m].low; });
  columns.add<double>("HighScalar", count, [&](Index m) { return matches[m].high; });
  columns.add<Index>("PiecesAtFirst", count, [&](Index m) { return matches[m].contoursAtFirst; });
  columns.add<Index>("PiecesAtLast", count, [&](Index m) { return matches[m].contoursAtLast; });
  columns.add<std::uint8_t>(
    "TouchesBoundary", count, [&](Index m) { return matches[m].touchesBoundary; });
  columns.add<double>("Size", count, [&](Index m) { return matches[m].size; });
  columns.add<Index>("LifeSpan", count, [&](Index m) { return matches[m].lifeSpan; });
}

void describeTracks(const Tracks& tracks, Index firstStep, Columns& columns)
{
  const std::vector<StepContour>& contours = tracks.contours;
  columns.add<Index>(
    "Step", countOf(contours), [&](Index p) { return firstStep + contours[p].step; });
  columns.add<Index>("PieceId", countOf(contours), [&](Index p) { return contours[p].id; });
  columns.add<double>("Size", countOf(contours), [&](Index p) { return contours[p].size; });
}

Point centerOf(const StepContour& contour, const IndexSettings& settings, const Geometry& geometry)
{
  const auto [x, y, z] = contour.center;
  return settings.isWholeGrid() ? nearestPoint(geometry, settings.extents, contour.center)
                                : wrapped(geometry, { x, y, z });
}

std::string noteOnMissingMatch(Index match, std::size_t count)
{
  return "Match is " + std::to_string(match) + ", but there are only " + std::to_string(count) +
    " matches.";
}

}
