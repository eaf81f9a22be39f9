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

/// The seeds whose paths no cut has stopped yet, by the edges along which they start.
class WaitingSeeds
{
public:
  /// It takes up to `count` seeds.
  explicit WaitingSeeds(std::size_t count)
    : Marks(count + 1, 0)
  {
    this->Latest.reserve(count);
    this->Entries.reserve(count);
  }

  void add(const Crossing& edge, LinkScan::Seed& seed)
  {
    const auto [word, bit] = this->markOf(edge);
    this->Marks[word] |= bit;
    Index& latest = this->Latest.try_emplace(edge, None).first.value();
    this->Entries.push_back({ &seed, std::exchange(latest, countOf(this->Entries)) });
  }

  /// Ends the paths that start along an edge.
  void stop(const Crossing& edge, Index end)
  {
    const auto [word, bit] = this->markOf(edge);
    const auto found =
      (this->Marks[word] & bit) != 0 ? this->Latest.find(edge) : this->Latest.end();
    if (found == this->Latest.end())
    {
      return;
    }
    for (Index i = std::exchange(found.value(), None); i != None; i = this->Entries[i].earlier)
    {
      this->Entries[i].seed->end = end;
    }
  }

private:
  struct Entry
  {
    LinkScan::Seed* seed;
    /// Another entry of the same edge, or None.
    Index earlier;
  };

  std::pair<std::size_t, std::uint32_t> markOf(const Crossing& edge) const
  {
    const std::uint64_t hash = CrossingHash()(edge);
    return { (hash >> 32) * this->Marks.size() >> 32, 1U << hash % 32 };
  }

  /// A Bloom filter of the edges, which spares most others the map.
  Array<std::uint32_t> Marks;
  CrossingMap<Index> Latest;
  Array<Entry> Entries;
};

/// Leaves out the caps' own seeds.
template <typename Model>
WaitingSeeds seedsOfCriticals(const Model& domain, Side side, LinkScan& scan)
{
  WaitingSeeds waiting(scan.seeds[side].items.size());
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
      waiting.add(side == Upper ? Crossing{ v, w } : Crossing{ w, v }, seed);
    }
  }
  return waiting;
}

/// Stops the paths toward `side` at the first cut in their way.
template <typename Model>
void stopPaths(const Model& domain, const std::vector<Cut>& cuts, Side side, LinkScan& scan)
{
  WaitingSeeds waiting = seedsOfCriticals(domain, side, scan);
  Index* const steps = scan.steps[side].data();
  for (Index i = 0; i < countOf(cuts); ++i)
  {
    const Index cut = side == Upper ? i : countOf(cuts) - 1 - i;
    const Index cap = capOf(cuts, cut, side);
    for (const Crossing& edge : cuts[cut].edges)
    {
      // Arithmetic, since a branch would often be mispredicted.
      const VertexId from = edge.end(opposite(side));
      const Index step = steps[from];
      const bool takesEdge = (step < 0) & (domain.step(from, std::max(~step, 0)) == edge.end(side));
      steps[from] = chooseWithoutBranch(takesEdge, cap, step);
      waiting.stop(edge, cap);
    }
    // Only later cuts can stop the path from a cap.
    waiting.add(cuts[cut].edges[0], scan.seeds[side][capOf(cuts, cut, opposite(side))][0]);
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
