#include "Evolution/RegionRecord.h"

#include "Analysis/ComputeGraph.h"
#include "ContourTree/Gluing.h"
#include "Graph/Reduction.h"

#include <tsl/robin_map.h>

namespace isotopo
{
namespace
{

Side leafSideOf(TreeType type)
{
  return type == TreeType::Split ? Upper : Lower;
}

Key groundKeyOf(const Field& field, Side leafSide)
{
  return field.visit([leafSide](const auto* values) {
    using Limits = std::numeric_limits<std::decay_t<decltype(*values)>>;
    if constexpr (Limits::has_infinity)
    {
      return keyOf(leafSide == Upper ? -Limits::infinity() : Limits::infinity());
    }
    else
    {
      return keyOf(leafSide == Upper ? Limits::lowest() : Limits::max());
    }
  });
}

Arc arcBetween(Index a, Index b)
{
  return a == b ? NoArc : Arc{ std::min(a, b), std::max(a, b) };
}

/// Brings arcs into a Graph's order.
Reduction sortArcs(const Array<SortKey>& nodes, const Array<Arc>& arcs)
{
  return reduce(nodes, arcs, {}, [](Index, Index, Index) { return true; });
}

/// For each vertex, the node of a peak to which it is connected at its own level.
Array<Index> peaksOfVertices(const StepRegions& regions, Side side)
{
  const Array<Arc>& arcs = regions.tree.arcs;
  const Lists<Index> arcsAtNode = arcsAtNodes(regions.tree.nodeCount(), arcs);
  Array<Index> peaks(arcsAtNode.size());
  for (Index i = 0; i < countOf(peaks); ++i)
  {
    const Index node = side == Upper ? countOf(peaks) - 1 - i : i;
    Index& peak = peaks[node] = node;
    for (const Index a : arcsAtNode[node])
    {
      const Index other = peaks[arcs[a].end(side)];
      peak = side == Upper ? std::max(peak, other) : std::min(peak, other);
    }
  }
  return tabulate<Index>(regions.arcOfVertex.size(), [&](std::size_t v) {
    const Index a = regions.arcOfVertex[v];
    return a == None ? None : peaks[arcs[a].end(side)];
  });
}

/// For pairs of numbers, the level at which they first meet, as the level moves away from `side`.
class Meetings
{
public:
  explicit Meetings(Side side)
    : LeafSide(side)
  {
  }

  void add(std::uint64_t pair, const SortKey& level)
  {
    SortKey& known = this->Levels.try_emplace(pair, level).first.value();
    known = isBeyond(level, known, this->LeafSide) ? level : known;
  }
  void add(Index a, Index b, const SortKey& level)
  {
    this->add(static_cast<std::uint64_t>(a) << 32 | static_cast<std::uint32_t>(b), level);
  }
  void add(const Meetings& other)
  {
    for (const auto& [pair, level] : other.Levels)
    {
      this->add(pair, level);
    }
  }

  template <typename Visitor>
  void forEach(const Visitor& visit) const
  {
    for (const auto& [pair, level] : this->Levels)
    {
      visit(static_cast<Index>(pair >> 32), static_cast<Index>(pair), level);
    }
  }

private:
  struct Hash
  {
    std::size_t operator()(std::uint64_t pair) const
    {
      const std::uint64_t mixed = (pair ^ pair >> 29) * GoldenRatio;
      return mixed ^ mixed >> 32;
    }
  };

  Side LeafSide;
  tsl::robin_map<std::uint64_t, SortKey, Hash> Levels;
};

/// Two steps' trees become one by the edges between the steps. Of all edges between the vertices
/// of two peaks, only the highest matters.
class Joiner
{
public:
  Joiner(TreeType type, const StepsOfSlice& steps, const BySide<const StepRegions*>& regions)
    : Type(type)
    , LeafSide(leafSideOf(type))
    , Steps(steps)
    , Trees{ &regions[Lower]->tree, &regions[Upper]->tree }
    , Fields{ steps[Lower]->field(), steps[Upper]->field() }
    , Shifts{ 0, steps[Lower]->vertexCount() + 1 }
    , Peaks{ peaksOfVertices(*regions[Lower], this->LeafSide),
      peaksOfVertices(*regions[Upper], this->LeafSide) }
    , Bridges(this->LeafSide)
  {
  }

  ThickSlice join(bool withBox, const GaplessDomain& gapless, Monitor& monitor)
  {
    forEachChunkInOrder(this->Steps[Lower]->vertexCount(), 1 << 14, [&](auto first, auto last) {
      monitor.poll();
      Meetings found(this->LeafSide);
      this->bridgeLaterEdges(first, last, found);
      return [this, found = std::move(found)] { this->Bridges.add(found); };
    });
    this->bridgeLostEdges(gapless);

    Array<SortKey> sliceNodes;
    Array<CountChange> walls;
    Array<CountChange> box;
    for (const Side step : { Lower, Upper })
    {
      this->addTree(step, sliceNodes);
      this->addContacts(step, this->Steps[step]->space->boundary, walls);
      if (withBox)
      {
        this->addContacts(step, this->Steps[step]->inBox, box);
      }
    }
    const Graph tree = this->sweep(monitor);
    const SortKey& root = this->LeafSide == Upper ? tree.nodes.front() : tree.nodes.back();
    for (Array<CountChange>* changes : { &walls, &box })
    {
      changes->push_back({ root, (this->LeafSide == Upper ? 1 : -1) * countOf(*changes) });
    }
    sortUnique(sliceNodes);
    return summarizeThickSlice(tree, sliceNodes, walls, box);
  }

private:
  SortKey vertexAt(Side step, VertexId v) const
  {
    return { this->Fields[step].key(v), v + this->Shifts[step] };
  }
  SortKey nodeAt(Side step, Index node) const
  {
    const SortKey& own = this->Trees[step]->nodes[node];
    return { own.key, own.vertex + this->Shifts[step] };
  }

  /// Notes the edges from `u` at the earlier step to the vertices that `list(visit)` gives.
  template <typename List>
  void bridge(VertexId u, Meetings& found, const List& list) const
  {
    const SortKey from = this->vertexAt(Lower, u);
    Index settled = None;
    list([&](VertexId v) {
      if (const Index peak = this->Peaks[Upper][v]; peak != None && peak != settled)
      {
        const SortKey to = this->vertexAt(Upper, v);
        const bool isLimitedByFrom = isBeyond(to, from, this->LeafSide);
        found.add(this->Peaks[Lower][u], peak, isLimitedByFrom ? from : to);
        settled = isLimitedByFrom ? peak : settled;
      }
    });
  }

  template <typename Visitor>
  static void forEachLeading(const Domain& domain, VertexId u, const Visitor& visit)
  {
    const auto consider = [&](VertexId v) {
      if (leadsTo(domain, u, v))
      {
        visit(v);
      }
    };
    std::visit([&](const auto& model) { model.forEachNeighbor(u, Upper, consider); }, domain);
  }

  void bridgeLaterEdges(VertexId first, VertexId last, Meetings& found) const
  {
    const Domain& domain = this->Steps[Upper]->space->domain;
    const Grid* grid = std::get_if<Grid>(&domain);
    std::vector<VertexId> deltas;
    for (std::size_t d = 0; grid && d < grid->directions().size(); ++d)
    {
      if (leadsForward(*grid, grid->directions()[d].move))
      {
        deltas.push_back(grid->directions()[d].delta);
      }
    }
    for (VertexId u = first; u < last; ++u)
    {
      if (this->Peaks[Lower][u] == None || this->Peaks[Upper][u] == None)
      {
        continue;
      }
      this->bridge(u, found, [&](const auto& visit) {
        visit(u);
        if (grid && !grid->isNearGap(u) && grid->facesOf(u) == 0)
        {
          std::for_each(deltas.begin(), deltas.end(), [&](VertexId delta) { visit(u + delta); });
        }
        else if (contains(domain, u))
        {
          forEachLeading(domain, u, visit);
        }
      });
    }
  }

  /// The later step lacks the edges of its new gaps. The earlier step has those, unless their other
  /// end was a gap then.
  void bridgeLostEdges(const GaplessDomain& gapless)
  {
    const StepDomain& earlier = *this->Steps[Lower]->space;
    for (const VertexId u : vanishingVertices(earlier, *this->Steps[Upper]->space))
    {
      this->bridge(u, this->Bridges, [&](const auto& visit) {
        if (contains(earlier.domain, u))
        {
          forEachLeading(earlier.domain, u, visit);
        }
        forEachLeading(gapless(), u, [&](VertexId v) {
          if (!earlier.present[v])
          {
            visit(v);
          }
        });
      });
    }
  }

  void addTree(Side step, Array<SortKey>& sliceNodes)
  {
    for (const Arc& arc : this->Trees[step]->arcs)
    {
      this->Edges.push_back({ this->nodeAt(step, arc.down), this->nodeAt(step, arc.up) });
      append(sliceNodes, this->Edges.back());
    }
  }

  /// A region touches a set of vertices from the highest of them down to the root.
  void addContacts(Side step, const Array<VertexId>& vertices, Array<CountChange>& changes)
  {
    Meetings highest(this->LeafSide);
    for (const VertexId v : vertices)
    {
      if (this->Peaks[step][v] != None)
      {
        highest.add(this->Peaks[step][v], 0, this->vertexAt(step, v));
      }
    }
    highest.forEach([&](Index peak, Index /*unused*/, const SortKey& level) {
      this->Edges.push_back({ level, this->nodeAt(step, peak) });
      changes.push_back({ level, this->LeafSide == Upper ? -1 : 1 });
    });
  }

  Graph sweep(Monitor& monitor)
  {
    this->Bridges.forEach([&](Index earlier, Index later, const SortKey& level) {
      this->Edges.push_back({ level, this->nodeAt(Lower, earlier) });
      this->Edges.push_back({ level, this->nodeAt(Upper, later) });
    });
    const Key ground = groundKeyOf(this->Fields[Lower], this->LeafSide);
    this->Edges.push_back({ SortKey{ ground, this->Shifts[Upper] - 1 },
      SortKey{ ground, 2 * this->Shifts[Upper] - 1 } });

    // Uniting the ends as the nodes of one part numbers them, by a radix sort.
    const GluedTrees ends =
      uniteNodes({ { { this->Edges[0].data(), 2 * this->Edges.size() }, {} } });
    const Array<Arc> arcs = tabulate<Arc>(this->Edges.size(), [&](std::size_t e) {
      return arcBetween(ends.nodeMaps.items[2 * e], ends.nodeMaps.items[2 * e + 1]);
    });
    const GluedTrees glued = glueTrees({ { ends.nodes, { arcs, arcs } } }, this->Type, monitor);
    return sortArcs(glued.nodes, combineMergeTrees(glued.parents, this->Type, monitor)).graph;
  }

  TreeType Type;
  Side LeafSide;
  /// Lower is the earlier step, and Upper the later.
  StepsOfSlice Steps;
  BySide<const Graph*> Trees;
  BySide<Field> Fields;
  BySide<VertexId> Shifts;
  BySide<Array<Index>> Peaks;
  Meetings Bridges;
  Array<std::array<SortKey, 2>> Edges;
};

}

IndexSettings regionSettings(TreeType type, const SeriesStep& step, const Geometry& geometry)
{
  return { { step.vertexCount() + 1 }, Connectivity::Simplicial, step.valueType, {}, type,
    geometry.periods() };
}

StepRegions::StepRegions(TreeType type, const SeriesStep& step, Monitor& monitor)
{
  const Field field = step.field();
  const Side side = leafSideOf(type);
  const StepDomain& space = *step.space;
  const bool hasEdges =
    std::count(space.present.begin(), space.present.end(), true) > countOf(space.lone);
  SegmentedGraph own = hasEdges ? computeGraph(space.domain, field, { type }, monitor)
                                : SegmentedGraph{ {}, Array<Index>(step.vertexCount(), None) };

  // The ground comes first, then the tree's own nodes, and then the lone vertices.
  Array<SortKey> nodes = { SortKey{ groundKeyOf(field, side), step.vertexCount() } };
  append(nodes, own.graph.nodes);
  std::transform(space.lone.begin(), space.lone.end(), std::back_inserter(nodes),
    [&](VertexId v) { return field.sortKey(v); });
  const GluedTrees united = uniteNodes({ { nodes, {} } });
  const Array<Index>& places = united.nodeMaps.items;

  Array<Arc> arcs = tabulate<Arc>(own.graph.arcCount(), [&](Index a) {
    return Arc{ places[1 + own.graph.arcs[a].down], places[1 + own.graph.arcs[a].up] };
  });
  const Array<Degree> degrees = degreesOf(own.graph.nodeCount(), own.graph.arcs);
  for (Index node = 1; node < countOf(nodes); ++node)
  {
    if (node > countOf(degrees))
    {
      own.arcOfVertex[nodes[node].vertex] = countOf(arcs);
    }
    if (node > countOf(degrees) || degrees[node - 1][opposite(side)] == 0)
    {
      arcs.push_back(arcBetween(places[0], places[node]));
    }
  }
  Reduction sorted = sortArcs(united.nodes, arcs);
  relabel(own.arcOfVertex, sorted.arcMap, own.arcOfVertex.data());
  this->tree = std::move(sorted.graph);
  this->arcOfVertex = std::move(own.arcOfVertex);
}

ThickSlice joinRegions(TreeType type, const StepsOfSlice& steps,
  const BySide<const StepRegions*>& regions, bool withBox, const GaplessDomain& gapless,
  Monitor& monitor)
{
  return Joiner(type, steps, regions).join(withBox, gapless, monitor);
}

}
