#include "ContourTree/PathMergeTree.h"

#include "Base/RadixSort.h"

#include <tuple>

namespace isotopo
{
namespace
{

/// An arc between critical vertices, with its seed.
struct SeededArc
{
  Index leafEnd, rootEnd;
  VertexId seed;
};

/// Sweeps the critical vertices from the leaves on, and passes over those that merge nothing.
template <typename Model>
class MergeSweep
{
public:
  MergeSweep(const Model& domain, const CriticalVertices& scan, Side side)
    : Vertices(domain)
    , Criticals(scan.criticals)
    , Seeds(scan.seeds[side])
    , LeafSide(side)
    , Components(countOf(scan.criticals), side)
    , Arcs(scan.criticals.size())
  {
  }

  /// The arcs in the order of their root ends and then of their leaf ends, from the leaves on. The
  /// last arc of each component may come later.
  Array<SeededArc> run(Monitor& monitor)
  {
    const Index count = countOf(this->Criticals);
    for (Index done = 0; done < count; done += std::min(BatchSize, count - done))
    {
      monitor.pollAt(done);
      const Span<const Index> saddles = this->listSaddles(done, std::min(BatchSize, count - done));
      for (std::size_t i = 0; i < saddles.size(); ++i)
      {
        const LinkScan::Seed* const soon = this->Seeds[saddles[ahead(i, 8, saddles)]].data();
        this->Components.prefetch(soon[0].end);
        this->Components.prefetch(soon[1].end);
        this->Seeds.sizeOf(saddles[i]) == 2 ? this->mergeTwoAt(saddles[i])
                                            : this->mergeAt(saddles[i]);
      }
    }
    this->addRoots();
    this->Arcs.resize(this->ArcCount);
    return std::move(this->Arcs);
  }

private:
  static constexpr Index BatchSize = 1024;

  /// A way from a vertex into a component.
  struct Way
  {
    Index newest, component;
    VertexId neighbor;
  };

  /// Starts a component at each of the next critical vertices. Returns those with several seeds.
  Span<const Index> listSaddles(Index done, Index count)
  {
    std::size_t saddleCount = 0;
    Index leafCount = 0;
    for (Index i = done; i < done + count; ++i)
    {
      const Index critical = this->LeafSide == Lower ? i : countOf(this->Criticals) - 1 - i;
      this->Components.add(critical);
      this->Saddles[saddleCount] = critical;
      saddleCount += this->Seeds.sizeOf(critical) > 1 ? 1 : 0;
      leafCount += this->Seeds.sizeOf(critical) == 0 ? 1 : 0;
    }
    this->ComponentCount += leafCount;
    return { this->Saddles.data(), saddleCount };
  }

  Way wayOf(Index saddle, const LinkScan::Seed& seed, Index component) const
  {
    return { this->Components.newestOf(component), component,
      this->Vertices.step(this->Criticals[saddle].vertex, seed.direction) };
  }

  /// The usual saddle, which has two seeds.
  void mergeTwoAt(Index saddle)
  {
    const LinkScan::Seed* const seeds = this->Seeds[saddle].data();
    const Index a = this->Components.find(seeds[0].end);
    const Index b = this->Components.find(seeds[1].end);
    if (a != b)
    {
      const Way first = this->wayOf(saddle, seeds[0], a);
      const Way second = this->wayOf(saddle, seeds[1], b);
      const auto turn =
        static_cast<Index>((first.newest < second.newest) == (this->LeafSide == Upper));
      this->Arcs[this->ArcCount + turn] = { first.newest, saddle, first.neighbor };
      this->Arcs[this->ArcCount + 1 - turn] = { second.newest, saddle, second.neighbor };
      this->ArcCount += 2;
      this->Components.unite(a, b, saddle);
      --this->ComponentCount;
    }
  }

  /// Leaves in `Ways` the one of least id into each component.
  void listWays(Index saddle)
  {
    this->Ways.clear();
    for (const LinkScan::Seed& seed : this->Seeds[saddle])
    {
      this->Ways.push_back(this->wayOf(saddle, seed, this->Components.find(seed.end)));
    }
    const auto comesFirst = [sign = this->LeafSide == Lower ? 1 : -1](const Way& a, const Way& b) {
      return std::tuple(sign * a.newest, a.neighbor) < std::tuple(sign * b.newest, b.neighbor);
    };
    std::sort(this->Ways.begin(), this->Ways.end(), comesFirst);
    const auto agree = [](const Way& a, const Way& b) { return a.newest == b.newest; };
    this->Ways.erase(std::unique(this->Ways.begin(), this->Ways.end(), agree), this->Ways.end());
  }

  void mergeAt(Index saddle)
  {
    this->listWays(saddle);
    if (this->Ways.size() == 1)
    {
      return;
    }
    Index own = saddle;
    for (const Way& way : this->Ways)
    {
      this->Arcs[this->ArcCount++] = { way.newest, saddle, way.neighbor };
      own = this->Components.unite(own, way.component, saddle);
    }
    this->ComponentCount -= countOf(this->Ways) - 1;
  }

  /// A component's root is its last critical vertex.
  void addRoots()
  {
    const Index count = countOf(this->Criticals);
    std::vector<bool> hasRoot(count);
    for (Index i = 0; this->ComponentCount > 0; ++i)
    {
      const Index critical = this->LeafSide == Upper ? i : count - 1 - i;
      const Span<const LinkScan::Seed> seeds = this->Seeds[critical];
      const Index component = this->Components.find(seeds.empty() ? critical : seeds[0].end);
      if (!hasRoot[component])
      {
        hasRoot[component] = true;
        --this->ComponentCount;
        if (const Index newest = this->Components.newestOf(component); newest != critical)
        {
          this->Arcs[this->ArcCount++] = { newest, critical, None };
        }
      }
    }
  }

  const Model& Vertices;
  const Array<SortKey>& Criticals;
  const Lists<LinkScan::Seed>& Seeds;
  Side LeafSide;
  GrowingComponents Components;
  std::vector<Way> Ways;
  Array<SeededArc> Arcs;
  Index ArcCount = 0;
  std::array<Index, BatchSize> Saddles{};
  /// Of those that have no root yet.
  Index ComponentCount = 0;
};

/// Makes nodes of the critical vertices that have an arc.
ReducedTree keepEnds(const Array<SortKey>& criticals, const Array<SeededArc>& arcs)
{
  Array<std::uint8_t> marks(criticals.size(), 0);
  for (const SeededArc& arc : arcs)
  {
    marks[arc.leafEnd] = marks[arc.rootEnd] = 1;
  }
  return keepNodes(criticals, marks);
}

}

ReducedTree mergeTreeOfPaths(
  const Domain& domain, const CriticalVertices& scan, Side side, Monitor& monitor)
{
  const Array<SeededArc> arcs = std::visit(
    [&](const auto& model) { return MergeSweep(model, scan, side).run(monitor); }, domain);
  ReducedTree tree = keepEnds(scan.criticals, arcs);

  // From the bottom up, the arcs with one lower end are in order already.
  const Index count = countOf(arcs);
  Array<Keyed> order = tabulate<Keyed>(count, [&](Index i) {
    const Index a = side == Lower ? i : count - 1 - i;
    return Keyed{ static_cast<Key>(side == Lower ? arcs[a].leafEnd : arcs[a].rootEnd), a };
  });
  if (!std::is_sorted(order.begin(), order.end(), [](Keyed a, Keyed b) { return a.key < b.key; }))
  {
    sortByKey(order);
  }
  tree.graph.seeds.resize(count);
  tree.graph.arcs = tabulate<Arc>(count, [&](Index a) {
    const auto& [leafEnd, rootEnd, seed] = arcs[order[a].index];
    tree.graph.seeds[a] = seed;
    return Arc{ tree.nodeMap[std::min(leafEnd, rootEnd)],
      tree.nodeMap[std::max(leafEnd, rootEnd)] };
  });
  return tree;
}

}
