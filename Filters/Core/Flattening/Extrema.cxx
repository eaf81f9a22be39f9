#include "Flattening/Extrema.h"

#include "Base/Parallel.h"
#include "Features/NeighborRuns.h"
#include "Flattening/NeighborList.h"

namespace isotopo
{
namespace
{

void scanRun(
  const double* values, VertexId first, VertexId count, Span<VertexId> neighbors, Extrema& found)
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

/// For a grid whose neighbours differ above and below a level.
Array<Index> extremaByRule(const Domain& domain, Span<const double> values, Side side)
{
  Array<Index> found;
  NeighborList neighbors(domain, side);
  for (Index v = 0; v < countOf(values); ++v)
  {
    const Span<const Index> around = neighbors.of(v);
    const auto isBeyond = [&](Index w) { return isBelow(values.data(), w, v) == (side == Lower); };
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
  if (cubicalGridOf(domain))
  {
    return { extremaByRule(domain, values, Lower), extremaByRule(domain, values, Upper) };
  }
  Extrema all;
  const NeighborRuns runs(domain);
  forEachChunkInOrder(runs.partCount(), runs.partsInChunk(), [&](VertexId from, VertexId to) {
    monitor.poll();
    Extrema found;
    runs.forEachRun(from, to, [&](VertexId first, VertexId count, Span<VertexId> neighbors) {
      scanRun(values.data(), first, count, neighbors, found);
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
