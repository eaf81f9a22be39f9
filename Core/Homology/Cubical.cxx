#include "Homology/Cubical.h"

#include "Base/Parallel.h"
#include "Base/RadixSort.h"
#include "Domain/RunComparison.h"

#include <numeric>

namespace isotopo
{
namespace
{

/// For each vertex, 1 more than the number of distinct lower values.
Array<std::uint32_t> ranksOfValues(const Field& field)
{
  Array<Keyed> order =
    tabulate<Keyed>(checkedIndex(field.size(), "points of this type"), [&](Index v) {
      return Keyed{ field.key(v), v };
    });
  sortByKey(order);
  Array<std::uint32_t> ranks(order.size());
  std::uint32_t rank = 0;
  for (std::size_t i = 0; i < order.size(); ++i)
  {
    ranks[order[i].index] = rank += i == 0 || order[i].key != order[i - 1].key ? 1 : 0;
  }
  return ranks;
}

}

Cubical::Cubical(const Grid& grid, Span<const VertexId> loneVertices, const Field& field, Side side,
  bool isRelative, Monitor& monitor)
  : Dimension(grid.dimension())
  , IsRelative(isRelative)
  , Stars(&CubeStars::of(grid.dimension()))
{
  for (int a = 0; a < this->Dimension; ++a)
  {
    this->Extents[a] = grid.extents()[a];
    this->Sizes[a] = grid.extents()[a] + 2;
    this->Wraps[a] = grid.isPeriodic(a);
  }
  for (int d = 0; d < CubeStars::DirectionCount; ++d)
  {
    const CubeStars::Move& move = this->Stars->direction(d).move;
    this->Deltas[d] = move[0] + this->Sizes[0] * (move[1] + this->Sizes[1] * move[2]);
  }
  this->readHeights(grid, loneVertices, field, side);
  this->StarIds.assign(this->Sizes[0] * this->Sizes[1] * this->Sizes[2], Outside);
  this->markImages();
  this->findStars(grid, monitor);
  this->listCriticals();
}

/// They count from the first vertex, so those of the layer before it are -1.
Cubical::Spot Cubical::coordinatesOf(VertexId place) const
{
  const VertexId row = place / this->Sizes[0];
  Spot spot = { place % this->Sizes[0], row % this->Sizes[1], row / this->Sizes[1] };
  std::for_each_n(spot.begin(), this->Dimension, [](VertexId& own) { --own; });
  return spot;
}

VertexId Cubical::originalOf(VertexId place) const
{
  const Spot spot = this->coordinatesOf(place);
  for (VertexId a = 0, stride = 1; a < 3; stride *= this->Sizes[a++])
  {
    const VertexId turns = spot[a] < 0 ? 1 : spot[a] == this->Extents[a] ? -1 : 0;
    place += this->Wraps[a] ? turns * this->Extents[a] * stride : 0;
  }
  return place;
}

VertexId Cubical::vertexAt(VertexId place) const
{
  const Spot spot = this->coordinatesOf(place);
  for (int a = 0; a < 3; ++a)
  {
    if (spot[a] < 0 || spot[a] >= this->Extents[a])
    {
      return None;
    }
  }
  return spot[0] + this->Extents[0] * (spot[1] + this->Extents[1] * spot[2]);
}

std::vector<VertexId> Cubical::verticesAt(CellId cell) const
{
  std::vector<VertexId> vertices;
  const CubeStars::Incident& own = this->directionOf(cell).own;
  for (int c = 0; c < own.count; ++c)
  {
    if (const VertexId v = this->vertexAt(this->step(placeOf(cell), own.corners[c].offset));
        v != None)
    {
      vertices.push_back(v);
    }
  }
  return vertices;
}

/// That of the row's first vertex.
VertexId Cubical::placeOfRow(VertexId row) const
{
  const VertexId y = row % this->Extents[1] + (this->Dimension > 1 ? 1 : 0);
  const VertexId z = row / this->Extents[1] + (this->Dimension > 2 ? 1 : 0);
  return 1 + this->Sizes[0] * (y + this->Sizes[1] * z);
}

void Cubical::forEachRows(const std::function<void(VertexId, VertexId)>& visit) const
{
  forEachChunk(this->Extents[1] * this->Extents[2], 1 + (1 << 16) / this->Extents[0], visit);
}

template <typename Height, typename HeightOf>
void Cubical::pad(Array<Height>& heights, const Grid& grid, Span<const VertexId> loneVertices,
  Side side, const HeightOf& heightOf) const
{
  const Height outside = this->IsRelative ? 0 : ~Height{ 0 };
  const Height flip = side == Lower ? 0 : ~Height{ 0 };
  const VertexId width = this->Extents[0];
  heights = tabulate<Height>(
    this->Sizes[0] * this->Sizes[1] * this->Sizes[2], [=](VertexId) { return outside; });
  this->forEachRows([&](VertexId row, VertexId last) {
    for (; row < last; ++row)
    {
      Height* const own = &heights[this->placeOfRow(row)];
      for (VertexId x = 0, first = row * width, count = width; x < count; ++x)
      {
        own[x] = heightOf(first + x) ^ flip;
      }
      for (VertexId x = 0; x < width && grid.hasGaps(); ++x)
      {
        const VertexId v = row * width + x;
        own[x] = grid.contains(v) || std::binary_search(loneVertices.begin(), loneVertices.end(), v)
          ? own[x]
          : outside;
      }
    }
  });
}

void Cubical::readHeights(
  const Grid& grid, Span<const VertexId> loneVertices, const Field& field, Side side)
{
  field.visit([&](const auto* values) {
    using T = std::decay_t<decltype(*values)>;
    if constexpr (std::is_same_v<T, double>)
    {
      this->pad(this->WideHeights, grid, loneVertices, side,
        [values](VertexId v) { return keyOf(values[v]); });
    }
    else if constexpr (std::is_same_v<T, float> || sizeof(T) < 4)
    {
      this->pad(this->Heights, grid, loneVertices, side,
        [values](VertexId v) { return shortKeyOf(values[v]) + 1; });
    }
    else // These types have no numbers to spare.
    {
      const Array<std::uint32_t> ranks = ranksOfValues(field);
      this->pad(this->Heights, grid, loneVertices, side, [&](VertexId v) { return ranks[v]; });
    }
  });
}

void Cubical::markImages()
{
  for (VertexId a = 0, stride = 1; a < 3; stride *= this->Sizes[a++])
  {
    const auto count = static_cast<VertexId>(this->Wraps[a] ? this->StarIds.size() : 0);
    for (VertexId first = 0; first < count; first += stride * this->Sizes[a])
    {
      std::fill_n(&this->StarIds[first], stride, Image);
      std::fill_n(&this->StarIds[first + stride * (this->Sizes[a] - 1)], stride, Image);
    }
  }
}

bool Cubical::isOutside(VertexId place) const
{
  const Key height = this->heightAt(place);
  return height == 0 || height == (this->WideHeights.empty() ? ~std::uint32_t{ 0 } : ~Key{ 0 });
}

std::uint32_t Cubical::lowerAroundWraps(VertexId place) const
{
  const Entry own{ this->heightAt(place), static_cast<CellId>(place) };
  std::uint32_t lower = 0;
  for (std::uint32_t rest = this->Stars->allDirections(); rest != 0; rest &= rest - 1)
  {
    const VertexId other = this->originalOf(place + this->Deltas[lowestBit(rest)]);
    lower |=
      Entry{ this->heightAt(other), static_cast<CellId>(other) } < own ? rest & (0 - rest) : 0;
  }
  return lower;
}

/// The directions that lie in some cell of the grid that is not hidden.
std::uint32_t Cubical::inShownCells(const Grid& grid, VertexId v, VertexId place) const
{
  std::uint32_t shown = 0;
  std::array<VertexId, 8> corners{};
  for (std::uint32_t rest = this->Stars->allDirections(); rest != 0; rest &= rest - 1)
  {
    const CubeStars::Direction& cell = this->Stars->direction(lowestBit(rest));
    const int corner =
      (cell.move[0] < 0 ? 1 : 0) + (cell.move[1] < 0 ? 2 : 0) + (cell.move[2] < 0 ? 4 : 0);
    if (cell.dimension != this->Dimension)
    {
      continue;
    }
    const bool isShown = grid.findCell(v, corner, corners.data());
    bool isBetweenValues = true;
    for (int c = 0; c < cell.own.count; ++c)
    {
      const int offset = cell.own.corners[c].offset;
      shown |= (isShown ? 1U : 0U) << offset;
      isBetweenValues = isBetweenValues &&
        (isShown || !this->isOutside(this->originalOf(place + this->Deltas[offset])));
    }
    if (this->IsRelative && !isShown && isBetweenValues)
    {
      throw Error("With Corners, each point stands for a whole cell, so a hidden cell between "
                  "points cannot be left out. Set Connectivity to Faces.");
    }
  }
  return this->IsRelative ? ~0U : shown;
}

void Cubical::findStars(const Grid& grid, Monitor& monitor)
{
  const Field heights = this->WideHeights.empty() ? Field(this->Heights) : Field(this->WideHeights);
  const VertexId width = this->Extents[0];
  const auto isAtWrap = [&](int a, VertexId at) {
    return this->Wraps[a] && (at == 0 || at == this->Extents[a] - 1);
  };
  this->forEachRows([&](VertexId row, VertexId last) {
    monitor.poll();
    std::vector<std::uint64_t> masks(width);
    for (; row < last; ++row)
    {
      const VertexId first = this->placeOfRow(row);
      findLowerNeighbors(heights, first, this->Deltas.data(), this->Stars->allDirections() & ~1U,
        Span<std::uint64_t>(masks));
      const bool rowWraps =
        isAtWrap(1, row % this->Extents[1]) || isAtWrap(2, row / this->Extents[1]);
      for (VertexId x = 0; x < width && !grid.isWhole(); ++x)
      {
        masks[x] = rowWraps || isAtWrap(0, x) ? this->lowerAroundWraps(first + x) : masks[x];
        masks[x] &= grid.isNearGap(row * width + x) && !this->isOutside(first + x)
          ? this->inShownCells(grid, row * width + x, first + x)
          : ~0U;
      }
      for (VertexId x = 0; x < width; ++x)
      {
        this->StarIds[first + x] = grid.hasGaps() && this->isOutside(first + x)
          ? Outside
          : this->Stars->idOf(static_cast<std::uint32_t>(masks[x]));
      }
    }
  });
}

void Cubical::listCriticals()
{
  constexpr VertexId Chunk = 1 << 16;
  const auto count = static_cast<VertexId>(this->StarIds.size());
  std::vector<std::size_t> starts((count + Chunk - 1) / Chunk + 1);
  forEachChunk(count, Chunk, [&](VertexId first, VertexId last) {
    std::size_t found = 0;
    for (VertexId place = first; place < last; ++place)
    {
      found += this->starAt(place).criticalCount;
    }
    starts[first / Chunk + 1] = found;
  });
  std::partial_sum(starts.begin(), starts.end(), starts.begin());
  this->Criticals.resize(checkedIndex(starts.back(), "critical cells"));
  this->FirstCriticals.resize(count);
  forEachChunk(count, Chunk, [&](VertexId first, VertexId last) {
    std::size_t next = starts[first / Chunk];
    for (VertexId place = first; place < last; ++place)
    {
      for (std::uint32_t rest = this->starAt(place).critical; rest != 0; rest &= rest - 1)
      {
        this->FirstCriticals[place] = rest == this->starAt(place).critical
          ? static_cast<Index>(next)
          : this->FirstCriticals[place];
        this->Criticals[next++] = place * Ranks + lowestBit(rest);
      }
    }
  });
}

}
