#include "Evolution/GraphRecord.h"

#include "Analysis/ComputeGraph.h"
#include "Evolution/SpaceTimeDomain.h"
#include "Evolution/SpaceTimeGraph.h"

namespace isotopo
{
namespace
{

/// The guests of a thick slice's graph are its two steps, their loose edges, and then a subdomain
/// for each kind of contact.
constexpr std::size_t FirstLoose = 2;
constexpr std::size_t FirstContact = 4;
constexpr std::array Contacts = { ThickSlice::AtWall, ThickSlice::InBox, ThickSlice::Stranded };

class GraphJoiner
{
public:
  GraphJoiner(const StepsOfSlice& steps, const GaplessDomain& gapless)
    : Steps(steps)
    , Shifts{ 0, steps[Lower]->vertexCount() }
    , Whole(thickSliceDomain(steps, gapless))
    , Bytes(steps[Lower]->values)
  {
    append(this->Bytes, steps[Upper]->values);
  }

  ThickSlice join(const BySide<const Graph*>& graphs, bool withBox, Monitor& monitor) const
  {
    std::vector<Guest> guests;
    SegmentedGraph own;
    inParallel([&] { own = computeGraph(this->Whole, this->field(), {}, monitor); },
      [&] {
        Monitor quiet = monitor.withoutProgress();
        guests = this->listGuests(graphs, withBox, quiet);
      });
    const Array<SortKey> pinches = this->findPinches();
    Array<SortKey> nodes = nodesOf(guests);
    append(nodes, pinches);
    const Host host = embed(
      this->Whole, this->field(), subdivideArcs(own, std::move(nodes)).graph, guests, monitor);
    return summarize(host, guests, pinches);
  }

private:
  Field field() const { return this->Steps[Lower]->field().over(this->Bytes); }

  std::vector<Guest> listGuests(
    const BySide<const Graph*>& graphs, bool withBox, Monitor& monitor) const
  {
    std::vector<Guest> guests;
    for (const Side step : { Lower, Upper })
    {
      guests.push_back(guestOf(this->Steps[step]->space->domain, this->Steps[step]->field(),
        *graphs[step], [&](VertexId v) { return v + this->Shifts[step]; }));
    }
    for (const Side step : { Lower, Upper })
    {
      guests.push_back(this->guestOfEdges(looseEdgesOf(this->Whole, this->Steps, step)));
    }
    guests.push_back(this->guestOfMesh(wallsOf(this->Whole, this->Steps), monitor));
    guests.push_back(withBox
        ? this->guestOfMesh(meshOfSubdomain(this->Whole, this->marksOfBox()), monitor)
        : Guest());
    guests.push_back(this->guestOfMesh(strandedSimplicesOf(this->Whole, this->Steps), monitor));
    return guests;
  }

  Guest guestOfMesh(const Domain& mesh, Monitor& monitor) const
  {
    return hasVertices(mesh)
      ? guestOf(mesh, this->field(), computeGraph(mesh, this->field(), {}, monitor).graph,
          [](VertexId v) { return v; })
      : Guest();
  }

  /// Each edge is an arc, with two nodes of its own.
  Guest guestOfEdges(const Array<std::array<VertexId, 2>>& edges) const
  {
    Guest guest;
    for (const auto& [u, v] : edges)
    {
      const auto [low, high] = std::minmax({ this->field().sortKey(u), this->field().sortKey(v) });
      guest.arcs.push_back({ countOf(guest.nodes), countOf(guest.nodes) + 1 });
      append(guest.nodes, std::array{ low, high });
      append(guest.paths.items, std::array{ low.vertex, high.vertex });
      guest.paths.close();
    }
    return guest;
  }

  /// A vertex that has no simplex in its step may yet be in both of that step's thick slices.
  Array<SortKey> findPinches() const
  {
    Array<SortKey> pinches;
    for (const Side step : { Lower, Upper })
    {
      for (const VertexId v : this->Steps[step]->space->lone)
      {
        if (contains(this->Whole, v + this->Shifts[step]))
        {
          pinches.push_back(this->field().sortKey(v + this->Shifts[step]));
        }
      }
    }
    return pinches;
  }

  std::vector<bool> marksOfBox() const
  {
    std::vector<bool> marks(vertexCount(this->Whole));
    for (const Side step : { Lower, Upper })
    {
      for (const VertexId v : this->Steps[step]->inBox)
      {
        marks[v + this->Shifts[step]] = contains(this->Whole, v + this->Shifts[step]);
      }
    }
    return marks;
  }

  static Array<std::uint8_t> contactsOf(const Host& host, const std::vector<Guest>& guests)
  {
    const RootedForest forest = host.graph.forest();
    Array<std::uint8_t> contacts(host.graph.arcs.size(), 0);
    for (std::size_t kind = 0; kind < Contacts.size(); ++kind)
    {
      const Array<Index> counts = countAlong(
        host.graph, forest, host.guests[FirstContact + kind], guests[FirstContact + kind].arcs);
      for (std::size_t a = 0; a < counts.size(); ++a)
      {
        contacts[a] |= counts[a] > 0 ? Contacts[kind] : 0;
      }
    }
    return contacts;
  }

  /// Drops the regular nodes that only the subdomains had, unless the contact changes there.
  static ThickSlice summarize(
    const Host& host, const std::vector<Guest>& guests, const Array<SortKey>& pinches)
  {
    const Array<SortKey>& nodes = host.graph.nodes;
    const Array<std::uint8_t> contacts = contactsOf(host, guests);
    std::vector<bool> isOfStep(nodes.size());
    std::vector<bool> isShared(nodes.size());
    for (std::size_t g = 0; g < FirstContact; ++g)
    {
      for (const Index node : host.guests[g].nodes)
      {
        isShared[node] = true;
        isOfStep[node] = isOfStep[node] || g < FirstLoose;
      }
    }
    for (const SortKey& pinch : pinches)
    {
      isShared[findSortKey(nodes, pinch)] = true;
    }
    Reduction reduced =
      reduce(nodes, host.graph.arcs, {}, [&](Index node, Index below, Index above) {
        return isShared[node] || contacts[below] != contacts[above];
      });
    ThickSlice thick;
    for (std::size_t node = 0; node < nodes.size(); ++node)
    {
      if (reduced.nodeMap[node] != None && !isOfStep[node])
      {
        thick.ownNodes.push_back(nodes[node]);
      }
    }
    thick.contacts = pick(contacts, reduced.firstArc);
    thick.chords = reduceChords(host.graph.chords, reduced);
    for (const Side step : { Lower, Upper })
    {
      const Embedding& loose = host.guests[FirstLoose + step];
      thick.passages[step] = reducePassages(host.guests[step].passages, reduced);
      thick.looseEdges[step] = { pick(reduced.nodeMap, loose.nodes),
        reducePassages(loose.passages, reduced) };
    }
    thick.arcs = std::move(reduced.graph.arcs);
    return thick;
  }

  StepsOfSlice Steps;
  BySide<VertexId> Shifts;
  Domain Whole;
  Array<std::byte> Bytes;
};

}

IndexSettings graphSettings(const SeriesStep& step, const Geometry& geometry)
{
  return { { step.vertexCount() }, Connectivity::Simplicial, step.valueType, {}, TreeType::Contour,
    geometry.periods() };
}

ThickSlice joinGraphs(const StepsOfSlice& steps, const BySide<const Graph*>& graphs, bool withBox,
  const GaplessDomain& gapless, Monitor& monitor)
{
  return GraphJoiner(steps, gapless).join(graphs, withBox, monitor);
}

}
