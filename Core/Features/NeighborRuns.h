#pragma once

#include "Features/FeatureField.h"

#include <optional>

namespace isotopo
{

/// Any domain as runs of consecutive vertices whose neighbours are consecutive too, so that loops
/// over a run can use vector registers. The runs come in parts, which threads can share out.
class NeighborRuns
{
public:
  /// Takes the first vertex, the number of vertices, and the first one's neighbours. These are in
  /// no order, may repeat if the run is one vertex, and may be reordered.
  using Visitor = std::function<void(VertexId, VertexId, Span<VertexId>)>;

  /// With `wanted`, the vertices outside those runs may be left out.
  explicit NeighborRuns(const Domain& domain, const Lists<RegionRun>* wanted = nullptr);

  VertexId partCount() const;

  /// How many parts make enough work for one task.
  VertexId partsInChunk() const;

  void forEachRun(VertexId firstPart, VertexId lastPart, const Visitor& visit) const;

private:
  const Domain& Vertices;
  const Lists<RegionRun>* Wanted;
  const ImplicitMesh::Source* Source;
  /// In their place, for a mesh that is not visited by id.
  std::optional<Lists<RegionRun>> WantedTurns;
  /// Only for a grid that has runs of its own.
  std::optional<Stencil> GridStencil;
};

}
