#pragma once

#include "Domain/Field.h"
#include "Domain/Grid.h"

namespace isotopo
{

/// The links of a grid's vertices as bit masks, with one bit for each direction.
class GridLink
{
public:
  using Mask = std::uint64_t;

  /// The most vertices that findSeeds() takes at once. Their masks fit the first-level cache.
  static constexpr VertexId LongestRun = 512;
  using Run = std::array<Mask, LongestRun>;

  /// A cache of recent results, for grids with too many directions for a full table. It must start
  /// zeroed.
  struct Memo
  {
    static constexpr int Bits = 9;
    BySide<std::array<std::pair<Mask, Mask>, 1 << Bits>> entries;
  };

  /// Whether the grid's directions fit a mask, as they do in up to five dimensions.
  static bool fits(const Grid& grid) { return grid.directions().size() <= 64; }

  explicit GridLink(const Grid& grid)
    : GridLink(grid, grid.vertexCount())
  {
  }

  /// For a domain of `vertexCount` vertices that has only the directions of `grid`.
  GridLink(const Grid& grid, VertexId vertexCount);

  /// The directions that are joined to the vertex, and those that are joined to one of them.
  Mask joined(Side side) const { return this->Joined[side]; }
  const std::vector<Mask>& adjacent(Side side) const { return this->Adjacent[side]; }

  /// Replaces each part of a link by the first direction into each of its components.
  void keepSeeds(Span<Mask> parts, Side side, Memo& memo) const;

  /// For `count` vertices of one row, the first direction into each component of the lower link
  /// and of the upper link.
  void findSeeds(
    const Field& field, VertexId first, VertexId count, BySide<Run>& seeds, Memo& memo) const;

private:
  Mask openDirections(Grid::Faces faces) const;
  void findLower(const Field& field, VertexId first, VertexId count, Run& lower) const;
  Mask flood(Mask part, Side side) const;

  const Grid& Domain;
  BySide<Mask> Joined{};
  BySide<std::vector<Mask>> Adjacent;
  BySide<Array<std::uint32_t>> Tables;
};

}
