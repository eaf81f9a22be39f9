#include "Reading/Cubes.h"

#include <vtkCellType.h>

namespace isotopo
{
namespace
{

/// For each corner of a square or a cube, the place of its point in a cell.
struct CubeOrder
{
  int dimension = 0;
  std::size_t pointCount = 0;
  std::array<int, 8> places = {};
};

CubeOrder cubeOrderOf(int type, std::size_t pointCount)
{
  switch (type == VTK_POLYGON ? (pointCount == 3 ? VTK_TRIANGLE : VTK_QUAD) : type)
  {
    case VTK_TRIANGLE:
      return { 2, 3, { 0, 1, 2, 2 } };
    case VTK_PIXEL:
      return { 2, 4, { 0, 1, 2, 3 } };
    case VTK_QUAD:
      return { 2, 4, { 0, 1, 3, 2 } };
    case VTK_TETRA:
      return { 3, 4, { 0, 1, 2, 2, 3, 3, 3, 3 } };
    case VTK_PYRAMID:
      return { 3, 5, { 0, 1, 3, 2, 4, 4, 4, 4 } };
    case VTK_WEDGE:
      return { 3, 6, { 0, 1, 2, 2, 3, 4, 5, 5 } };
    case VTK_VOXEL:
      return { 3, 8, { 0, 1, 2, 3, 4, 5, 6, 7 } };
    case VTK_HEXAHEDRON:
      return { 3, 8, { 0, 1, 3, 2, 4, 5, 7, 6 } };
    default:
      return {};
  }
}

struct Cubes
{
  Array<Index> corners;
  bool areAll = true;
  bool areSimplices = true;
};

Cubes listCubes(const Adaptation& work, const Periodic& closing, int dimension)
{
  Cubes cubes;
  cubes.corners.reserve(cellCount(work.parts.blocks) << dimension);
  for (const Block& block : work.parts.blocks)
  {
    const auto add = [&](const Cell& cell) {
      if (cell.id != None && work.scalars.cellGaps[block.firstCell + cell.id])
      {
        return;
      }
      const CubeOrder order = cubeOrderOf(cell.type, cell.points.size());
      cubes.areAll &= order.dimension == dimension && order.pointCount == cell.points.size();
      cubes.areSimplices &= order.pointCount == dimension + 1U;
      for (int corner = 0; corner < 1 << dimension && cubes.areAll; ++corner)
      {
        cubes.corners.push_back(static_cast<Index>(
          work.parts.numbering.vertexOf(block.firstPoint + cell.points[order.places[corner]])));
      }
    };
    forEachCell(block, add);
    if (closing != Periodic{})
    {
      forEachClosingCell(block, closing, add);
    }
  }
  return cubes;
}

/// A cell gives its share to a point beside a gap too, as on a lattice.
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

Mesh meshOfWholeCubes(Array<Index> corners, int dimension, VertexId vertexCount, const Flags& gaps)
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
  return { vertexCount, width - 1, std::move(corners) };
}

}

void adoptCubes(const Adaptation& work, const Periodic& closing, Team* team)
{
  const auto holdsAnywhere = [team](bool holds) { return team ? team->any(holds) : holds; };
  const Domain& domain = *work.parts.domain;
  const Blocks& blocks = work.parts.blocks;
  const int d = dimension(domain);
  if (!work.options.needsCubes || (d != 2 && d != 3) ||
    !holdsAnywhere(!std::all_of(blocks.begin(), blocks.end(), hasOnlyTetrahedra)))
  {
    return;
  }
  Cubes cubes = listCubes(work, closing, d);
  if (holdsAnywhere(!cubes.areAll) || !holdsAnywhere(!cubes.areSimplices))
  {
    return;
  }
  shareCubes(cubes.corners, d, vertexCount(domain), *work.parts.geometry);
  if (!std::holds_alternative<Grid>(domain))
  {
    work.parts.cubes = std::make_shared<const Domain>(
      meshOfWholeCubes(std::move(cubes.corners), d, vertexCount(domain), work.scalars.pointGaps));
  }
}

}
