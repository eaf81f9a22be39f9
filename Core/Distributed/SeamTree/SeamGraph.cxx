#include "Distributed/SeamTree/SeamGraph.h"

#include "Analysis/ComputeGraph.h"
#include "ContourTree/Gluing.h"
#include "Reeb/GraphMerge.h"

#include <cassert>

namespace isotopo
{
namespace
{

/// A seam as one of its two ranks sees it. Only the lesser rank sends the arcs.
struct SeamView
{
  int otherRank = None;
  Array<Arc> arcs;
  Embedding embedding;
};

/// What a rank sends to rank 0. Its nodes have ids as their vertices.
struct PieceGraph
{
  ChordedGraph graph;
  /// By ascending rank.
  std::vector<SeamView> seams;

  Message toMessage() const
  {
    Messages views;
    for (const auto& [rank, arcs, embedding] : this->seams)
    {
      views.push_back(pack(rank, arcs, embedding.nodes, embedding.passages));
    }
    return pack(this->graph.nodes, this->graph.arcs, this->graph.chords, views);
  }

  static PieceGraph from(const Message& message)
  {
    PieceGraph piece;
    Messages views;
    unpack(message, piece.graph.nodes, piece.graph.arcs, piece.graph.chords, views);
    for (const Message& view : views)
    {
      auto& [rank, arcs, embedding] = piece.seams.emplace_back();
      unpack(view, rank, arcs, embedding.nodes, embedding.passages);
    }
    return piece;
  }

  const SeamView& seamWith(int rank) const
  {
    return *std::partition_point(this->seams.begin(), this->seams.end(),
      [rank](const SeamView& seam) { return seam.otherRank < rank; });
  }
};

PieceGraph describePiece(
  const FieldPiece& piece, Graph bare, const std::vector<Guest>& seams, Monitor& monitor)
{
  Host host = embed(piece.domain, piece.field, std::move(bare), seams, monitor);
  PieceGraph own{ std::move(host.graph), {} };
  for (SortKey& node : own.graph.nodes)
  {
    node = piece.partition.inWhole(node);
  }
  for (std::size_t s = 0; s < seams.size(); ++s)
  {
    const int rank = piece.partition.seams()[s].rank;
    own.seams.push_back({ rank, rank > piece.team().rank() ? seams[s].arcs : Array<Arc>(),
      std::move(host.guests[s]) });
  }
  return own;
}

std::vector<Joint> listJoints(const std::vector<PieceGraph>& pieces)
{
  std::vector<Joint> joints;
  for (int rank = 0; rank < countOf(pieces); ++rank)
  {
    for (const auto& [other, arcs, embedding] : pieces[rank].seams)
    {
      if (other > rank)
      {
        const Embedding& theirs = pieces[other].seamWith(rank).embedding;
        assert(theirs.nodes.size() == embedding.nodes.size() && "Both have the same graph.");
        joints.push_back({ arcs, { rank, other }, { &embedding, &theirs } });
      }
    }
  }
  return joints;
}

/// For each node that a graph had before it was reduced.
Anchors anchorsIn(const Reduction& reduced, const Array<Arc>& arcs, const Array<Index>& chords)
{
  Anchors anchors = { reduced.nodeMap, reduced.nodeMap };
  const Array<Index> places = invert(chords, reduced.graph.arcCount());
  for (std::size_t old = 0; old < arcs.size(); ++old)
  {
    if (const Index node = arcs[old].down, a = reduced.arcMap[old]; reduced.nodeMap[node] == None)
    {
      anchors[Lower][node] = reduced.graph.arcs[a].down;
      anchors[Upper][node] =
        places[a] == None ? reduced.graph.arcs[a].up : reduced.graph.nodeCount() + places[a];
    }
  }
  return anchors;
}

/// Fills the graph and its chords, and returns each rank's anchors and passages.
Messages mergePieces(Messages messages, SeamTree& whole, Monitor& monitor)
{
  std::vector<PieceGraph> pieces;
  for (Message& message : messages)
  {
    pieces.push_back(PieceGraph::from(std::exchange(message, {})));
  }
  std::vector<TreePart> lists;
  std::transform(
    pieces.begin(), pieces.end(), std::back_inserter(lists), [](const PieceGraph& piece) {
      return TreePart{ piece.graph.nodes, {} };
    });
  const GluedTrees united = uniteNodes(lists);
  std::vector<GraphPart> parts;
  for (std::size_t rank = 0; rank < pieces.size(); ++rank)
  {
    discard(pieces[rank].graph.nodes);
    parts.push_back({ &pieces[rank].graph, united.nodeMaps[rank] });
  }
  MergedGraph merged = mergeGraphs(countOf(united.nodes), parts, listJoints(pieces), monitor);
  discard(pieces);
  Reduction reduced = reduce(united.nodes, merged.arcs);
  whole.loops.chords = reduceChords(merged.chords, reduced);
  const Anchors anchors = anchorsIn(reduced, merged.arcs, whole.loops.chords);
  for (std::size_t rank = 0; rank < messages.size(); ++rank)
  {
    const Array<Index> nodes(united.nodeMaps[rank].begin(), united.nodeMaps[rank].end());
    messages[rank] = pack(pick(anchors[Lower], nodes), pick(anchors[Upper], nodes),
      reducePassages(std::move(merged.ofParts[rank]), reduced));
  }
  whole.tree = { std::move(reduced.graph.nodes), std::move(reduced.graph.arcs), {} };
  return messages;
}

}

// A seam's vertices ascend with their ids on both ranks, so both compute the same graph.
SeamGraphs computeSeamGraphs(const FieldPiece& piece, Monitor& monitor)
{
  Monitor quiet = monitor.withoutProgress();
  SeamGraphs graphs;
  forEachSeamMesh(piece, [&](const Array<VertexId>& seam, const Domain& mesh) {
    const Array<Key> keys =
      tabulate<Key>(seam.size(), [&](std::size_t i) { return piece.field.key(seam[i]); });
    const Graph graph =
      hasVertices(mesh) ? computeGraph(mesh, Field(keys), {}, quiet).graph : Graph();
    graphs.guests.push_back(guestOf(mesh, Field(keys), graph, [&](VertexId i) { return seam[i]; }));
    for (Index i = 0; i < countOf(seam); ++i)
    {
      if (!contains(mesh, i))
      {
        graphs.stops.push_back({ keys[i], seam[i] });
      }
    }
  });
  append(graphs.stops, nodesOf(graphs.guests));
  return graphs;
}

SeamTree mergeSeamGraphs(
  const FieldPiece& piece, Graph bare, const std::vector<Guest>& seams, Monitor& monitor)
{
  Team& team = piece.team();
  Messages messages =
    team.gather(describePiece(piece, std::move(bare), seams, monitor).toMessage());
  SeamTree whole;
  messages =
    team.isRoot() ? mergePieces(std::move(messages), whole, monitor) : Messages(team.size());
  unpack(team.exchange(std::move(messages))[0], whole.anchors[Lower], whole.anchors[Upper],
    whole.loops.passages);
  unpack(team.broadcast(pack(whole.tree.nodes, whole.tree.arcs, whole.loops.chords)),
    whole.tree.nodes, whole.tree.arcs, whole.loops.chords);
  return whole;
}

}
