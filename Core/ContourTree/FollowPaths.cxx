#include "ContourTree/LinkScan.h"

#include "Base/Parallel.h"

namespace isotopo
{
namespace
{

constexpr VertexId PathGroup = 16;

/// The quick way for a group of vertices that all step in one direction, as on a plateau, and to
/// vertices whose paths have been followed. Returns false if it does not apply.
bool followTogether(Grid::Walker grid, Index* steps, VertexId first)
{
  const Index step = loadShared(steps[first]);
  if (step >= 0 || step == LinkScan::Gap || step != loadShared(steps[first + PathGroup - 1]))
  {
    return false;
  }
  Index differences = 0;
#pragma GCC unroll 16
  for (VertexId i = 1; i < PathGroup - 1; ++i)
  {
    differences |= loadShared(steps[first + i]) ^ step;
  }
  if (differences != 0)
  {
    return false;
  }
  const VertexId next = grid.step(first, ~step);
#pragma GCC unroll 16
  for (VertexId i = 0; i < PathGroup; ++i)
  {
    const Index end = loadShared(steps[next + i]);
    if (end < 0)
    {
      return false;
    }
    storeShared(steps[first + i], end);
  }
  return true;
}

/// On a mesh, one direction leads to one vertex.
bool followTogether(Unstructured /*mesh*/, Index* /*steps*/, VertexId /*first*/)
{
  return false;
}

/// Takes the vertices in the order that `Toward` asks for, and fetches the steps that are `lead`
/// further on in it.
template <Side Toward, typename Walker>
ISOTOPO_FLATTEN void followChunk(
  Walker walker, Span<Index> steps, VertexId first, VertexId last, VertexId lead)
{
  const auto lastVertex = static_cast<VertexId>(steps.size()) - 1;
  while (last - first >= PathGroup)
  {
    const VertexId start =
      Toward == Lower ? std::exchange(first, first + PathGroup) : last -= PathGroup;
    const VertexId soon =
      Toward == Lower ? std::min(start + lead, lastVertex) : std::max<VertexId>(start - lead, 0);
    fetchSoonToWrite(&steps[soon]);
    if (!followTogether(walker, steps.data(), start))
    {
#pragma GCC unroll 4
      for (VertexId i = 0; i < PathGroup; ++i)
      {
        followSteps(walker, steps.data(), start + (Toward == Lower ? i : PathGroup - 1 - i));
      }
    }
  }
  for (; first < last; ++first)
  {
    followSteps(walker, steps.data(), first);
  }
}

/// Makes each step of a mesh several times as long. Where ids are in no order, a walk waits for one
/// step after another, whereas these reads overlap.
void lengthenSteps(Array<Index>& steps)
{
  constexpr int RoundCount = 4;
  for (int round = 0; round < RoundCount; ++round)
  {
    forEachChunk(countOf(steps), 1 << 17, [entries = steps.data()](Index first, Index last) {
      for (Index v = first; v < last; ++v)
      {
        const Index step = loadShared(entries[v]);
        const bool goesOn = (step < 0) & (step != LinkScan::Gap);
        storeShared(entries[v], loadShared(entries[chooseWithoutBranch(goesOn, ~step, v)]));
      }
    });
  }
}

/// The vertices that share their place along a grid's last axis, if those are enough to be shared
/// among the threads. Otherwise, all vertices.
VertexId layerSizeOf(const Domain& domain)
{
  const VertexId size = layerSize(domain);
  return size >= VertexId{ 1024 } * threadCount() ? size : vertexCount(domain);
}

}

// On a grid, steps go mostly to the layer that this order has just visited. So each thread takes a
// part of every layer. One that started at a middle layer would have to walk its paths to their
// ends.
void followAllPaths(const Domain& domain, Array<Index>& steps, Side side, Monitor& monitor)
{
  if (storesSimplices(domain))
  {
    lengthenSteps(steps);
  }
  const VertexId count = vertexCount(domain);
  const VertexId layerSize = layerSizeOf(domain);
  const VertexId partSize = layerSize == count ? 1 << 17 : (layerSize - 1) / threadCount() + 1;
  // A path whose end is not yet known runs into the next layers, so those are fetched early.
  const VertexId lead = layerSize == count ? 0 : 2 * layerSize;
  forEachChunk(layerSize, partSize, [&](VertexId first, VertexId last) {
    for (; first < count; first += layerSize, last += layerSize)
    {
      monitor.poll();
      const auto follow = [&](auto walker) {
        side == Lower ? followChunk<Lower>(walker, steps, first, last, lead)
                      : followChunk<Upper>(walker, steps, count - last, count - first, lead);
      };
      std::visit([&](const auto& model) { follow(model.walker()); }, domain);
    }
  });
}

void followAllPaths(const Domain& domain, BySide<Array<Index>>& steps, Monitor& monitor)
{
  const auto follow = [&](Side side) {
    if (!steps[side].empty())
    {
      followAllPaths(domain, steps[side], side, monitor);
    }
  };
  inParallel([&] { follow(Lower); }, [&] { follow(Upper); });
}

}
