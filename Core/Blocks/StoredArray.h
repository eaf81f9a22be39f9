// A job beyond memory reads its input once, in the shape that suits the source, and then goes over
// its own copy on disk, in the shape that suits the job.
#pragma once

#include "Base/Monitor.h"
#include "Blocks/BlockLayout.h"
#include "Blocks/BlockStore.h"
#include "Distributed/Partition/Partition.h"
#include "Input/Gaps.h"

namespace isotopo
{

/// An array on a grid that can give any box of itself.
struct SlicedArray
{
  /// The extents of the boxes in which it is stored. Empty if it is stored row by row.
  std::vector<VertexId> chunks;
  /// Calls `take` with the values of a box, the first axis fastest. All have one type.
  std::function<void(const Box& box, const std::function<void(const Field&)>& take)> read;
};

/// The values of a block.
struct BlockValues
{
  Array<std::byte> bytes;
  Field field;
  /// 1 at each gap. Empty if there is none.
  Array<std::uint8_t> gaps;
};

/// The values of any block within WholeStars of a tile.
class StoredArray
{
public:
  /// NaN and the rules' fill values are gaps.
  StoredArray(const BlockLayout& layout, const SlicedArray& source, const api::InputRules& rules,
    const SlicedArray* mask, Monitor& monitor);

  /// Has no values.
  const Field& type() const { return this->Type; }
  const std::vector<double>& detectedFills() const { return this->Detected; }

  bool hasGaps() const { return this->HasGaps; }

  BlockValues read(Index tile, const GridBlock& block) const;

private:
  Field Type = Field::ofType(0);
  std::optional<BlockStore> Values, Masked;
  std::vector<double> Fills, Detected;
  bool HasGaps = false;
};

/// One block, with its domain.
struct BlockInput
{
  /// See BlockLayout::gridOf() for `ofTree`.
  BlockInput(const BlockLayout& layout, const StoredArray& array, Index tile, Margin margin,
    std::optional<Connectivity> ofTree = {});

  GridBlock block;
  BlockValues values;
  Domain domain;
  Geometry geometry;
  Array<VertexId> loneVertices;
};

/// What the block of a tile's whole cells shares with each other one, whose tile is the `rank`.
Overlaps seamsOf(const Tiling& tiling, Index tile, const GridBlock& block);

/// All of those that are no gaps, some more than once.
Array<VertexId> seamVerticesOf(const Tiling& tiling, Index tile, const BlockInput& input);

}
