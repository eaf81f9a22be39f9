// The one-call entry point: a field's graph with its regions and branches.
#pragma once

#include "ContourTree/ContourTree.h"
#include "Graph/Simplification.h"

#include <optional>

namespace isotopo
{

struct AnalysisOptions
{
  GraphOptions graph;
  /// Has no effect on join and split trees, whose arcs are not contours.
  bool trackGenus = false;
  Measure measure = Measure::Persistence;
  /// Marks the vertices of a subdomain, if it is not empty. It has no effect on merge trees either.
  std::vector<bool> subdomain = {};
};

/// Holds no reference to the domain or the field.
class Analysis
{
public:
  Analysis(const Domain& domain, const Field& field, const Geometry& geometry,
    const AnalysisOptions& options, Monitor& monitor);

  /// From a graph that has its values and regions. It has no branches until rankBy() is called.
  Analysis(MeasuredGraph full, Array<Index> arcOfVertex);

  Regions& regions() { return this->Full.regions; }
  const MeasuredGraph& full() const { return this->Full; }
  const Array<Index>& arcOfVertex() const { return this->ArcOfVertex; }
  const Branches& branches() const { return this->Decomposition; }

  /// Decomposes the graph again, unless it has that measure already.
  void rankBy(Measure measure, Monitor& monitor);

private:
  MeasuredGraph Full;
  Array<Index> ArcOfVertex;
  Branches Decomposition;
  std::optional<Measure> Criterion;
};

}
