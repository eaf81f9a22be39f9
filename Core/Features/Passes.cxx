#include "Features/Passes.h"

#include "Base/Parallel.h"

namespace isotopo
{
namespace
{

using VertexPair = BySide<VertexId>;

/// Keeps the edges that meet a test. The reads of a test mostly miss the cache. In a loop of their
/// own, nothing waits for them, so those of many edges overlap.
template <typename Test>
void keepEdges(Array<VertexPair>& edges, const Test& test)
{
  Array<std::uint8_t> stays(edges.size());
  std::transform(edges.begin(), edges.end(), stays.begin(),
    [&](const VertexPair& edge) { return test(edge[Lower], edge[Upper]); });
  std::size_t kept = 0;
  for (std::size_t i = 0; i < edges.size(); kept += stays[i++])
  {
    edges[kept] = edges[i];
  }
  edges.resize(kept);
}

/// Finds the passes between the hills of one rank.
class PassFinder
{
public:
  PassFinder(const FeatureField& input, Heights heights, const Plateaus& plateaus,
    const Array<Index>& hillOf)
    : Input(input)
    , Height(heights)
    , Flats(plateaus)
    , HillOf(hillOf)
  {
  }

  /// At any vertex but a saddle, all higher neighbours are joined above it already.
  Array<Pass> find(Array<VertexId> saddles, std::size_t hillCount, Monitor& monitor) const
  {
    this->addBordersOnPlateaus(saddles);
    this->sort(saddles);
    DisjointSets components(hillCount);
    Array<Pass> passes;
    passes.reserve(hillCount);
    forEachChunkInOrder(countOf(saddles), 1024, [&](std::int64_t first, std::int64_t last) {
      monitor.poll();
      Array<Pass> found = this->passesAlong(this->listRisingEdges(saddles, first, last));
      return [&, found = std::move(found)] { keepJoining(found, components, passes); };
    });
    return passes;
  }

private:
  bool isOnBorder(VertexId v) const
  {
    Index differs = 0;
    const auto compare = [&, hills = this->HillOf.data()](const auto& model) {
      model.forEachNeighbor(v, Upper, [&](VertexId w) { differs |= hills[v] ^ hills[w]; });
    };
    std::visit(compare, this->Input.domain);
    return differs != 0;
  }

  /// The link scan broke ties by id, so it does not know the saddles on plateaus.
  void addBordersOnPlateaus(Array<VertexId>& saddles) const
  {
    const Array<VertexId>& all = this->Flats.reordered();
    forEachChunkInOrder(countOf(all), 1024, [&](std::int64_t first, std::int64_t last) {
      Array<VertexId> found;
      std::copy_if(all.begin() + first, all.begin() + last, std::back_inserter(found),
        [this](VertexId v) { return this->isOnBorder(v); });
      return [&saddles, found = std::move(found)] { append(saddles, found); };
    });
  }

  void sort(Array<VertexId>& vertices) const
  {
    const Field& field = this->Input.field;
    sortFromHighest(vertices, field, this->Height);
    for (auto first = vertices.begin(), last = first;
         first != vertices.end() && this->Flats.exist(); first = last)
    {
      last = std::find_if(first, vertices.end(),
        [&, key = field.key(*first)](VertexId v) { return field.key(v) != key; });
      const auto isOnRim = [this](VertexId v) { return this->Flats.distanceOf(v) == 0; };
      std::stable_sort(
        std::stable_partition(first, last, isOnRim), last, [this](VertexId a, VertexId b) {
          return this->Flats.distanceOf(a) < this->Flats.distanceOf(b);
        });
    }
  }

  /// The edges that rise from some vertices into other hills, in the order of those vertices.
  Array<VertexPair> listRisingEdges(
    const Array<VertexId>& from, std::int64_t first, std::int64_t last) const
  {
    Array<VertexPair> edges;
    edges.reserve(26 * (last - first));
    const auto list = [&](const auto& model) {
      std::for_each(from.begin() + first, from.begin() + last, [&](VertexId v) {
        model.forEachNeighbor(v, this->Height.up(), [&](VertexId w) { edges.push_back({ v, w }); });
      });
    };
    std::visit(list, this->Input.domain);
    this->Input.field.visit([&](const auto* values) {
      const auto height = [&](VertexId v) { return this->Height(keyOf(values[v])); };
      keepEdges(edges, [&](VertexId v, VertexId w) { return height(v) <= height(w); });
    });
    keepEdges(edges, [&](VertexId v, VertexId w) { return this->HillOf[v] != this->HillOf[w]; });
    keepEdges(edges, [&](VertexId v, VertexId w) {
      const auto rank = [&](VertexId u) {
        return std::pair(-this->Flats.distanceOf(u), this->Height(SortKey{ 0, u }).vertex);
      };
      return this->Input.field.key(v) != this->Input.field.key(w) || rank(v) < rank(w);
    });
    return edges;
  }

  Array<Pass> passesAlong(const Array<VertexPair>& edges) const
  {
    Array<Pass> passes(edges.size());
    for (std::size_t i = 0, first = 0; i < edges.size(); ++i)
    {
      const auto [v, w] = edges[i];
      const BySide<SortKey> ends = { heightOf(this->Input, this->Height, v),
        heightOf(this->Input, this->Height, w) };
      passes[i] = { ends,
        { this->Flats.distanceOf(v),
          ends[Lower].key == ends[Upper].key ? this->Flats.distanceOf(w) : 0 },
        { this->HillOf[v], this->HillOf[w] } };
      if (i + 1 == edges.size() || edges[i + 1][Lower] != v)
      {
        std::sort(passes.data() + std::exchange(first, i + 1), passes.data() + i + 1, comesFirst);
      }
    }
    return passes;
  }

  const FeatureField& Input;
  Heights Height;
  const Plateaus& Flats;
  const Array<Index>& HillOf;
};

}

void sortFromHighest(Array<VertexId>& vertices, const Field& field, Heights heights)
{
  if (!std::is_sorted(vertices.begin(), vertices.end()))
  {
    std::sort(vertices.begin(), vertices.end());
  }
  vertices.erase(std::unique(vertices.begin(), vertices.end()), vertices.end());
  vertices = pick(vertices, ascendingOrder(tabulate<SortKey>(vertices.size(), [&](std::size_t i) {
    return field.sortKey(vertices[i]);
  })));
  if (heights.up() == Upper)
  {
    std::reverse(vertices.begin(), vertices.end());
  }
}

SortKey heightOf(const FeatureField& input, Heights heights, VertexId v)
{
  return heights(SortKey{ input.field.key(v), input.idOf(v) });
}

bool comesFirst(const Pass& a, const Pass& b)
{
  const auto rank = [](const Pass& pass) {
    return std::tuple(pass.ends[Lower].key, -pass.distances[Lower], pass.ends[Lower].vertex,
      pass.ends[Upper].key, -pass.distances[Upper], pass.ends[Upper].vertex);
  };
  return rank(b) < rank(a);
}

void keepJoining(const Array<Pass>& passes, DisjointSets& components, Array<Pass>& kept)
{
  std::copy_if(passes.begin(), passes.end(), std::back_inserter(kept),
    [&](const Pass& pass) { return components.unite(pass.hills[Lower], pass.hills[Upper]); });
}

Array<Pass> findPasses(const FeatureField& input, Heights heights, const Plateaus& plateaus,
  const Array<Index>& hillOf, Array<VertexId> saddles, std::size_t hillCount, Monitor& monitor)
{
  return PassFinder(input, heights, plateaus, hillOf).find(std::move(saddles), hillCount, monitor);
}

}
