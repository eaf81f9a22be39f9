// A counting sort in which each of a few runs of simplices has counters of its own.
#include "Domain/MeshStars.h"

#include "Base/Parallel.h"

namespace isotopo
{
namespace
{

/// Calls `visit(turn, s)` once for each distinct corner of the simplices from `first` to `last`.
template <typename Visitor>
void forEachUse(const Mesh& mesh, Index first, Index last, const Visitor& visit)
{
  mesh.withSimplices([=, isPure = mesh.isPure(), order = mesh.order()](const auto& simplexOf) {
    for (Index s = first; s < last; ++s)
    {
      const Span<const Index> corners = simplexOf(s);
      if (isPure || !repeatsCorner(corners))
      {
        forEachCorner(corners, [&](Index corner) { visit(order.turnOf(corner), s); });
        continue;
      }
      for (const Index& corner : corners)
      {
        if (std::find(corners.begin(), &corner, corner) == &corner)
        {
          visit(order.turnOf(corner), s);
        }
      }
    }
  });
}

/// The places of a batch are found and fetched first, so that the scattered writes do not wait for
/// each other.
template <typename Counter>
void fillStars(const Mesh& mesh, Index first, Index last, Counter* next, Index* items)
{
  constexpr Index BatchSize = 64;
  std::vector<std::pair<Counter, Index>> writes(BatchSize * (mesh.dimension() + std::size_t{ 1 }));
  for (Index size = 0; first < last; first += size)
  {
    size = std::min(BatchSize, last - first);
    auto* end = writes.data();
    forEachUse(mesh, first, first + size, [&](Index turn, Index s) {
      fetchSoonToWrite(items + next[turn]);
      *end++ = { next[turn]++, s };
    });
    std::for_each(writes.data(), end, [items](auto write) { items[write.first] = write.second; });
  }
}

/// Narrow counters fit the cache better.
template <typename Counter>
Lists<Index> listStarsWith(const Mesh& mesh, Index vertexCount)
{
  const Index count = mesh.simplexCount();
  const std::int64_t runLength = count / std::min(threadCount(), 4) + 1;
  std::vector<Array<Counter>> next((count + runLength - 1) / runLength);
  forEachChunk(count, runLength, [&](Index first, Index last) {
    next[first / runLength].assign(vertexCount, 0);
    forEachUse(mesh, first, last,
      [own = next[first / runLength].data()](Index turn, Index /*s*/) { ++own[turn]; });
  });
  Lists<Index> stars;
  stars.offsets.resize(vertexCount + std::size_t{ 1 });
  std::int64_t total = 0;
  for (Index v = 0; v < vertexCount; ++v)
  {
    for (Array<Counter>& own : next)
    {
      total += std::exchange(own[v], static_cast<Counter>(total));
    }
    stars.offsets[v + 1] = total;
  }
  stars.items.resize(total);
  forEachChunk(count, runLength, [&](Index first, Index last) {
    fillStars(mesh, first, last, next[first / runLength].data(), stars.items.data());
  });
  return stars;
}

}

Lists<Index> listStars(const Mesh& mesh, Index vertexCount)
{
  return mesh.corners().size() <= std::numeric_limits<std::uint32_t>::max()
    ? listStarsWith<std::uint32_t>(mesh, vertexCount)
    : listStarsWith<std::int64_t>(mesh, vertexCount);
}

}
