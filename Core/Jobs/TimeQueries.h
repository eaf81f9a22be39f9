// What is asked of an EvolutionJob, and its answers as the columns that docs/filters.md defines.
#pragma once

#include "Evolution/RegionContours.h"
#include "Evolution/Tracks.h"
#include "Input/ArrayInput.h"
#include "Jobs/Columns.h"
#include "Jobs/EvolutionJob.h"

namespace isotopo
{

/// The properties of ContourEvolution that count steps and contours. A -1 sets no upper limit.
struct StepCounts
{
  Index firstStep, lastStep;
  std::array<Index, 2> atFirst, atLast;
  /// Triples of a step, the least and the most.
  std::vector<Index> constraints;

  Index lastOf(Index stepCount) const
  {
    return this->lastStep == -1 ? stepCount - 1 : this->lastStep;
  }

  /// Throws an Error that names the property that is out of range.
  void check(Index stepCount) const;

  /// With the steps counted from the first.
  std::vector<ContourCountConstraint> within(const Window& window) const;
};

/// Lets the steps that have the same gaps share a StepDomain.
class StepDomains
{
public:
  /// `boundaryOf` is null unless regions are followed.
  std::shared_ptr<const StepDomain> of(const Domain& domain, const Array<VertexId>& loneVertices,
    const std::function<Array<VertexId>(const StepDomain&)>& boundaryOf);

private:
  std::shared_ptr<const StepDomain> Last;
};

/// Gives a job the steps that it asks for, until it is prepared. `read` makes the input of a step,
/// which may refer to memory that lasts until its next call.
void feedSteps(EvolutionJob& job, const std::function<ArrayInput(Index, InputNeeds)>& read,
  double minimumPersistence, bool simplifiesSteps, Monitor& monitor);

void describeMatches(const std::vector<Match>& matches, Columns& columns);
void describeTracks(const Tracks& tracks, Index firstStep, Columns& columns);

/// A position in the domain. On a whole grid, it is that of the nearest point.
Point centerOf(const StepContour& contour, const IndexSettings& settings, const Geometry& geometry);

/// The warning for a match that does not exist.
std::string noteOnMissingMatch(Index match, std::size_t count);

}
