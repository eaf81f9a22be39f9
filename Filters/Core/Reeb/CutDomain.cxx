#include "Reeb/CutDomain.h"

#include "Base/Parallel.h"
#include "Contours/CrossingMap.h"
#include "Graph/Reduction.h"

namespace isotopo
{
namespace
{

/// The cap at which paths toward `side` end. The maximum comes first.
Index capOf(const std::vector<Cut>& cuts, Index cut, Side side)
{
  return cuts[cut].critical + 2 * cut + (side == Upper ? 0 : 1);
}

/// Renumbers the critical vertices around the caps. A cap's one seed is an end of its cut's first
/// edge.
template <typename Model>
void makeRoomForCaps(const Model& domain, const std::vector<Cut>& cuts, LinkScan& scan)
{
  checkedIndex(scan.criticals.size() + 2 * cuts.size(), "critical points");
  Array<SortKey> criticals;
  BySide<Lists<LinkScan::Seed>> seeds;
  auto cut = cuts.begin();
  for (Index critical = 0; critical < countOf(scan.criticals); ++critical)
  {
    const SortKey& sortKey = scan.criticals[critical];
    for (; cut != cuts.end() && cut->critical == critical; ++cut)
    {
      for (const Side side : { Lower, Upper })
      {
        criticals.push_back(sortKey);
        seeds[side].items.push_back(
          { domain.directionTo(sortKey.vertex, cut->edges[0].end(side)), None });
        seeds[Lower].close();
        seeds[Upper].close();
      }
    }
    for (const Side side : { Lower, Upper })
    {
      append(seeds[side].items, scan.seeds[side][critical]);
      seeds[side].close();
      if (scan.seeds[side][critical].empty())
      {
        scan.steps[side][sortKey.vertex] = countOf(criticals);
      }
    }
    criticals.push_back(sortKey);
  }
  scan.criticals = std::move(criticals);
  scan.seeds = std::move(seeds);
}

/// Stops the paths toward `side` at the first cut in their way.
template <typename Model>
void stopPaths(const Model& domain, const std::vector<Cut>& cuts, Side side, LinkScan& scan)
{
  // For each edge, the seeds whose paths start along it. A cap's own seed is added only after its
  // cut, since only later cuts can stop its path.
  CrossingMap<std::vector<LinkScan::Seed*>> waiting;
  std::vector<bool> hasSeeds(scan.steps[side].size());
  const auto wait = [&](const Crossing& edge, LinkScan::Seed& seed) {
    waiting[edge].push_back(&seed);
    hasSeeds[edge.end(opposite(side))] = true;
  };
  for (Index critical = 0; critical < countOf(scan.criticals); ++critical)
  {
    const VertexId v = scan.criticals[critical].vertex;
    const bool isCap =
      critical + 1 < countOf(scan.criticals) && scan.criticals[critical + 1].vertex == v;
    if (isCap)
    {
      continue;
    }
    for (LinkScan::Seed& seed : scan.seeds[side][critical])
    {
      const VertexId w = domain.step(v, seed.direction);
      wait(side == Upper ? Crossing{ v, w } : Crossing{ w, v }, seed);
    }
  }
  for (Index i = 0; i < countOf(cuts); ++i)
  {
    const Index cut = side == Upper ? i : countOf(cuts) - 1 - i;
    const Index cap = capOf(cuts, cut, side);
    for (const Crossing& edge : cuts[cut].edges)
    {
      const VertexId from = edge.end(opposite(side));
      Index& step = scan.steps[side][from];
      step = step < 0 && domain.step(from, ~step) == edge.end(side) ? cap : step;
      if (const auto entry = hasSeeds[from] ? waiting.find(edge) : waiting.end();
          entry != waiting.end())
      {
        for (LinkScan::Seed* seed : std::exchange(entry.value(), {}))
        {
          seed->end = cap;
        }
      }
    }
    wait(cuts[cut].edges[0], scan.seeds[side][capOf(cuts, cut, opposite(side))][0]);
  }
}

}

void insertCaps(const Domain& domain, const std::vector<Cut>& cuts, LinkScan& scan)
{
  const auto insert = [&](const auto& model) {
    makeRoomForCaps(model, cuts, scan);
    inParallel(
      [&] { stopPaths(model, cuts, Lower, scan); }, [&] { stopPaths(model, cuts, Upper, scan); });
  };
  if (!cuts.empty())
  {
    std::visit(insert, domain);
  }
}

// The directions of a mesh are the same in all meshes.
void insertCaps(const std::vector<Cut>& cuts, LinkScan& scan)
{
  insertCaps(Mesh(0, 1, {}), cuts, scan);
}

SegmentedGraph glueCaps(SegmentedGraph tree)
{
  const Array<SortKey>& nodes = tree.graph.nodes;
  if (std::adjacent_find(nodes.begin(), nodes.end()) == nodes.end())
  {
    return tree;
  }
  // Of the nodes that share a sort key, all but the last are caps. Only a minimum cap starts an
  // arc, which is moved to the maximum cap before it.
  for (Arc& arc : tree.graph.arcs)
  {
    arc.down -= nodes[arc.down] == nodes[arc.down + 1] ? 1 : 0;
  }
  Reduction glued = reduce(nodes, tree.graph.arcs, tree.graph.seeds);
  relabel(tree.arcOfVertex, glued.arcMap, tree.arcOfVertex.data());
  return { std::move(glued.graph), std::move(tree.arcOfVertex) };
}

}
