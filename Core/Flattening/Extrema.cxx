// This runs again after each flood, and needs no components of links. So it shares only the
// comparison of runs with the link scan.
#include "Flattening/Extrema.h"

#include "Base/Flags.h"
#include "Base/Parallel.h"
#include "Domain/RunComparison.h"
#include "Features/NeighborRuns.h"
#include "Flattening/NeighborList.h"

namespace isotopo
{
namespace
{

template <typename T>
void scanEach(
  const T* values, VertexId first, VertexId count, Span<VertexId> neighbors, Extrema& found)
{
  // On a grid, these two lie opposite each other, so they rule out most vertices.
  const VertexId front = neighbors[0];
  const VertexId back = neighbors[neighbors.size() - 1];
  for (VertexId i = 0; i < count; ++i)
  {
    // As isBelow(), but faster here, where the ids compare alike along the whole run.
    const auto isAbove = [&, own = values[first + i]](VertexId w) {
      return first < w ? own <= values[w + i] : own < values[w + i];
    };
    const bool rises = isAbove(front);
    const auto agrees = [&](VertexId w) { return isAbove(w) == rises; };
    if (agrees(back) && std::all_of(neighbors.begin(), neighbors.end(), agrees))
    {
      found[rises ? Lower : Upper].push_back(static_cast<Index>(first + i));
    }
  }
}

/// The same in vector registers, for a run of many vertices with at most 16 neighbours each.
void scanInRegisters(
  const Field& field, VertexId first, VertexId count, Span<VertexId> neighbors, Extrema& found)
{
  std::array<VertexId, 16> deltas{};
  std::transform(
    neighbors.begin(), neighbors.end(), deltas.begin(), [first](VertexId w) { return w - first; });
  const auto all = static_cast<std::uint16_t>((1U << neighbors.size()) - 1);
  std::array<std::uint16_t, 512> lower; // NOLINT: filled next.
  std::array<std::uint8_t, 512> flags;  // NOLINT: filled next.
  for (const VertexId last = first + count; first < last; first += count)
  {
    count = std::min<VertexId>(last - first, lower.size());
    findLowerNeighbors(field, first, deltas.data(), all, Span<std::uint16_t>(lower.data(), count));
    flags.fill(0);
    std::transform(lower.begin(), lower.begin() + count, flags.begin(),
      [all](std::uint16_t mask) { return (mask == 0) | (mask == all); });
    forEachFlagged(flags, count, [&](Index i) {
      found[lower[i] == 0 ? Lower : Upper].push_back(static_cast<Index>(first + i));
    });
  }
}

void scanRun(
  const Field& field, VertexId first, VertexId count, Span<VertexId> neighbors, Extrema& found)
{
  // With wider values, it is quicker to rule a vertex out by its first neighbours.
  if (count >= 32 && neighbors.size() <= 16 && field.valueSize() <= 2)
  {
    scanInRegisters(field, first, count, neighbors, found);
    return;
  }
  field.visit([&](const auto* values) { scanEach(values, first, count, neighbors, found); });
}

/// For a grid whose neighbours differ above and below a level.
Array<Index> extremaByRule(const Domain& domain, const Field& field, Side side)
{
  Array<Index> found;
  NeighborList neighbors(domain, side);
  for (Index v = 0; v < vertexCount(domain); ++v)
  {
    const Span<const Index> around = neighbors.of(v);
    const auto isBeyond = [&, own = field.sortKey(v)](
                            Index w) { return field.sideOf(w, own) == side; };
    if (contains(domain, v) && std::none_of(around.begin(), around.end(), isBeyond))
    {
      found.push_back(v);
    }
  }
  return found;
}

}

Extrema findExtrema(const Domain& domain, Span<const double> values, Monitor& monitor)
{
  return findExtrema(domain, Field(values.data(), countOf(values)), monitor);
}

Extrema findExtrema(const Domain& domain, const Field& field, Monitor& monitor)
{
  if (cubicalGridOf(domain))
  {
    return { extremaByRule(domain, field, Lower), extremaByRule(domain, field, Upper) };
  }
  Extrema all;
  const NeighborRuns runs(domain);
  forEachChunkInOrder(runs.partCount(), runs.partsInChunk(), [&](VertexId from, VertexId to) {
    monitor.poll();
    Extrema found;
    runs.forEachRun(from, to, [&](VertexId first, VertexId count, Span<VertexId> neighbors) {
      scanRun(field, first, count, neighbors, found);
    });
    return [&all, found = std::move(found)] {
      append(all[Lower], found[Lower]);
      append(all[Upper], found[Upper]);
    };
  });
  for (Array<Index>& list : all)
  {
    if (!std::is_sorted(list.begin(), list.end()))
    {
      std::sort(list.begin(), list.end());
    }
  }
  return all;
}

}
