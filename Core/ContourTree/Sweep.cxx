#include "ContourTree/Sweep.h"

#include "ContourTree/PathSeeds.h"
#include "Graph/Reduction.h"

namespace isotopo
{
namespace
{

template <typename Model>
SegmentedGraph sweepDomain(
  const Model& domain, const SortedVertices& sorted, TreeType type, Monitor& monitor)
{
  const auto neighbors = [&](Index place, Side side, const auto& visit) {
    domain.forEachNeighbor(sorted.sortKeys[place].vertex, side, [&](VertexId neighbor) {
      if ((sorted.placeOf[neighbor] < place) == (side == Lower))
      {
        visit(sorted.placeOf[neighbor]);
      }
    });
  };
  const Array<Arc> augmented = sweepTree(countOf(sorted.sortKeys), type, neighbors, monitor);
  monitor.reach(0.5);
  Reduction tree = reduce(sorted.sortKeys, augmented);
  Graph& graph = tree.graph;
  graph.seedSide = seedSideOf(type);

  const auto farNode = [&](Index place) {
    const Index node = tree.nodeMap[place];
    return node != None ? node : graph.arcs[tree.arcMap[place]].end(graph.seedSide);
  };
  // A root has no arc of its own, so it borrows one.
  for (Index place = 0; place < countOf(augmented); ++place)
  {
    const Arc& arc = augmented[place];
    for (const Index end : { arc.down, arc.up })
    {
      if (arc.exists() && !augmented[end].exists())
      {
        tree.arcMap[end] = tree.arcMap[place];
      }
    }
  }
  plantSeeds(graph, Chains(graph), [&](Index node, const auto& visit) {
    neighbors(sorted.placeOf[graph.nodes[node].vertex], graph.seedSide,
      [&](Index place) { visit(sorted.sortKeys[place].vertex, farNode(place)); });
  });

  Array<Index> labels(sorted.placeOf.size());
  relabel(sorted.placeOf, tree.arcMap, labels.data());
  return { std::move(graph), std::move(labels) };
}

}

SortedVertices::SortedVertices(const Domain& domain, const Field& field)
  : placeOf(checkedIndex(vertexCount(domain), "points for the Sweep method"), None)
{
  field.checkCovers(vertexCount(domain));
  Array<SortKey> unsorted;
  unsorted.reserve(this->placeOf.size());
  for (VertexId v = 0; v < countOf(this->placeOf); ++v)
  {
    if (contains(domain, v))
    {
      unsorted.push_back(field.sortKey(v));
    }
  }
  if (unsorted.empty())
  {
    throw Error("The domain has no edges, and so no contours.");
  }
  const Array<Index> order = ascendingOrder(unsorted);
  this->sortKeys = tabulate<SortKey>(countOf(order), [&](Index place) {
    const SortKey& sortKey = unsorted[order[place]];
    this->placeOf[sortKey.vertex] = place;
    return sortKey;
  });
}

SegmentedGraph treeBySweep(
  const Domain& domain, const Field& field, TreeType type, Monitor& monitor)
{
  const SortedVertices sorted(domain, field);
  monitor.reach(0.2);
  return std::visit(
    [&](const auto& model) { return sweepDomain(model, sorted, type, monitor); }, domain);
}

}
