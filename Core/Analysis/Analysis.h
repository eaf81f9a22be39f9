// A field's graph with all that the filters show of it: regions, branches and contour shapes.
#pragma once

#include "Analysis/ComputeGraph.h"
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
  /// A mark for each vertex, for one subdomain after another. Join and split trees ignore it.
  std::vector<bool> subdomain = {};
};

/// Holds no reference to the domain or the field.
class Analysis
{
public:
  Analysis(const Domain& domain, const Field& field, const Geometry& geometry,
    const AnalysisOptions& options, Monitor& monitor);

  /// Takes over a graph whose values and regions are known. It has no branches until decomposeBy()
  /// is called.
  Analysis(MeasuredGraph full, Array<Index> arcOfVertex);

  Regions& regions() { return this->Full.regions; }
  const MeasuredGraph& full() const { return this->Full; }
  const Array<Index>& arcOfVertex() const { return this->ArcOfVertex; }
  Array<Index>& arcOfVertex() { return this->ArcOfVertex; }
  const Branches& branches() const { return this->Decomposition; }

  /// Computes the branches for a measure, unless the present ones are for that measure.
  void decomposeBy(Measure measure, Monitor& monitor);

  /// Frees the nodes' values, the regions and the branches, which are quick to compute again.
  void dropMeasures();

  /// Also frees the nodes' keys. Until complete() is called, the graph has no nodes.
  void shrink();

  /// Computes what those two have freed, and the branches as decomposeBy() does.
  void complete(const Field& field, const Geometry& geometry, Measure measure, Monitor& monitor);

private:
  void adopt(Branches branches, Measure measure);

  MeasuredGraph Full;
  Array<Index> ArcOfVertex;
  /// The vertices of the nodes, while the graph lacks those.
  Array<VertexId> NodeVertices;
  Branches Decomposition;
  std::optional<Measure> Criterion;
};

/// Each component has one trunk.
inline Index countLoops(const Graph& graph, const Branches& branches)
{
  return graph.arcCount() - graph.nodeCount() + branches.trunkCount;
}

/// The graph that a threshold and a limit leave of an analysis, which must outlive it.
class KeptGraph
{
public:
  KeptGraph(const Analysis& analysis, double threshold, Index limit)
    : Full(analysis.full())
    , Count(analysis.branches().countKept(threshold, limit))
    , IsWhole(this->Count == countOf(analysis.branches().list))
    , Pruned(
        this->IsWhole ? Simplification() : simplify(this->Full, analysis.branches(), this->Count))
  {
  }

  Index branchCount() const { return this->Count; }
  bool isWhole() const { return this->IsWhole; }
  const MeasuredGraph& measured() const { return this->IsWhole ? this->Full : this->Pruned.kept; }

  /// Empty if the graph is whole.
  const Simplification& simplification() const { return this->Pruned; }

  Array<VertexId> vertices() const
  {
    const Array<SortKey>& nodes = this->measured().graph.nodes;
    return tabulate<VertexId>(nodes.size(), [&](std::size_t node) { return nodes[node].vertex; });
  }

  Array<Point> positions(const Geometry& geometry) const
  {
    const Array<SortKey>& nodes = this->measured().graph.nodes;
    return tabulate<Point>(
      nodes.size(), [&](std::size_t node) { return geometry.position(nodes[node].vertex); });
  }

private:
  const MeasuredGraph& Full;
  Index Count;
  bool IsWhole;
  Simplification Pruned;
};

}
