// The link scan of a graph, for a merge tree.
//
// Each neighbour is a component of its own in a graph's link, so most vertices are saddles. But
// nothing merges at one whose neighbours toward the leaves all lead to the same leaf. So the paths
// are followed first, and those saddles are left out.
#include "ContourTree/Findings.h"

namespace isotopo
{
namespace
{

/// Sets each vertex's step to its farthest neighbour on a side. Returns the same steps, which end
/// at the extrema's own ids.
template <typename T>
Array<Index> stepFarthest(const Mesh& graph, const T* values, Side side, Array<Index>& steps)
{
  Array<Index> paths(steps.size());
  forEachIndex(graph.vertexCount(), [&](VertexId turn) {
    const Index v = graph.order().vertexAt(turn);
    SortKey best{ keyOf(values[v]), v };
    graph.forEachSimplex(v, [&](Span<const Index> edge) {
      const Index w = edge[0] ^ edge[1] ^ v;
      const SortKey other{ keyOf(values[w]), w };
      best = (best < other) == (side == Upper) ? other : best;
    });
    steps[v] = graph.contains(v) ? ~static_cast<Index>(best.vertex) : LinkScan::Gap;
    paths[v] = best.vertex == v ? v : steps[v];
  });
  return paths;
}

template <typename T>
void recordIfCritical(const Mesh& graph, const T* values, Side side, const Array<Index>& leaves,
  Index v, Findings& found)
{
  const SortKey own{ keyOf(values[v]), v };
  const auto sideOf = [&](Index w) { return own < SortKey{ keyOf(values[w]), w } ? Upper : Lower; };
  bool isFork = false;
  Index towardRoot = None;
  graph.forEachSimplex(v, [&](Span<const Index> edge) {
    const Index w = edge[0] ^ edge[1] ^ v;
    const bool isTowardLeaves = sideOf(w) == side;
    isFork |= isTowardLeaves & (leaves[w] != leaves[v]);
    towardRoot = chooseWithoutBranch(isTowardLeaves, towardRoot, w);
  });
  if (!graph.contains(v) || !(isFork || leaves[v] == v || towardRoot == None))
  {
    return;
  }
  found.add(own, [&](Side wanted) {
    graph.forEachNeighbor(v, wanted, [&](Index w) {
      if (wanted == side ? sideOf(w) == side : w == towardRoot)
      {
        found.addSeed(w);
      }
    });
  });
}

}

std::vector<Findings> scanByEdges(
  const Domain& graph, const Field& field, TreeType type, RawScan& scan, Monitor& monitor)
{
  const Mesh& mesh = std::get<Mesh>(graph);
  const Side side = type == TreeType::Split ? Upper : Lower;
  discard(scan.steps[opposite(side)]);
  return field.visit([&](const auto* values) {
    Array<Index> leaves = stepFarthest(mesh, values, side, scan.steps[side]);
    followAllPaths(graph, leaves, side, monitor);
    return scanChunks(
      mesh.vertexCount(), 8192, scan, monitor, [&](VertexId first, VertexId last, Findings& found) {
        for (VertexId turn = first; turn < last; ++turn)
        {
          recordIfCritical(mesh, values, side, leaves, mesh.order().vertexAt(turn), found);
        }
      });
  });
}

}
