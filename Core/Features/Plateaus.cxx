#include "Features/Plateaus.h"

#include "Base/Parallel.h"

namespace isotopo
{
namespace
{

/// Whether the link scan joins two neighbours of a vertex through a vertex that is none, as it does
/// across the diagonal between two faces.
bool hasBridges(const Domain& domain)
{
  if (const Grid* grid = std::get_if<Grid>(&domain))
  {
    return std::any_of(grid->directions().begin(), grid->directions().end(),
      [](const Grid::Direction& direction) { return !direction.joins[Upper]; });
  }
  const ImplicitMesh* mesh = std::get_if<ImplicitMesh>(&domain);
  return mesh && mesh->source().stencil().joined() != mesh->source().stencil().allDirections();
}

}

/// Only those whose distance passes a test, which is cheaper than comparing the values.
template <typename Test, typename Visitor>
void Plateaus::forEachEqualNeighbor(VertexId v, const Test& test, const Visitor& visit) const
{
  const Key key = this->Input.field.key(v);
  const auto list = [&, distances = this->Distances.data()](const auto& model) {
    model.forEachNeighbor(v, Upper, [&](VertexId w) {
      if (test(distances[w]) && this->Input.field.key(w) == key)
      {
        visit(w);
      }
    });
  };
  std::visit(list, this->Input.domain);
}

Plateaus::Plateaus(const FeatureField& input, const Array<VertexId>& flats,
  const Array<VertexId>& summits, const Front& known, Monitor& monitor)
  : Input(input)
{
  if (input.partition ? !input.partition->team().any(!flats.empty()) : flats.empty())
  {
    return;
  }
  this->Distances = tabulate<float>(vertexCount(input.domain), [](VertexId) { return 0; });
  for (const Array<VertexId>* list : { &flats, &summits })
  {
    forEachIndex(list->size(), [&](std::size_t i) { this->Distances[(*list)[i]] = Unreached; });
  }
  this->Reordered = this->findRims(flats);
  Front front;
  std::transform(
    this->Reordered.begin(), this->Reordered.end(), std::back_inserter(front), [](VertexId v) {
      return Way{ 0, v };
    });
  // A flat vertex may be the bridge of a vertex beside the rim.
  if (hasBridges(input.domain))
  {
    append(this->Reordered, this->findRims(this->Reordered));
  }
  std::for_each(known.begin(), known.end(), [&](const Way& way) { this->take(way, front); });
  do
  {
    this->spread(front, monitor);
  } while (this->crossSeams(front));
  std::copy_if(flats.begin(), flats.end(), std::back_inserter(this->Reordered),
    [this](VertexId v) { return this->Distances[v] != Unreached; });
}

/// The vertices that have a higher neighbour, and one of their own value among `flats`.
Array<VertexId> Plateaus::findRims(const Array<VertexId>& flats) const
{
  Array<VertexId> rims;
  forEachChunkInOrder(countOf(flats), 1 << 14, [&](std::int64_t first, std::int64_t last) {
    Array<VertexId> found;
    for (; first < last; ++first)
    {
      this->forEachEqualNeighbor(
        flats[first], [](float known) { return known == 0; },
        [&](VertexId w) { found.push_back(w); });
    }
    sortUnique(found);
    return [&rims, found = std::move(found)] { append(rims, found); };
  });
  sortUnique(rims);
  return rims;
}

/// The shorter ways that lead on from some vertices.
Plateaus::Front Plateaus::listOffers(Span<const Way> ways) const
{
  const Geometry& geometry = this->Input.geometry;
  Front offers;
  for (const Way& way : ways)
  {
    const Point here = geometry.position(way.to);
    // Even an edge without length leads farther, so that steps form no cycle.
    const float least = std::nextafter(way.length, Unreached);
    const auto offer = [&](VertexId w) {
      const Point edge = geometry.metric().way(here, geometry.position(w));
      const float length =
        std::max(least, way.length + static_cast<float>(std::sqrt(dot(edge, edge))));
      if (length < this->Distances[w])
      {
        offers.push_back({ length, w });
      }
    };
    this->forEachEqualNeighbor(
      way.to, [least](float known) { return known > least; }, offer);
  }
  return offers;
}

/// Breadth first: the vertices whose ways have just become shorter offer them to their neighbours.
/// Each round goes by ascending ids, and so through memory in order.
void Plateaus::spread(Front& front, Monitor& monitor)
{
  constexpr std::int64_t Size = 1024;
  while (!front.empty())
  {
    monitor.poll();
    std::vector<Front> offers((front.size() + Size - 1) / Size);
    forEachChunk(countOf(front), Size, [&](std::int64_t first, std::int64_t last) {
      offers[first / Size] = this->listOffers(Span<const Way>(front.data() + first, last - first));
    });
    front.clear();
    for (const Front& list : offers)
    {
      std::copy_if(list.begin(), list.end(), std::back_inserter(front), [this](const Way& way) {
        float& known = this->Distances[way.to];
        return way.length < std::exchange(known, std::min(known, way.length));
      });
    }
    const auto isOutdone = [this](const Way& way) { return this->Distances[way.to] < way.length; };
    front.erase(std::remove_if(front.begin(), front.end(), isOutdone), front.end());
    std::sort(front.begin(), front.end(), [](const Way& a, const Way& b) { return a.to < b.to; });
  }
}

void Plateaus::take(const Way& way, Front& front)
{
  if (way.length < this->Distances[way.to])
  {
    this->Distances[way.to] = way.length;
    front.push_back(way);
  }
}

/// Takes the shorter ways that other ranks have found. Returns whether any rank took one.
bool Plateaus::crossSeams(Front& front)
{
  const Partition* partition = this->Input.partition;
  if (!partition)
  {
    return false;
  }
  partition->share(
    partition->seams(), [this](VertexId v) { return this->Distances[v]; },
    [&](int /*rank*/, VertexId v, float distance) {
      this->take({ distance, v }, front);
    });
  return partition->team().any(!front.empty());
}

void Plateaus::stepToRims(Heights heights, Array<Index>& steps) const
{
  forEachIndex(this->Reordered.size(), [&](std::size_t i) {
    const VertexId v = this->Reordered[i];
    if (this->Distances[v] == 0)
    {
      return;
    }
    const auto nearness = [&](VertexId w) {
      return std::pair(-this->Distances[w], heights(SortKey{ 0, w }).vertex);
    };
    VertexId best = v;
    const auto isAsNear = [&](float known) { return known <= this->Distances[best]; };
    this->forEachEqualNeighbor(
      v, isAsNear, [&](VertexId w) { best = nearness(best) < nearness(w) ? w : best; });
    steps[v] = ~std::visit(
      [&](const auto& model) { return model.directionTo(v, best); }, this->Input.domain);
  });
}

}
