#include "Reading/RankLattices.h"

namespace isotopo
{

std::optional<std::vector<BlockShape>> gatherShapes(Team& team, const Blocks& blocks)
{
  const std::optional<std::vector<BlockShape>> own = shapesOf(blocks);
  if (team.any(!own))
  {
    return std::nullopt;
  }
  Messages packed;
  for (const auto& [lattice, ownCells, isImage] : *own)
  {
    const std::vector<Geometry::Axis>& axes = lattice.axes;
    packed.push_back(pack(lattice.origin, ownCells, isImage, axes[0].direction, axes[1].direction,
      axes[2].direction, axes[0].coordinates, axes[1].coordinates, axes[2].coordinates,
      axes[0].isLongitude));
  }
  std::vector<BlockShape> all;
  for (const Messages& ofRank : allGatherValues(team, packed))
  {
    for (const Message& message : ofRank)
    {
      BlockShape& shape = all.emplace_back();
      std::vector<Geometry::Axis>& axes = shape.lattice.axes;
      axes.resize(3);
      unpack(message, shape.lattice.origin, shape.ownCells, shape.isImage, axes[0].direction,
        axes[1].direction, axes[2].direction, axes[0].coordinates, axes[1].coordinates,
        axes[2].coordinates, axes[0].isLongitude);
    }
  }
  return all;
}

}
