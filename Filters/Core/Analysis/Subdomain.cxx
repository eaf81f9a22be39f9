#include "Analysis/Subdomain.h"

#include "Analysis/ComputeGraph.h"
#include "Base/Parallel.h"

namespace isotopo
{
namespace
{

/// The face of each simplex that its marked corners span, in the layout of a Mesh. Unmarked corners
/// are replaced by the marked corner of least id.
template <typename Model>
std::vector<Index> markedFaces(
  const Model& domain, const std::vector<bool>& marked, Index first, Index last)
{
  std::vector<Index> faces;
  for (Index v = first; v < last; ++v)
  {
    if (!marked[v])
    {
      continue;
    }
    domain.forEachSimplex(v, [&](auto corners) {
      const auto isMarkedBelow = [&](VertexId w) { return w < v && marked[w]; };
      const auto isMarkedAbove = [&](VertexId w) { return w > v && marked[w]; };
      if (std::none_of(corners.begin(), corners.end(), isMarkedBelow) &&
        std::any_of(corners.begin(), corners.end(), isMarkedAbove))
      {
        std::transform(corners.begin(), corners.end(), std::back_inserter(faces),
          [&](VertexId w) { return marked[w] ? static_cast<Index>(w) : v; });
      }
    });
  }
  return faces;
}

}

Array<CountChange> changesOf(const Array<SortKey>& nodes, const Array<Arc>& arcs)
{
  const Array<Degree> degrees = degreesOf(countOf(nodes), arcs);
  Array<CountChange> changes;
  for (std::size_t node = 0; node < nodes.size(); ++node)
  {
    if (degrees[node][Upper] != degrees[node][Lower])
    {
      changes.push_back({ nodes[node], degrees[node][Upper] - degrees[node][Lower] });
    }
  }
  return changes;
}

Mesh meshOfSubdomain(const Domain& domain, const std::vector<bool>& marked)
{
  Array<Index> faces;
  const Index count = checkedIndex(marked.size(), "points for a subdomain");
  forEachChunkInOrder(count, 8192, [&](Index first, Index last) {
    const auto list = [&](const auto& model) { return markedFaces(model, marked, first, last); };
    return [&faces, own = std::visit(list, domain)] { append(faces, own); };
  });
  return { vertexCount(domain), dimension(domain), std::move(faces) };
}

Array<CountChange> changesOfSubdomain(
  const Domain& domain, const Field& field, const std::vector<bool>& marked, Monitor& monitor)
{
  if (cubicalGridOf(domain))
  {
    throw Error("Subdomain needs Simplicial connectivity.");
  }
  Mesh mesh = meshOfSubdomain(domain, marked);
  if (mesh.simplexCount() == 0)
  {
    return {};
  }
  const Graph graph = computeGraph(std::move(mesh), field, {}, monitor).graph;
  return changesOf(graph.nodes, graph.arcs);
}

Array<SortKey> sortKeysOf(const Array<CountChange>& changes)
{
  return tabulate<SortKey>(changes.size(), [&](std::size_t i) { return changes[i].sortKey; });
}

Array<Index> countOnArcs(const Graph& tree, const Array<CountChange>& changes)
{
  const RootedForest forest = rootForest(tree.nodeCount(), tree.arcs);
  if (forest.order.size() != tree.arcs.size())
  {
    throw Error("Subdomain needs a contour tree, but the contours of this field form loops, and "
                "the components cannot be shared out between a loop's two sides.");
  }
  Array<Index> atNodes(tree.nodes.size(), 0);
  for (const auto& [sortKey, change] : changes)
  {
    atNodes[findSortKey(tree.nodes, sortKey)] += change;
  }
  Array<Index> counts(tree.arcs.size());
  solveCounts(forest, std::move(atNodes), counts);
  return counts;
}

}
