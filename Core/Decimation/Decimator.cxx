#include "Decimation/Decimator.h"

#include "Base/Parallel.h"

namespace isotopo
{

Decimator::Decimator(
  const Mesh& mesh, const Field& field, VertexFacts facts, const DecimationOptions& options)
  : Editable(mesh)
  , Facts(std::move(facts))
  , Options(options)
  , Values(mesh.vertexCount())
  , Totals{ None, None, mesh.simplexCount(), 0, 0, {} }
{
  field.readValues(0, this->Values);
  if (mesh.dimension() == 2)
  {
    this->Facts.facing = Facing(mesh, this->Facts.positions);
  }
  if (options.maximumFieldError >= 0 || options.metric == ErrorMetric::FieldError)
  {
    this->Tracker.emplace(this->Editable, mesh.simplexCount(), this->Facts.positions, this->Values);
  }
  PerThread<CollapseChecks> allChecks;
  this->Facts.isInner = tabulate<std::uint8_t>(this->Editable.vertexCount(), [&](Index v) {
    CollapseChecks& checks = allChecks.local(this->Editable, this->Facts, options);
    return !checks.load(v) && !checks.isOnBoundary();
  });
}

double Decimator::fieldErrorLimit() const
{
  constexpr double Largest = std::numeric_limits<double>::max();
  // The margin covers the rounding of whoever measures the change again.
  const double bound = this->Options.maximumFieldError;
  return bound < 0 ? Largest : std::min(bound * (1 - 1e-9), Largest);
}

void Decimator::collapse(Index from, Index to, double error, CollapseSequence& sequence)
{
  this->Totals.from = from;
  this->Totals.to = to;
  this->Totals.simplicesLeft -= this->Editable.collapse(from, to);
  this->Totals.largestError = std::max(this->Totals.largestError, error);
  sequence.append(this->Totals);
}

}
