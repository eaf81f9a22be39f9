#include "Analysis/Analysis.h"

#include "Analysis/Genus.h"
#include "Analysis/Subdomain.h"
#include "Base/HugePages.h"
#include "Graph/Reduction.h"

namespace isotopo
{

namespace
{

void countInSubdomains(const Domain& domain, const Field& field, const std::vector<bool>& marks,
  SegmentedGraph& segmented, MeasuredGraph& full, Monitor& monitor)
{
  const VertexId count = vertexCount(domain);
  std::vector<Array<CountChange>> changes;
  Array<SortKey> nodes;
  for (auto first = marks.begin(); first != marks.end();)
  {
    const auto last = first + std::min<VertexId>(count, marks.end() - first);
    std::vector<bool> marked(std::exchange(first, last), last);
    marked.resize(count);
    changes.push_back(changesOfSubdomain(domain, field, marked, monitor));
    append(nodes, sortKeysOf(changes.back()));
  }
  full.shapes = pick(full.shapes, subdivide(segmented, field, std::move(nodes)));
  full.subdomainComponents.resize(changes.size() * segmented.graph.arcs.size());
  for (std::size_t s = 0; s < changes.size(); ++s)
  {
    const Array<Index> counts = countOnArcs(segmented.graph, changes[s]);
    forEachIndex(counts.size(),
      [&](std::size_t a) { full.subdomainComponents[a * changes.size() + s] = counts[a]; });
  }
}

/// Adds the nodes at which a contour's shape, or its number of components in a subdomain, changes.
void describeContours(const Domain& domain, const Field& field, const AnalysisOptions& options,
  SegmentedGraph& segmented, MeasuredGraph& full, Monitor& monitor)
{
  Array<SortKey> genusNodes;
  if (options.trackGenus)
  {
    full.shapes = trackGenus(domain, field, segmented, monitor);
    const Array<Degree> degrees = degreesOf(segmented.graph.nodeCount(), segmented.graph.arcs);
    std::copy_if(segmented.graph.nodes.begin(), segmented.graph.nodes.end(),
      std::back_inserter(genusNodes), [&](const SortKey& node) {
        return degrees[&node - segmented.graph.nodes.data()] == Degree{ 1, 1 };
      });
  }
  if (!options.subdomain.empty())
  {
    countInSubdomains(domain, field, options.subdomain, segmented, full, monitor);
  }
  full.changesGenus.resize(options.trackGenus ? segmented.graph.nodes.size() : 0);
  for (const SortKey& node : genusNodes)
  {
    full.changesGenus[findSortKey(segmented.graph.nodes, node)] = true;
  }
}

}

Analysis::Analysis(const Domain& domain, const Field& field, const Geometry& geometry,
  const AnalysisOptions& options, Monitor& monitor)
{
  const PageReuse reuse;
  MeasuredGraph& full = this->Full;
  const bool addsNodes =
    options.graph.type == TreeType::Contour && (options.trackGenus || !options.subdomain.empty());
  // The sweeps for the branches are serial, so they run beside other work as soon as they can.
  const GraphTask prune = [&](const Graph& forest) {
    this->adopt(
      decompose(forest, valuesOfNodes(forest.nodes, field), monitor), Measure::Persistence);
  };
  const bool prunesEarly = options.measure == Measure::Persistence && !addsNodes;
  SegmentedGraph segmented =
    computeGraph(domain, field, options.graph, monitor, prunesEarly ? prune : nullptr);
  if (addsNodes)
  {
    describeContours(domain, field, options, segmented, full, monitor);
  }
  full.graph = std::move(segmented.graph);
  this->ArcOfVertex = std::move(segmented.arcOfVertex);
  this->complete(field, geometry, options.measure, monitor);
}

Analysis::Analysis(MeasuredGraph full, Array<Index> arcOfVertex)
  : Full(std::move(full))
  , ArcOfVertex(std::move(arcOfVertex))
{
}

void Analysis::dropMeasures()
{
  discard(this->Full.values);
  discard(this->Full.regions);
  discard(this->Full.branchOfArc);
  discard(this->Decomposition);
  this->Criterion.reset();
}

void Analysis::shrink()
{
  this->dropMeasures();
  if (Array<SortKey>& nodes = this->Full.graph.nodes; !nodes.empty())
  {
    this->NodeVertices =
      tabulate<VertexId>(nodes.size(), [&](std::size_t node) { return nodes[node].vertex; });
    discard(nodes);
  }
}

void Analysis::complete(
  const Field& field, const Geometry& geometry, Measure measure, Monitor& monitor)
{
  if (!this->NodeVertices.empty())
  {
    this->Full.graph.nodes = tabulate<SortKey>(this->NodeVertices.size(),
      [&](std::size_t node) { return field.sortKey(this->NodeVertices[node]); });
    discard(this->NodeVertices);
  }
  if (MeasuredGraph& full = this->Full; full.values.empty())
  {
    full.values = valuesOfNodes(full.graph.nodes, field);
    const auto sumRegions = [&] {
      full.regions = Regions(full.graph, this->ArcOfVertex, full.values, field, geometry, monitor);
    };
    measure == Measure::Persistence&& this->Criterion != measure
      ? inParallel([&] { this->decomposeBy(measure, monitor); }, sumRegions)
      : sumRegions();
  }
  this->decomposeBy(measure, monitor);
}

void Analysis::decomposeBy(Measure measure, Monitor& monitor)
{
  if (this->Criterion != measure)
  {
    this->adopt(
      decompose(this->Full.graph, this->Full.values, this->Full.regions, measure, monitor),
      measure);
  }
  monitor.reach(0.9);
}

void Analysis::adopt(Branches branches, Measure measure)
{
  this->Decomposition = std::move(branches);
  this->Full.branchOfArc = this->Decomposition.branchOfArc;
  this->Criterion = measure;
}

}
