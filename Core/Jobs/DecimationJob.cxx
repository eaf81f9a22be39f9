#include "Jobs/DecimationJob.h"

#include "Base/Checks.h"

namespace isotopo
{

DecimationJob::DecimationJob(const Domain& domain, const Field& field, const Geometry& geometry,
  const DecimationOptions& options, const Array<Index>& materials, const Hierarchy* stored,
  Monitor& monitor)
  : Full(meshToDecimate(domain))
  , Values(field)
  , Space(geometry)
  , Bound(options.maximumFieldError)
  , FoundWith(stored ? stored->options : options)
{
  if (!stored)
  {
    this->Search.emplace(domain, field, geometry, options, materials, monitor);
    return;
  }
  this->Stored = restoreSequence(*stored, domain, field, geometry, monitor);
  for (Index v = 0; v < this->Full.vertexCount(); ++v)
  {
    if (stored->orders[v] != None && isOnInterface(this->Full, materials, v))
    {
      refuseHierarchy("does not keep the interfaces between these Materials");
    }
  }
}

const CollapseSequence& DecimationJob::reach(Index simplexCount, double tolerance, Monitor& monitor)
{
  return this->Stored ? *this->Stored : this->Search->reach(simplexCount, tolerance, monitor);
}

FieldErrors DecimationJob::errorsAt(
  const CollapseSequence& sequence, const DecimatedMesh& mesh, Index level, Monitor& monitor) const
{
  return measureFieldErrors(this->Full, this->Values, this->Space, sequence, mesh, level, monitor);
}

/// A hierarchy cannot leave out single collapses, so it stops at a level up to `last` whose field
/// is within the bound, and the next level's is not. Only one metric tells that without measuring.
Index DecimationJob::storedLevelWithinBound(Index last, Index target, Monitor& monitor) const
{
  const CollapseSequence& sequence = *this->Stored;
  if (this->FoundWith.metric == ErrorMetric::FieldError)
  {
    return std::min(last, sequence.levelFor(target, this->Bound));
  }
  Monitor quiet = monitor.withoutProgress();
  Index within = 0;
  for (Index level = last, beyond = last + 1; within + 1 < beyond;
       level = within + (beyond - within) / 2)
  {
    const FieldErrors errors =
      this->errorsAt(sequence, sequence.replay(this->Full, level), level, quiet);
    (errors.largest <= this->Bound ? within : beyond) = level;
  }
  return within;
}

DecimationLevel DecimationJob::decimate(double reduction, double tolerance, Monitor& monitor)
{
  using Limit = DecimationLevel::Limit;
  const Index target = targetOf(this->Full, reduction);
  const CollapseSequence& sequence = this->reach(target, tolerance, monitor);
  const Index tolerated = sequence.levelFor(target, tolerance);
  const Index level = this->Stored && this->Bound >= 0
    ? this->storedLevelWithinBound(tolerated, target, monitor)
    : tolerated;
  DecimatedMesh mesh = sequence.replay(this->Full, level);
  const FieldErrors errors = this->errorsAt(sequence, mesh, level, monitor);
  const Collapse& totals = sequence.totalsAt(level);
  const Limit limit = totals.simplicesLeft <= target || target == 0 ? Limit::Target
    : level < tolerated                                             ? Limit::FieldError
    : level < sequence.lastLevel()                                  ? Limit::Tolerance
    : this->Stored                                                  ? Limit::Hierarchy
                                                                    : Limit::Guarantee;
  return { std::move(mesh), totals,
    1 - static_cast<double>(totals.simplicesLeft) / this->Full.simplexCount(), errors, limit };
}

Hierarchy DecimationJob::hierarchy(Monitor& monitor)
{
  return makeHierarchy(
    this->Full, this->Values, this->Space, this->reach(0, -1, monitor), this->FoundWith);
}

double fieldErrorBound(
  const Domain& domain, const Field& field, double bound, double reduction, double tolerance)
{
  return bound == -1 && reduction == -1 && tolerance == -1
    ? usualFieldError(meshToDecimate(domain), field)
    : bound;
}

void describeLevel(const DecimationLevel& level, Columns& report)
{
  report.addValue<VertexId>("CellsLeft", level.totals.simplicesLeft);
  report.addValue<double>("Reduction", level.reduction);
  report.addValue<double>("LargestError", level.totals.largestError);
  report.addValue<double>("RmsFieldError", level.errors.rootMeanSquare);
  report.addValue<double>("LargestFieldError", level.errors.largest);
  const std::array<const char*, Refusals().size()> names = { "RefusedCriticalVertex",
    "RefusedCrossRegion", "RefusedBoundary", "RefusedCriticalNeighbor", "RefusedNewCriticalPoint",
    "RefusedFoldOver", "RefusedLinkCondition", "RefusedFieldError" };
  for (std::size_t check = 0; check < names.size(); ++check)
  {
    report.addValue<VertexId>(names[check], level.totals.refusals[check]);
  }
}

std::string noteOnShortfall(const DecimationLevel& level, double target)
{
  constexpr std::array Limits = { "", "MaximumFieldError.", "Tolerance.", "the input's hierarchy.",
    "the guarantee. The field data tells which checks refused." };
  return "TargetReduction is " + toText(target) + ", but only " + toText(level.reduction) +
    " of the cells can be removed within " + Limits.at(static_cast<int>(level.limit));
}

void describeHierarchy(const Hierarchy& hierarchy, Columns& ofPoints, Columns& ofWhole)
{
  ofPoints.addCopy(HierarchyColumn::Order, hierarchy.orders);
  ofPoints.addCopy(HierarchyColumn::Target, hierarchy.targets);
  ofPoints.addCopy(HierarchyColumn::Error, hierarchy.errors);
  const DecimationOptions& options = hierarchy.options;
  ofWhole.addValue<Index>(HierarchyColumn::Version, Hierarchy::Version);
  ofWhole.addCopy(HierarchyColumn::Settings,
    Array<Index>{
      static_cast<Index>(options.metric), options.preserveTopology, options.flatBoundary });
  ofWhole.addCopy(HierarchyColumn::Digests,
    Array<Index>{
      static_cast<Index>(hierarchy.cellDigest), static_cast<Index>(hierarchy.numberDigest) });
  ofWhole.addCopy(HierarchyColumn::Sums, hierarchy.sums);
}

}
