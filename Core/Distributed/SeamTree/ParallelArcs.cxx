// An arc's seed is the least upper neighbour of its lower node whose edge crosses its contours.
// Each rank that has the node offers the least of its own.
#include "Distributed/SeamTree/ParallelArcs.h"

#include "Distributed/SeamTree/TreeMap.h"

namespace isotopo
{
namespace
{

struct Offer
{
  Index arc;
  VertexId seed;
};

VertexId leastUpperNeighbor(const FieldPiece& piece, const SortKey& vertex)
{
  VertexId least = None;
  const auto consider = [&](VertexId w) {
    least = piece.field.sideOf(w, vertex) == Upper && (least == None || w < least) ? w : least;
  };
  std::visit([&](const auto& model) { model.forEachNeighbor(vertex.vertex, Upper, consider); },
    piece.domain);
  return least;
}

/// The arcs of the rank's graph that lead up from a vertex, with their seeds.
Array<Offer> ownArcsAbove(const FieldPiece& piece, const OwnGraph& own, VertexId v)
{
  const SortKey vertex = piece.field.sortKey(v);
  const Index node = findSortKey(own.graph().nodes, vertex);
  if (node == None)
  {
    return { { own.arcOf(vertex), leastUpperNeighbor(piece, vertex) } };
  }
  const Array<Arc>& arcs = own.graph().arcs;
  Array<Offer> above;
  for (auto a = static_cast<Index>(std::partition_point(arcs.begin(), arcs.end(),
                                     [node](const Arc& arc) { return arc.down < node; }) -
         arcs.begin());
       a < countOf(arcs) && arcs[a].down == node; ++a)
  {
    const VertexId seed = own.graph().seeds[a];
    above.push_back({ a, seed == None ? leastUpperNeighbor(piece, vertex) : seed });
  }
  return above;
}

}

Array<VertexId> seedParallelArcs(const FieldPiece& piece, const LocalTree& local)
{
  const Graph& whole = local.seamTree;
  const TreeMap map(whole, local.anchors, local.loops, TreeType::Contour);
  ArcLocator::Cursor cursor = map.cursor();
  Array<Offer> offers;
  for (Index a = 1, done = None; a < whole.arcCount(); ++a)
  {
    const Index node = whole.arcs[a].down;
    const bool isNew = whole.arcs[a] == whole.arcs[a - 1] && std::exchange(done, node) != node;
    const VertexId v = isNew ? piece.find(whole.nodes[node].vertex) : None;
    for (const auto& [own, seed] : v == None ? Array<Offer>() : ownArcsAbove(piece, local.own, v))
    {
      if (const Arc& ends = local.own.graph().arcs[own]; local.interior.isInSeamTree(ends.up))
      {
        offers.push_back(
          { map.find(cursor, own, ends, whole.nodes[node]), piece.partition.idOf(seed) });
      }
    }
  }
  Array<VertexId> seeds(whole.arcs.size(), None);
  for (const auto& [arc, seed] : concatenate<Offer>(piece.team().allGather(pack(offers))))
  {
    seeds[arc] = seeds[arc] == None ? seed : std::min(seeds[arc], seed);
  }
  return seeds;
}

}
