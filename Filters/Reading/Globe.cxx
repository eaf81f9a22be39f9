#include "Reading/Globe.h"

#include "Reading/RankLattices.h"

#include <vtkHyperTreeGrid.h>

namespace isotopo
{
namespace
{

Graticule graticuleOf(const Blocks& blocks, Team* team)
{
  Graticule all;
  for (const Block& block : blocks)
  {
    if (block.trees)
    {
      all.longitudes = copyValues<double>(block.trees->GetXCoordinates());
      all.latitudes = copyValues<double>(block.trees->GetYCoordinates());
    }
    else if (const std::optional<Lattice> lattice = latticeOf(block))
    {
      all.add(*lattice);
    }
    else
    {
      all.add(readPoints(alone(block)));
    }
  }
  all.settle(team);
  return all;
}

Closure closureOf(const Blocks& blocks, const Graticule& graticule, bool onCells, Team* team)
{
  if (!team && blocks.size() == 1 && blocks[0].extents && !latticeOf(blocks[0]) && !blocks[0].trees)
  {
    return closureOfCurvilinear(readPoints(blocks), *blocks[0].extents, onCells);
  }
  const bool isOwnAdaptive = !blocks.empty() && blocks[0].isAdaptive;
  const bool isAdaptive = team ? team->any(isOwnAdaptive) : isOwnAdaptive;
  const auto shapes = isAdaptive ? std::nullopt
    : team                       ? gatherShapes(*team, blocks)
                                 : shapesOf(blocks);
  return isAdaptive || (shapes && alignTiles(*shapes)) ? graticule.closure(onCells) : Closure();
}

}

std::optional<Geometry::Poles> surveyGlobe(
  const Blocks& blocks, bool onCells, InputOptions& options, Team* team)
{
  if (options.coordinates == Coordinates::Cartesian)
  {
    return std::nullopt;
  }
  const Graticule graticule = graticuleOf(blocks, team);
  const auto [wraps, isClosed] = closureOf(blocks, graticule, onCells, team);
  // A mesh that is written out keeps the cut.
  for (std::size_t a = 0; a < 3 && !options.needsMesh; ++a)
  {
    options.periodic[a] = options.periodic[a] || wraps[a];
  }
  return graticule.poles(isClosed, onCells);
}

}
