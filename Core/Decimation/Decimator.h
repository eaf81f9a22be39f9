#pragma once

#include "Decimation/CollapseChecks.h"
#include "Decimation/ErrorTracker.h"

namespace isotopo
{

/// A mesh under decimation. A subclass chooses the collapses.
class Decimator
{
public:
  virtual ~Decimator() = default;
  Decimator(const Decimator&) = delete;
  void operator=(const Decimator&) = delete;

  /// Appends the next few collapses, if it finds any. Returns false once no more will come.
  virtual bool advance(CollapseSequence& sequence, Monitor& monitor) = 0;

  const Refusals& refusals() const { return this->Totals.refusals; }

protected:
  Decimator(
    const Mesh& mesh, const Field& field, VertexFacts facts, const DecimationOptions& options);

  /// The most by which a collapse may leave a vertex's value off. It is finite.
  double fieldErrorLimit() const;

  void collapse(Index from, Index to, double error, CollapseSequence& sequence);

  EditableMesh Editable;
  VertexFacts Facts;
  DecimationOptions Options;
  Array<double> Values;
  /// Present if the field's error is bounded or is the metric.
  std::optional<ErrorTracker> Tracker;
  Collapse Totals;
};

std::unique_ptr<Decimator> makeEdgeQueue(
  const Mesh& mesh, const Field& field, VertexFacts facts, const DecimationOptions& options);
std::unique_ptr<Decimator> makeFieldErrorRounds(
  const Mesh& mesh, const Field& field, VertexFacts facts, const DecimationOptions& options);

/// The range of the finite numbers at the mesh's vertices.
template <typename Number>
double extentOf(const Mesh& mesh, const Number& numberOf)
{
  double low = INFINITY;
  double high = -INFINITY;
  for (VertexId v = 0; v < mesh.vertexCount(); ++v)
  {
    if (mesh.contains(v) && std::isfinite(numberOf(v)))
    {
      low = std::min(low, numberOf(v));
      high = std::max(high, numberOf(v));
    }
  }
  return std::max(high - low, 0.0);
}

}
