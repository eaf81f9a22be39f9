#include "Features/Plateaus.h"

#include "Base/Parallel.h"

#include <boost/container/small_vector.hpp>

namespace isotopo
{

template <typename Visitor>
void Plateaus::forEachEqualNeighbor(VertexId v, const Visitor& visit) const
{
  boost::container::small_vector<VertexId, 64> all;
  const auto list = [&](const auto& model) {
    model.forEachNeighbor(v, Upper, [&all](VertexId w) { all.push_back(w); });
  };
  std::visit(list, this->Input.domain);
  const auto end = this->Input.field.visit([&](const auto* values) {
    return std::remove_if(
      all.begin(), all.end(), [&](VertexId w) { return values[w] != values[v]; });
  });
  std::for_each(all.begin(), end, visit);
}

Plateaus::Plateaus(const FeatureField& input, const Array<VertexId>& flats,
  const Array<VertexId>& summits, Monitor& monitor)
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
  std::transform(this->Reordered.begin(), this->Reordered.end(), std::back_inserter(front),
    [](VertexId v) { return std::pair(0.0F, v); });
  do
  {
    this->spread(front, monitor);
  } while (this->crossSeams(front));
  std::copy_if(flats.begin(), flats.end(), std::back_inserter(this->Reordered),
    [this](VertexId v) { return this->Distances[v] != Unreached; });
}

/// The vertices that have a higher neighbour, and a flat one of their own value.
Array<VertexId> Plateaus::findRims(const Array<VertexId>& flats) const
{
  Array<VertexId> rims;
  forEachChunkInOrder(countOf(flats), 1 << 14, [&](std::int64_t first, std::int64_t last) {
    Array<VertexId> found;
    for (; first < last; ++first)
    {
      this->forEachEqualNeighbor(flats[first],
        [&](VertexId w) { found.resize(found.size() + (this->Distances[w] == 0 ? 1 : 0), w); });
    }
    sortUnique(found);
    return [&rims, found = std::move(found)] { append(rims, found); };
  });
  sortUnique(rims);
  return rims;
}

/// Dijkstra's algorithm.
void Plateaus::spread(Front& front, Monitor& monitor)
{
  std::make_heap(front.begin(), front.end(), std::greater<>());
  for (VertexId turn = 0; !front.empty(); ++turn)
  {
    monitor.pollAt(turn);
    std::pop_heap(front.begin(), front.end(), std::greater<>());
    const float distance = front.back().first;
    const VertexId v = front.back().second;
    front.pop_back();
    if (distance > this->Distances[v])
    {
      continue;
    }
    const Point here = this->Input.geometry.position(v);
    this->forEachEqualNeighbor(v, [&](VertexId w) {
      if (this->Distances[w] <= distance)
      {
        return;
      }
      const Point edge =
        shortestImage(this->Input.geometry.position(w) - here, this->Input.geometry.periods());
      // Even an edge without length leads farther, so that steps form no cycle.
      const float farther = std::max(std::nextafter(distance, Unreached),
        distance + static_cast<float>(std::sqrt(dot(edge, edge))));
      if (farther < this->Distances[w])
      {
        this->Distances[w] = farther;
        front.emplace_back(farther, w);
        std::push_heap(front.begin(), front.end(), std::greater<>());
      }
    });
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
      if (distance < this->Distances[v])
      {
        front.emplace_back(this->Distances[v] = distance, v);
      }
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
    this->forEachEqualNeighbor(
      v, [&](VertexId w) { best = nearness(best) < nearness(w) ? w : best; });
    steps[v] = ~std::visit(
      [&](const auto& model) { return model.directionTo(v, best); }, this->Input.domain);
  });
}

}
