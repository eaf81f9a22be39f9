#include "ContourTree/LinkScan.h"

#include "Base/Parallel.h"

namespace isotopo
{
namespace
{

constexpr VertexId PathGroup = 16;

Index loadStep(const Index* steps, VertexId v)
{
  return __atomic_load_n(steps + v, __ATOMIC_RELAXED);
}

/// The quick way for a group of vertices that all step in one direction, as on a plateau, and to
/// vertices whose paths have been followed. Returns false if it does not apply.
bool followTogether(const Grid& grid, Index* steps, VertexId first)
{
  const Index step = loadStep(steps, first);
  if (step >= 0 || step == LinkScan::Gap || step != loadStep(steps, first + PathGroup - 1))
  {
    return false;
  }
  Index differences = 0;
#pragma GCC unroll 16
  for (VertexId i = 1; i < PathGroup - 1; ++i)
  {
    differences |= loadStep(steps, first + i) ^ step;
  }
  if (differences != 0)
  {
    return false;
  }
  const VertexId next = grid.step(first, ~step);
#pragma GCC unroll 16
  for (VertexId i = 0; i < PathGroup; ++i)
  {
    const Index end = loadStep(steps, next + i);
    if (end < 0)
    {
      return false;
    }
    __atomic_store_n(steps + first + i, end, __ATOMIC_RELAXED);
  }
  return true;
}

/// On a mesh, one direction leads to one vertex.
template <typename Model>
bool followTogether(const Model& /*mesh*/, Index* /*steps*/, VertexId /*first*/)
{
  return false;
}

/// It fetches the steps that are `lead` further on.
template <typename Model>
__attribute__((flatten)) void followChunk(
  const Model& domain, Array<Index>& steps, Side side, VertexId first, VertexId last, VertexId lead)
{
  const VertexId lastVertex = domain.vertexCount() - 1;
  while (first < last)
  {
    const VertexId count = std::min(PathGroup, last - first);
    const VertexId start = side == Lower ? std::exchange(first, first + count) : last -= count;
    __builtin_prefetch(&steps[std::clamp<VertexId>(start + lead, 0, lastVertex)], 1, 2);
    if (count < PathGroup || !followTogether(domain, steps.data(), start))
    {
      for (VertexId i = 0; i < count; ++i)
      {
        followSteps(domain, steps, start + (side == Lower ? i : count - 1 - i));
      }
    }
  }
}

/// The vertices that share their place along a grid's last axis, if those are enough to be shared
/// among the threads. Otherwise, all vertices.
VertexId layerSizeOf(const Domain& domain)
{
  const Grid* grid = std::get_if<Grid>(&domain);
  const VertexId size = grid ? grid->vertexCount() / grid->extents()[grid->dimension() - 1] : 0;
  return size >= VertexId{ 1024 } * threadCount() ? size : vertexCount(domain);
}

}

// On a grid, steps go mostly to the layer that this order has just visited. So each thread takes a
// part of every layer. One that started at a middle layer would have to walk its paths to their
// ends.
void followAllPaths(const Domain& domain, Array<Index>& steps, Side side, Monitor& monitor)
{
  const VertexId count = vertexCount(domain);
  const VertexId layerSize = layerSizeOf(domain);
  const VertexId partSize = layerSize == count ? 1 << 16 : (layerSize - 1) / threadCount() + 1;
  // The other paths start into the next layers.
  const VertexId lead = layerSize == count ? 0 : 2 * layerSize;
  forEachChunk(layerSize, partSize, [&](VertexId first, VertexId last) {
    for (; first < count; first += layerSize, last += layerSize)
    {
      monitor.poll();
      std::visit(
        [&](const auto& model) {
          side == Lower ? followChunk(model, steps, Lower, first, last, lead)
                        : followChunk(model, steps, Upper, count - last, count - first, -lead);
        },
        domain);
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
