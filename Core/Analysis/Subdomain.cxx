#include "Analysis/Subdomain.h"

#include "Analysis/ComputeGraph.h"
#include "Base/Parallel.h"
#include "Domain/GridLink.h"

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

/// Whether the marks come in long streaks, as those of a box or a ball do, and not those of noise.
bool isCompact(const std::vector<bool>& marked)
{
  constexpr std::size_t LongStreak = 32;
  std::size_t markCount = 0;
  std::size_t streakCount = 0;
  bool before = false;
  for (const bool mark : marked)
  {
    markCount += mark ? 1 : 0;
    streakCount += mark && !before ? 1 : 0;
    before = mark;
  }
  return markCount >= LongStreak * streakCount;
}

/// The same simplices as meshOfSubdomain() gives. On a grid they need no list, since they are what
/// is left of it if the other vertices are gaps. But a ragged subdomain has many tunnels, and a
/// mesh is searched for loops three times as fast.
Domain domainOfSubdomain(const Domain& domain, const std::vector<bool>& marked)
{
  const Grid* grid = std::get_if<Grid>(&domain);
  if (!grid || grid->hasGaps() || !GridLink::fits(*grid) || !isCompact(marked))
  {
    return meshOfSubdomain(domain, marked);
  }
  Grid part = *grid;
  part.setGaps(
    tabulate<std::uint8_t>(marked.size(), [&](std::size_t v) { return marked[v] ? 0 : Grid::Gap; }),
    true);
  return part;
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
  const Domain part = domainOfSubdomain(domain, marked);
  if (!hasVertices(part))
  {
    return {};
  }
  const Graph graph = computeGraph(part, field, {}, monitor).graph;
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
