#include "Reeb/Embedding.h"

#include "Base/DisjointSets.h"
#include "Base/Parallel.h"
#include "Contours/Contour.h"
#include "Contours/CrossingMap.h"
#include "Reeb/LoopCuts.h"

namespace isotopo
{
namespace
{

/// The groups of two or more arcs that end at one node and are joined below it, from the bottom up.
/// All but one of each group are chords.
Lists<Index> listLoopTops(const Graph& graph)
{
  const Lists<Index> below = groupInto<Index>(graph.nodes.size(), [&](const auto& emit) {
    for (Index a = 0; a < graph.arcCount(); ++a)
    {
      emit(graph.arcs[a].up, a);
    }
  });
  Lists<Index> tops;
  DisjointSets sets(graph.nodes.size());
  std::vector<std::pair<Index, Index>> reached;
  for (Index node = 0; node < graph.nodeCount(); ++node)
  {
    reached.clear();
    for (const Index a : below[node])
    {
      reached.emplace_back(sets.find(graph.arcs[a].down), a);
    }
    std::sort(reached.begin(), reached.end());
    for (auto first = reached.begin(), last = first; first != reached.end(); first = last)
    {
      last = std::find_if(
        first, reached.end(), [&](const auto& other) { return other.first != first->first; });
      if (last - first > 1)
      {
        std::for_each(first, last, [&](const auto& entry) { tops.items.push_back(entry.second); });
        tops.close();
      }
      sets.unite(first->first, node);
    }
  }
  return tops;
}

struct GuestArc
{
  Index guest, arc;
};

/// Tells the guests' arcs from the edges of a contour, of which their paths have one each.
class PathEdges
{
public:
  explicit PathEdges(const std::vector<Guest>& guests)
    : Guests(guests)
  {
    for (Index g = 0; g < countOf(guests); ++g)
    {
      for (Index a = 0; a < countOf(guests[g].arcs); ++a)
      {
        const Span<const VertexId> path = guests[g].paths[a];
        for (std::size_t i = 1; i < path.size(); ++i)
        {
          Index& latest = this->Latest.try_emplace({ path[i - 1], path[i] }, None).first.value();
          this->Entries.push_back({ { g, a }, std::exchange(latest, countOf(this->Entries)) });
        }
      }
    }
  }

  Array<GuestArc> arcsOn(const std::vector<Crossing>& contour, const SortKey& level) const
  {
    Array<GuestArc> found;
    for (const Crossing& edge : contour)
    {
      const auto latest = this->Latest.find(edge);
      for (Index i = latest == this->Latest.end() ? None : latest->second; i != None;
           i = this->Entries[i].earlier)
      {
        // A path's last edge may lead past the end of its arc.
        const auto [g, a] = this->Entries[i].owner;
        if (level < this->Guests[g].nodes[this->Guests[g].arcs[a].up])
        {
          found.push_back({ g, a });
        }
      }
    }
    return found;
  }

private:
  struct Entry
  {
    GuestArc owner;
    /// Another entry of the same edge, or None.
    Index earlier;
  };

  const std::vector<Guest>& Guests;
  CrossingMap<Index> Latest;
  Array<Entry> Entries;
};

struct TracedChord
{
  Index arc;
  Array<GuestArc> guests;
};

/// Of the arcs that end at the top of a loop, the one with the largest contour stays in the forest.
std::vector<TracedChord> traceChords(const Domain& domain, const Field& field, const Graph& graph,
  Span<const Index> arcs, const PathEdges& edges)
{
  const SortKey level = graph.nodes[graph.arcs[arcs[0]].up].justBelow();
  std::vector<Crossing> starts;
  for (const Index a : arcs)
  {
    starts.push_back(walkToLevel(
      domain, field, graph.nodes[graph.arcs[a].down].vertex, graph.seeds[a], Upper, level));
  }
  std::vector<TracedChord> chords;
  for (const Cut& cut : traceAllButLargest(domain, field, level, starts))
  {
    chords.push_back({ arcs[std::find(starts.begin(), starts.end(), cut.edges[0]) - starts.begin()],
      edges.arcsOn(cut.edges, level) });
  }
  return chords;
}

}

void sortPassages(Array<Passage>& passages)
{
  std::stable_sort(passages.begin(), passages.end(),
    [](const Passage& a, const Passage& b) { return a.arc < b.arc; });
}

RootedForest ChordedGraph::forest() const
{
  if (this->chords.empty())
  {
    return rootForest(countOf(this->nodes), this->arcs);
  }
  Array<Arc> others = this->arcs;
  for (const Index chord : this->chords)
  {
    others[chord] = NoArc;
  }
  return rootForest(countOf(this->nodes), others);
}

Array<Arc> withoutChords(const Array<Arc>& arcs, const Array<Index>& chords)
{
  Array<Arc> others;
  others.reserve(arcs.size());
  auto first = arcs.begin();
  for (const Index chord : chords)
  {
    others.insert(others.end(), first, arcs.begin() + chord);
    first = arcs.begin() + chord + 1;
  }
  others.insert(others.end(), first, arcs.end());
  return others;
}

Array<Index> reduceChords(const Array<Index>& chords, const Reduction& reduced)
{
  Array<Index> result = pick(reduced.arcMap, chords);
  std::sort(result.begin(), result.end());
  return result;
}

Array<Passage> reducePassages(Array<Passage> passages, const Reduction& reduced)
{
  for (Passage& passage : passages)
  {
    passage.chord = reduced.arcMap[passage.chord];
  }
  return passages;
}

Guest guestOf(const Domain& subdomain, const Field& field, const Graph& graph,
  const std::function<VertexId(VertexId)>& inHost)
{
  Guest guest{ graph.nodes, graph.arcs, {} };
  for (SortKey& node : guest.nodes)
  {
    node.vertex = inHost(node.vertex);
  }
  for (Index a = 0; a < graph.arcCount(); ++a)
  {
    SortKey at = graph.nodes[graph.arcs[a].down];
    guest.paths.items.push_back(inHost(at.vertex));
    for (VertexId seed = graph.seeds[a]; at < graph.nodes[graph.arcs[a].up]; seed = None)
    {
      at = field.sortKey(walkToLevel(subdomain, field, at.vertex, seed, Upper, at).above);
      guest.paths.items.push_back(inHost(at.vertex));
    }
    guest.paths.close();
  }
  return guest;
}

Array<SortKey> nodesOf(const std::vector<Guest>& guests)
{
  Array<SortKey> nodes;
  std::for_each(
    guests.begin(), guests.end(), [&](const Guest& guest) { append(nodes, guest.nodes); });
  return nodes;
}

Host embed(const Domain& domain, const Field& field, Graph graph, const std::vector<Guest>& guests,
  Monitor& monitor)
{
  Host host;
  for (const Guest& guest : guests)
  {
    host.guests.push_back({ tabulate<Index>(guest.nodes.size(),
      [&](std::size_t node) { return findSortKey(graph.nodes, guest.nodes[node]); }) });
  }
  if (const Lists<Index> tops = listLoopTops(graph); tops.size() > 0)
  {
    const PathEdges edges(guests);
    forEachChunkInOrder(countOf(tops), 1, [&](std::int64_t top, std::int64_t /*end*/) {
      monitor.poll();
      return [&host, chords = traceChords(domain, field, graph, tops[top], edges)] {
        for (const TracedChord& chord : chords)
        {
          host.graph.chords.push_back(chord.arc);
          for (const auto& [guest, arc] : chord.guests)
          {
            host.guests[guest].passages.push_back({ arc, chord.arc });
          }
        }
      };
    });
  }
  std::sort(host.graph.chords.begin(), host.graph.chords.end());
  for (Embedding& guest : host.guests)
  {
    sortPassages(guest.passages);
  }
  host.graph.nodes = std::move(graph.nodes);
  host.graph.arcs = std::move(graph.arcs);
  return host;
}

}
