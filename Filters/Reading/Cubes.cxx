#include "Reading/Cubes.h"

#include "Reading/Triangulation.h"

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

}

Cubes listCubes(const Blocks& blocks, const Flags& hidden, const Numbering& numbering,
  const Periodic& closing, int dimension)
{
  Cubes cubes{ dimension };
  cubes.corners.reserve(8 * cellCount(blocks));
  for (const Block& block : blocks)
  {
    const auto add = [&](const Cell& cell) {
      if (cell.id != None && hidden[block.firstCell + cell.id])
      {
        return;
      }
      const CubeOrder order = cubeOrderOf(cell.type, cell.points.size());
      cubes.dimension = cubes.dimension == 0 ? order.dimension : cubes.dimension;
      cubes.areAll &= order.dimension == cubes.dimension && order.dimension > 0 &&
        order.pointCount == cell.points.size();
      cubes.areSimplices &= order.pointCount == cubes.dimension + 1U;
      for (int corner = 0; corner < 1 << cubes.dimension && cubes.areAll; ++corner)
      {
        cubes.corners.push_back(static_cast<Index>(
          numbering.vertexOf(block.firstPoint + cell.points[order.places[corner]])));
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
  Cubes cubes = listCubes(blocks, work.scalars.cellGaps, work.parts.numbering, closing, d);
  if (holdsAnywhere(!cubes.areAll) || !holdsAnywhere(!cubes.areSimplices))
  {
    return;
  }
  work.parts.order.arrange(cubes.corners, 1 << d);
  shareCubes(cubes.corners, d, vertexCount(domain), *work.parts.geometry);
  if (!stepsByMoves(domain))
  {
    work.parts.cubes = std::make_shared<const Domain>(meshOfWholeCubes(
      std::move(cubes.corners), d, vertexCount(domain), work.scalars.pointGaps, work.parts.order));
  }
}

void adoptCliques(const Adaptation& work, const Periodic& closing)
{
  const auto& [parts, scalars, options, monitor] = work;
  if (options.adjacency == Adjacency::Corners && parts.cubes && !scalars.pointGaps.any())
  {
    parts.cliques = parts.cubes;
  }
  else if (options.adjacency != Adjacency::Simplicial &&
    !std::all_of(parts.blocks.begin(), parts.blocks.end(), hasOnlyTetrahedra))
  {
    parts.cliques = cliquesOf({ BlockCells(parts.blocks), scalars.pointGaps, scalars.cellGaps,
                                parts.numbering.vertexOfPoint },
      options.adjacency, closing, monitor, parts.order);
  }
}

}
