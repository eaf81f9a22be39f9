// How a grid is cut into blocks. A *tile* is a box of vertices, and each vertex is in one tile. A
// *block* is a tile with some layers of its neighbours.
#pragma once

#include "Domain/Box.h"

namespace isotopo
{

/// The vertices of a grid that lie in some layers along each axis. The layers ascend, so its own
/// numbers order the vertices as their ids do. Unlike a Box, it can reach across a periodic side.
struct GridBlock
{
  std::vector<std::vector<VertexId>> layers;

  static GridBlock of(const Box& box);

  std::vector<VertexId> extents() const;
  VertexId vertexCount() const;
  GridBlock intersect(const GridBlock& other) const;

  /// Its vertex `v` as a vertex of the whole grid.
  VertexId idOf(VertexId v, const std::vector<VertexId>& wholeExtents) const;

  /// Calls `visit` with each run of vertices that are consecutive both here and in `outer`, which
  /// must have them all.
  void forEachRun(const GridBlock& outer,
    const std::function<void(VertexId own, VertexId inOuter, VertexId length)>& visit) const;

  /// Its vertices, as `outer` numbers them.
  Array<VertexId> verticesIn(const GridBlock& outer) const;

  /// A copy of its part of an array on `outer`, whose items have `size` bytes.
  void cut(const GridBlock& outer, const void* items, void* part, std::size_t size) const;
  /// The reverse of cut().
  void paste(const GridBlock& outer, const void* part, void* items, std::size_t size) const;

  template <typename T>
  Array<T> cut(const GridBlock& outer, const Array<T>& items) const
  {
    Array<T> part(items.empty() ? 0 : this->vertexCount());
    if (!part.empty())
    {
      this->cut(outer, items.data(), part.data(), sizeof(T));
    }
    return part;
  }
};

/// The layers that a block has before its tile and after it.
using Margin = BySide<int>;

constexpr Margin NoMargin = { 0, 0 };
/// Each cell is then in one block, and blocks meet at seams, as the pieces of ranks do.
constexpr Margin WholeCells = { 0, 1 };
/// Each vertex of the tile then has all its neighbours.
constexpr Margin WholeStars = { 1, 1 };

/// The tiles are numbered as the vertices of a grid are.
class Tiling
{
public:
  /// So many tiles along each axis, of nearly equal size. Precondition: each has two layers or
  /// more, unless it is the only one.
  static Tiling evenly(const std::vector<VertexId>& extents, const std::vector<VertexId>& counts,
    std::vector<bool> periodic);

  /// Tiles of whole chunks, with at most `most` vertices. They grow along the first axis first. A
  /// chunk that is larger is cut.
  static Tiling alongChunks(
    const std::vector<VertexId>& extents, std::vector<VertexId> chunks, VertexId most);

  const std::vector<VertexId>& extents() const { return this->Extents; }
  bool isPeriodic(std::size_t axis) const { return this->Wraps[axis]; }
  Index count() const { return static_cast<Index>(this->all().vertexCount()); }

  Box boxOf(Index tile) const { return this->boxOf(this->placeOf(tile)); }
  GridBlock blockOf(Index tile, Margin margin) const;
  Index tileOf(VertexId id) const;

  /// The tiles whose blocks have a vertex of `other`, ascending.
  std::vector<Index> tilesReaching(const GridBlock& other, Margin margin) const;

  /// A *group* is a box of tiles, in the grid of which those are the vertices.
  Box all() const;
  Box boxOf(const Box& group) const;
  Index firstTileOf(const Box& group) const;

  /// Cut across its longest axis, where the seam is smallest. Precondition: it has several tiles.
  BySide<Box> halve(const Box& group) const;

  /// Along each axis, the layers that a group's cells share with other cells, or None.
  std::vector<BySide<VertexId>> seamsOf(const Box& group) const;

private:
  Box placeOf(Index tile) const;
  VertexId tileAlong(std::size_t axis, VertexId layer) const;
  VertexId wrap(std::size_t axis, VertexId layer) const;

  std::vector<VertexId> Extents;
  std::vector<bool> Wraps;
  /// Along each axis, the first layer of each tile, and then the extent.
  std::vector<std::vector<VertexId>> Starts;
};

}
