#include "Input/Cells.h"

namespace isotopo
{

void shareCubes(Span<const Index> corners, int dimension, VertexId vertexCount, Geometry& geometry)
{
  const std::size_t width = std::size_t{ 1 } << dimension;
  const Array<double> volumes = tabulate<double>(corners.size() / width, [&](std::size_t c) {
    return geometry.volumeOfCube({ &corners[c * width], width });
  });
  Array<double> shares(vertexCount, 0);
  for (std::size_t c = 0; c < volumes.size(); ++c)
  {
    std::array<Index, 8> distinct{};
    Index* const first = distinct.data();
    Index* last = first;
    for (const Index v : Span(&corners[c * width], width))
    {
      *last = v;
      last += std::find(first, last, v) == last ? 1 : 0;
    }
    std::for_each(
      first, last, [&](Index v) { shares[v] += volumes[c] / static_cast<double>(last - first); });
  }
  forEachIndex(vertexCount, [&](VertexId v) { geometry.setVolume(v, shares[v]); });
}

Mesh meshOfWholeCubes(
  Array<Index> corners, int dimension, VertexId vertexCount, const Flags& gaps, VisitOrder order)
{
  const int width = 1 << dimension;
  auto end = gaps.any() ? corners.begin() : corners.end();
  for (auto cube = end; cube != corners.end(); cube += width)
  {
    if (std::none_of(cube, cube + width, [&](Index v) { return gaps[v]; }))
    {
      end = std::move(cube, cube + width, end);
    }
  }
  corners.erase(end, corners.end());
  return { vertexCount, width - 1, std::move(corners), std::move(order) };
}

}
