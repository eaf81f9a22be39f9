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

  /// The most vertices that are taken at once. Their masks fit the first-level cache.
  static constexpr VertexId LongestRun = 512;
  template <typename Part>
  using RunOf = std::array<Part, LongestRun>;
  using Run = RunOf<Mask>;

  /// A vector register holds more of these. They do for simplices in up to three dimensions.
  using ShortMask = std::uint16_t;

  /// The direction of stepInto(), and flags for a part that has no component or several.
  using Step = std::uint8_t;
  static constexpr Step NoComponent = 64, SeveralComponents = 128;

  /// A cache of recent results, for grids with too many directions for a full table. It must start
  /// zeroed.
  struct Memo
  {
    static constexpr int Bits = 9;
    BySide<std::array<std::pair<Mask, Mask>, 1 << Bits>> entries;
  };

  /// Whether the grid's directions fit a mask, as those of simplices do in up to five dimensions.
  static bool fits(const Grid& grid) { return grid.hasFewDirections(); }

  static bool fitsShortMask(const Grid& grid) { return grid.directions().size() <= 16; }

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

  Mask seedsOf(Mask part, Side side, Memo& memo) const
  {
    return this->Tables[side].empty() ? this->recall(part, side, memo) : this->Tables[side][part];
  }

  /// The lower and upper links of `count` vertices of one row. A Part is a Mask or a ShortMask.
  template <typename Part>
  void findParts(
    const Field& field, VertexId first, VertexId count, BySide<RunOf<Part>>& parts) const;

  Step stepOf(Mask part, Mask seeds, Side side) const;

  /// For each part of a link, its Step.
  template <typename Part>
  void findSteps(Span<const Part> parts, Side side, Memo& memo, Step* steps) const;

  /// The direction in which a path leaves a vertex for a part of its link: that of least id if the
  /// part is the lower one, and otherwise that of greatest id. It is 63 if there is none.
  int stepInto(Mask part, Side side) const
  {
    part &= this->Joined[side];
    return part == 0 ? 63 : side == Lower ? lowestBit(part) : highestBit(part);
  }

private:
  Mask recall(Mask part, Side side, Memo& memo) const;
  Mask flood(Mask part, Side side) const;

  const Grid& Domain;
  BySide<Mask> Joined{};
  BySide<std::vector<Mask>> Adjacent;
  std::vector<VertexId> Deltas;
  /// For each set of faces, the directions that it does not block.
  std::vector<Mask> Open;
  /// For each part, its seeds and its Step. They are empty if there are too many parts.
  BySide<Array<std::uint32_t>> Tables;
  BySide<Array<Step>> Steps;
};

}
