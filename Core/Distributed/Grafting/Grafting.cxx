#include "Distributed/Grafting/Grafting.h"

#include "ContourTree/Gluing.h"
#include "Graph/Reduction.h"

#include <cassert>

namespace isotopo
{
namespace
{

[[maybe_unused]] bool liesInside(const Graph& graph, Index arc, const SortKey& vertex)
{
  return graph.nodes[graph.arcs[arc].down] < vertex && vertex < graph.nodes[graph.arcs[arc].up];
}

}

Grafting::Grafting(const LocalTree& own, TreeType type)
  : Local(own)
  , Type(type)
  , OnSeamTree(own.seamTree, own.anchors, own.loops, type)
{
}

Grafting::Graft Grafting::describe(const Array<Index>& subtrees) const
{
  const RootedForest& forest = this->Local.interior.forest();
  Graft graft;
  graft.ownNodes = subtrees;
  append(graft.ownNodes, pick(forest.parent, subtrees));
  sortUnique(graft.ownNodes);
  graft.nodes = pick(this->Local.nodes, graft.ownNodes);
  const Array<Index> places = invert(graft.ownNodes, countOf(this->Local.nodes));
  for (const Index subtree : subtrees)
  {
    const Arc& arc = this->Local.own.graph().arcs[forest.parentArc[subtree]];
    graft.arcs.push_back({ places[arc.down], places[arc.up] });
  }
  ArcLocator::Cursor cursor = this->OnSeamTree.cursor();
  for (const Index node : graft.ownNodes)
  {
    const SortKey& sortKey = this->Local.nodes[node];
    if (this->Local.interior.isInSeamTree(node) &&
      findSortKey(this->Local.seamTree.nodes, sortKey) == None)
    {
      graft.cuts.push_back({ this->OnSeamTree.findNode(cursor, node, sortKey), places[node] });
      assert(liesInside(this->Local.seamTree, graft.cuts.back().arc, sortKey));
    }
  }
  return graft;
}

bool Grafting::add(Team& team, const Array<Index>& subtrees)
{
  Graft own = this->describe(subtrees);
  const Messages messages =
    team.allGather(subtrees.empty() ? Message() : pack(own.nodes, own.arcs, own.cuts));
  const std::size_t before = this->Grafts.size();
  for (int rank = 0; rank < team.size(); ++rank)
  {
    if (!messages[rank].empty())
    {
      Graft& graft = this->Grafts.emplace_back();
      unpack(messages[rank], graft.nodes, graft.arcs, graft.cuts);
      graft.ownNodes = rank == team.rank() ? std::exchange(own.ownNodes, {}) : Array<Index>();
    }
  }
  return this->Grafts.size() > before;
}

/// The first map is that of the seam tree, and the others are those of the grafts.
Grafting::Arcs Grafting::listArcs(const Lists<Index>& nodeMaps) const
{
  const Array<Index> none(this->Local.seamTree.arcs.size(), None);
  Arcs arcs{ {}, { none, none } };
  Array<std::pair<Index, Index>> stops;
  for (std::size_t g = 0; g < this->Grafts.size(); ++g)
  {
    const Span<const Index> map = nodeMaps[g + 1];
    for (const Arc& arc : this->Grafts[g].arcs)
    {
      arcs.ends.push_back({ map[arc.down], map[arc.up] });
    }
    for (const auto& [arc, node] : this->Grafts[g].cuts)
    {
      stops.emplace_back(arc, map[node]);
    }
  }
  for (Index a = 0; a < this->Local.seamTree.arcCount(); ++a)
  {
    stops.emplace_back(a, nodeMaps[0][this->Local.seamTree.arcs[a].down]);
    stops.emplace_back(a, nodeMaps[0][this->Local.seamTree.arcs[a].up]);
  }
  sortUnique(stops);
  for (std::size_t i = 1; i < stops.size(); ++i)
  {
    if (const Index a = stops[i].first; a == stops[i - 1].first)
    {
      Index& lowest = arcs.outerParts[Lower][a];
      arcs.outerParts[Upper][a] = countOf(arcs.ends);
      lowest = lowest == None ? countOf(arcs.ends) : lowest;
      arcs.ends.push_back({ stops[i - 1].second, stops[i].second });
    }
  }
  return arcs;
}

/// `caps` has the new number of each cap of the seam tree.
Anchors Grafting::moveAnchors(const Lists<Index>& nodeMaps, const Array<Arc>& arcs,
  const Reduction& reduced, const Array<Index>& caps) const
{
  const Index firstCap = this->Local.seamTree.nodeCount();
  Anchors anchors = this->Local.anchors;
  for (const Side side : { Lower, Upper })
  {
    // A node that has become regular stands for the end of its arc.
    Array<Index> standIns = reduced.nodeMap;
    for (std::size_t a = 0; a < arcs.size(); ++a)
    {
      Index& standIn = standIns[arcs[a].down];
      standIn = standIn == None ? reduced.graph.arcs[reduced.arcMap[a]].end(side) : standIn;
    }
    for (Index& node : anchors[side])
    {
      node = node < firstCap ? standIns[nodeMaps[0][node]] : caps[node - firstCap];
    }
    for (std::size_t g = 0; g < this->Grafts.size() && !anchors[side].empty(); ++g)
    {
      for (std::size_t i = 0; i < this->Grafts[g].ownNodes.size(); ++i)
      {
        anchors[side][this->Grafts[g].ownNodes[i]] = standIns[nodeMaps[g + 1][i]];
      }
    }
  }
  return anchors;
}

// Where grafts cut a chord, its highest part becomes the chord.
Grafting::Result Grafting::assemble() const
{
  const Graph& seamTree = this->Local.seamTree;
  std::vector<TreePart> parts = { { seamTree.nodes, {} } };
  std::transform(
    this->Grafts.begin(), this->Grafts.end(), std::back_inserter(parts), [](const Graft& graft) {
      return TreePart{ graft.nodes, {} };
    });
  const GluedTrees united = uniteNodes(parts);
  const Arcs arcs = this->listArcs(united.nodeMaps);
  Array<VertexId> seeds(seamTree.seeds.empty() ? 0 : arcs.ends.size(), None);
  for (std::size_t a = 0; a < seamTree.seeds.size(); ++a)
  {
    seeds[arcs.outerParts[Lower][a]] = seamTree.seeds[a];
  }
  Reduction reduced = reduce(united.nodes, arcs.ends, seeds);
  std::fill(reduced.graph.seeds.begin(), reduced.graph.seeds.end(), None);

  const Array<Index> highest = pick(arcs.outerParts[Upper], this->Local.loops.chords);
  Loops loops{ reduceChords(highest, reduced), this->Local.loops.passages };
  assert(reduced.graph.arcCount() - countOf(loops.chords) ==
      reduced.graph.nodeCount() - countComponents(reduced.graph) &&
    "Grafting makes no loop.");
  for (Passage& passage : loops.passages)
  {
    passage.chord = reduced.arcMap[arcs.outerParts[Upper][passage.chord]];
  }
  const Array<Index> caps = tabulate<Index>(highest.size(), [&](std::size_t i) {
    return reduced.graph.nodeCount() + loops.placeOf(reduced.arcMap[highest[i]]);
  });
  Anchors anchors = this->moveAnchors(united.nodeMaps, arcs.ends, reduced, caps);
  TreeMap map(reduced.graph, anchors, loops, this->Type);
  return { std::move(reduced.graph), std::move(map), std::move(anchors) };
}

}
