// Where the arcs of a subdomain's Reeb graph, the *guest*, run in that of the domain, the *host*.
//
// Each contour of the guest lies in one contour of the host, so a guest's arc runs along a monotone
// path. In a tree, its two ends fix that path. Where there are loops, each loop has one *chord*: an
// arc that a spanning forest leaves out. The ends and the chords that it passes then fix the path.
#pragma once

#include "Base/Monitor.h"
#include "Domain/Domain.h"
#include "Graph/Reduction.h"

namespace isotopo
{

/// Tells that an arc of a guest runs along a chord.
struct Passage
{
  Index arc, chord;
};

struct Embedding
{
  /// For each node of the guest, that of the host.
  Array<Index> nodes;
  /// By arc, and then from the bottom up.
  Array<Passage> passages = {};
};

/// Those of one arc, among the passages of an Embedding.
inline Span<const Passage> passagesOf(const Array<Passage>& all, Index arc)
{
  const auto first = std::partition_point(
    all.begin(), all.end(), [arc](const Passage& passage) { return passage.arc < arc; });
  const auto last =
    std::find_if(first, all.end(), [arc](const Passage& passage) { return passage.arc != arc; });
  return { all.data() + (first - all.begin()), static_cast<std::size_t>(last - first) };
}

/// Brings passages that are listed from the bottom up into the order of an Embedding.
void sortPassages(Array<Passage>& passages);

struct ChordedGraph
{
  Array<SortKey> nodes;
  /// They may have holes.
  Array<Arc> arcs;
  /// Ascending.
  Array<Index> chords;

  /// The spanning forest.
  RootedForest forest() const;

  /// Splits arc `a` of a guest, which has these `ends`, into chords and paths of the forest.
  template <typename PathVisitor, typename ChordVisitor>
  void follow(const Embedding& guest, Index a, const Arc& ends, const PathVisitor& visitPath,
    const ChordVisitor& visitChord) const
  {
    Index from = guest.nodes[ends.down];
    for (const Passage& passage : passagesOf(guest.passages, a))
    {
      visitPath(Arc{ from, this->arcs[passage.chord].down });
      visitChord(passage.chord);
      from = this->arcs[passage.chord].up;
    }
    visitPath(Arc{ from, guest.nodes[ends.up] });
  }
};

/// A graph's arcs without its chords, which ascend.
Array<Arc> withoutChords(const Array<Arc>& arcs, const Array<Index>& chords);

/// The chords, or the passages, of a graph once it is reduced.
Array<Index> reduceChords(const Array<Index>& chords, const Reduction& reduced);
Array<Passage> reducePassages(Array<Passage> passages, const Reduction& reduced);

/// A subdomain's graph, with the vertices of the domain.
struct Guest
{
  Array<SortKey> nodes;
  Array<Arc> arcs;
  /// For each arc, the vertices of a rising path that crosses all its contours.
  Lists<VertexId> paths;
};

/// `inHost` takes the subdomain's vertices to the domain's, in the same order.
Guest guestOf(const Domain& subdomain, const Field& field, const Graph& graph,
  const std::function<VertexId(VertexId)>& inHost);

/// The nodes of all guests, for subdivideArcs().
Array<SortKey> nodesOf(const std::vector<Guest>& guests);

struct Host
{
  ChordedGraph graph;
  std::vector<Embedding> guests;
};

/// `graph` is the domain's Reeb graph, with its seeds and with a node for each of the guests'. It
/// may lack subtrees that no guest enters. One contour of each loop is traced.
Host embed(const Domain& domain, const Field& field, Graph graph, const std::vector<Guest>& guests,
  Monitor& monitor);

}
