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
  const Array<Rank>& nodes = segmented.graph.nodes;
  this->Full.values = tabulate<double>(
    nodes.size(), [&](std::size_t node) { return field.value(nodes[node].vertex); });
  this->Full.regions = Regions(segmented, this->Full.values, field, geometry, monitor);
  this->Full.graph = std::move(segmented.graph);
  this->ArcOfVertex = std::move(segmented.arcOfVertex);
  monitor.reach(0.8);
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
