#include "Analysis.h"

#include "ContourTree/Genus.h"

namespace isotopo
{

Analysis::Analysis(const Domain& domain, const Field& field, const Geometry& geometry,
  const AnalysisOptions& options, Monitor& monitor)
{
  SegmentedGraph segmented = computeGraph(domain, field, options.graph, monitor);
  this->Full.tracksGenus = options.trackGenus && options.graph.type == TreeType::Contour;
  if (this->Full.tracksGenus)
  {
    this->Full.shapes = trackGenus(domain, field, segmented, monitor);
  }
  MeasuredGraph& full = this->Full;
  full.graph = std::move(segmented.graph);
  this->ArcOfVertex = std::move(segmented.arcOfVertex);
  full.values = tabulate<double>(
    full.graph.nodeCount(), [&](Index node) { return field.value(full.graph.nodes[node].vertex); });
  const auto sumRegions = [&] {
    full.regions = Regions(full.graph, this->ArcOfVertex, full.values, field, geometry, monitor);
  };
  if (options.measure == Measure::Persistence)
  {
    // Pruning is serial, and this keeps the other threads busy meanwhile.
    inParallel([&] { this->rankBy(options.measure, monitor); }, sumRegions);
    return;
  }
  sumRegions();
  this->rankBy(options.measure, monitor);
}

void Analysis::rankBy(Measure measure, Monitor& monitor)
{
  if (this->Criterion != measure)
  {
    this->Decomposition =
      decompose(this->Full.graph, this->Full.values, this->Full.regions, measure, monitor);
    this->Full.branchOfArc = this->Decomposition.branchOfArc;
    this->Criterion = measure;
  }
  monitor.reach(0.9);
}

}
