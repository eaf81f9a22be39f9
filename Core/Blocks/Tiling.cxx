#include "Blocks/Tiling.h"

#include <numeric>

namespace isotopo
{
namespace
{

using AxisLists = std::vector<std::vector<VertexId>>;

/// Calls `visit` with the sum of each choice of one term from each list, the first list fastest.
template <typename Visitor>
void forEachSum(const AxisLists& terms, const Visitor& visit)
{
  if (std::any_of(terms.begin(), terms.end(), [](const auto& list) { return list.empty(); }))
  {
    return;
  }
  std::vector<std::size_t> places(terms.size());
  for (bool goesOn = true; goesOn;)
  {
    VertexId sum = 0;
    for (std::size_t axis = 0; axis < terms.size(); ++axis)
    {
      sum += terms[axis][places[axis]];
    }
    visit(sum);
    goesOn = false;
    for (std::size_t axis = 0; axis < terms.size() && !goesOn; ++axis)
    {
      goesOn = ++places[axis] < terms[axis].size();
      places[axis] = goesOn ? places[axis] : 0;
    }
  }
}

VertexId productOf(const std::vector<VertexId>& extents)
{
  return std::accumulate(extents.begin(), extents.end(), VertexId{ 1 }, std::multiplies<>());
}

}

GridBlock GridBlock::of(const Box& box)
{
  GridBlock block;
  for (const VertexId extent : box.extents())
  {
    const VertexId first = box.first[block.layers.size()];
    std::vector<VertexId>& own = block.layers.emplace_back(extent);
    std::iota(own.begin(), own.end(), first);
  }
  return block;
}

std::vector<VertexId> GridBlock::extents() const
{
  std::vector<VertexId> extents(this->layers.size());
  std::transform(this->layers.begin(), this->layers.end(), extents.begin(),
    [](const auto& own) { return static_cast<VertexId>(own.size()); });
  return extents;
}

VertexId GridBlock::vertexCount() const
{
  return productOf(this->extents());
}

GridBlock GridBlock::intersect(const GridBlock& other) const
{
  GridBlock common{ AxisLists(this->layers.size()) };
  for (std::size_t a = 0; a < this->layers.size(); ++a)
  {
    std::set_intersection(this->layers[a].begin(), this->layers[a].end(), other.layers[a].begin(),
      other.layers[a].end(), std::back_inserter(common.layers[a]));
  }
  return common;
}

VertexId GridBlock::idOf(VertexId v, const std::vector<VertexId>& wholeExtents) const
{
  VertexId id = 0;
  VertexId stride = 1;
  for (std::size_t a = 0; a < this->layers.size(); stride *= wholeExtents[a++])
  {
    const auto extent = static_cast<VertexId>(this->layers[a].size());
    id += stride * this->layers[a][v % extent];
    v /= extent;
  }
  return id;
}

void GridBlock::forEachRun(
  const GridBlock& outer, const std::function<void(VertexId, VertexId, VertexId)>& visit) const
{
  AxisLists offsets = this->layers;
  VertexId stride = 1;
  for (std::size_t a = 0; a < offsets.size(); stride *= countOf(outer.layers[a++]))
  {
    const std::vector<VertexId>& all = outer.layers[a];
    std::transform(offsets[a].begin(), offsets[a].end(), offsets[a].begin(), [&](VertexId layer) {
      return stride * (std::lower_bound(all.begin(), all.end(), layer) - all.begin());
    });
  }
  std::vector<std::pair<VertexId, VertexId>> runsOfRow;
  for (const VertexId place : std::exchange(offsets[0], { 0 }))
  {
    if (runsOfRow.empty() || runsOfRow.back().first + runsOfRow.back().second != place)
    {
      runsOfRow.emplace_back(place, 0);
    }
    ++runsOfRow.back().second;
  }
  VertexId own = 0;
  forEachSum(offsets, [&](VertexId row) {
    for (const auto& [place, length] : runsOfRow)
    {
      visit(std::exchange(own, own + length), row + place, length);
    }
  });
}

Array<VertexId> GridBlock::verticesIn(const GridBlock& outer) const
{
  Array<VertexId> vertices(this->vertexCount());
  this->forEachRun(outer, [&](VertexId own, VertexId inOuter, VertexId length) {
    std::iota(&vertices[own], &vertices[own] + length, inOuter);
  });
  return vertices;
}

void GridBlock::cut(const GridBlock& outer, const void* items, void* part, std::size_t size) const
{
  this->forEachRun(outer, [=](VertexId own, VertexId inOuter, VertexId length) {
    std::memcpy(static_cast<std::byte*>(part) + own * size,
      static_cast<const std::byte*>(items) + inOuter * size, length * size);
  });
}

void GridBlock::paste(const GridBlock& outer, const void* part, void* items, std::size_t size) const
{
  this->forEachRun(outer, [=](VertexId own, VertexId inOuter, VertexId length) {
    std::memcpy(static_cast<std::byte*>(items) + inOuter * size,
      static_cast<const std::byte*>(part) + own * size, length * size);
  });
}

Tiling Tiling::evenly(const std::vector<VertexId>& extents, const std::vector<VertexId>& counts,
  std::vector<bool> periodic)
{
  Tiling tiling;
  tiling.Extents = extents;
  tiling.Wraps = std::move(periodic);
  for (std::size_t a = 0; a < extents.size(); ++a)
  {
    std::vector<VertexId>& starts = tiling.Starts.emplace_back();
    for (VertexId tile = 0; tile <= counts[a]; ++tile)
    {
      starts.push_back(extents[a] * tile / counts[a]);
    }
  }
  checkedIndex(productOf(counts), "blocks");
  return tiling;
}

Tiling Tiling::alongChunks(
  const std::vector<VertexId>& extents, std::vector<VertexId> chunks, VertexId most)
{
  chunks.resize(extents.size(), 1);
  std::transform(chunks.begin(), chunks.end(), extents.begin(), chunks.begin(),
    [](VertexId chunk, VertexId extent) { return std::clamp<VertexId>(chunk, 1, extent); });
  for (std::size_t a = chunks.size(); a-- > 0 && productOf(chunks) > most;)
  {
    chunks[a] = std::max<VertexId>(1, most / (productOf(chunks) / chunks[a]));
  }
  Tiling tiling;
  tiling.Extents = extents;
  tiling.Wraps.resize(extents.size());
  for (std::size_t a = 0; a < extents.size(); ++a)
  {
    chunks[a] = std::min(extents[a], chunks[a] * std::max<VertexId>(1, most / productOf(chunks)));
    std::vector<VertexId>& starts = tiling.Starts.emplace_back();
    for (VertexId start = 0; start < extents[a]; start += chunks[a])
    {
      starts.push_back(start);
    }
    starts.push_back(extents[a]);
  }
  return tiling;
}

Box Tiling::all() const
{
  std::vector<VertexId> counts(this->Starts.size());
  std::transform(this->Starts.begin(), this->Starts.end(), counts.begin(),
    [](const auto& starts) { return countOf(starts) - 1; });
  return Box::whole(counts);
}

Box Tiling::placeOf(Index tile) const
{
  std::vector<VertexId> place;
  for (const std::vector<VertexId>& starts : this->Starts)
  {
    place.push_back(tile % (countOf(starts) - 1));
    tile /= countOf(starts) - 1;
  }
  return { place, place };
}

Index Tiling::firstTileOf(const Box& group) const
{
  return static_cast<Index>(group.vertexIn(this->all(), 0));
}

Box Tiling::boxOf(const Box& group) const
{
  Box box = group;
  for (std::size_t a = 0; a < this->Starts.size(); ++a)
  {
    box.first[a] = this->Starts[a][group.first[a]];
    box.last[a] = this->Starts[a][group.last[a] + 1] - 1;
  }
  return box;
}

/// None beyond a side that is not periodic.
VertexId Tiling::wrap(std::size_t axis, VertexId layer) const
{
  const VertexId extent = this->Extents[axis];
  return layer >= 0 && layer < extent ? layer
    : this->Wraps[axis]               ? (layer + extent) % extent
                                      : None;
}

VertexId Tiling::tileAlong(std::size_t axis, VertexId layer) const
{
  const std::vector<VertexId>& starts = this->Starts[axis];
  return std::upper_bound(starts.begin(), starts.end(), layer) - starts.begin() - 1;
}

Index Tiling::tileOf(VertexId id) const
{
  std::vector<VertexId> place;
  for (std::size_t a = 0; a < this->Extents.size(); id /= this->Extents[a++])
  {
    place.push_back(this->tileAlong(a, id % this->Extents[a]));
  }
  return this->firstTileOf({ place, place });
}

GridBlock Tiling::blockOf(Index tile, Margin margin) const
{
  const Box box = this->boxOf(tile);
  GridBlock block{ AxisLists(this->Extents.size()) };
  for (std::size_t a = 0; a < this->Extents.size(); ++a)
  {
    for (VertexId layer = box.first[a] - margin[Lower]; layer <= box.last[a] + margin[Upper];
         ++layer)
    {
      if (this->wrap(a, layer) != None)
      {
        block.layers[a].push_back(this->wrap(a, layer));
      }
    }
    sortUnique(block.layers[a]);
  }
  return block;
}

std::vector<Index> Tiling::tilesReaching(const GridBlock& other, Margin margin) const
{
  AxisLists offsets(this->Extents.size());
  VertexId stride = 1;
  for (std::size_t a = 0; a < offsets.size(); stride *= countOf(this->Starts[a++]) - 1)
  {
    for (const VertexId reached : other.layers[a])
    {
      for (VertexId layer = reached - margin[Upper]; layer <= reached + margin[Lower]; ++layer)
      {
        if (this->wrap(a, layer) != None)
        {
          offsets[a].push_back(stride * this->tileAlong(a, this->wrap(a, layer)));
        }
      }
    }
    sortUnique(offsets[a]);
  }
  std::vector<Index> tiles;
  forEachSum(offsets, [&](VertexId tile) { tiles.push_back(static_cast<Index>(tile)); });
  return tiles;
}

BySide<Box> Tiling::halve(const Box& group) const
{
  std::vector<VertexId> lengths = this->boxOf(group).extents();
  for (std::size_t a = 0; a < lengths.size(); ++a)
  {
    lengths[a] = group.first[a] < group.last[a] ? lengths[a] : 0;
  }
  const auto axis = std::max_element(lengths.begin(), lengths.end()) - lengths.begin();
  BySide<Box> halves = { group, group };
  halves[Lower].last[axis] = (group.first[axis] + group.last[axis]) / 2;
  halves[Upper].first[axis] = halves[Lower].last[axis] + 1;
  return halves;
}

std::vector<BySide<VertexId>> Tiling::seamsOf(const Box& group) const
{
  const Box box = this->boxOf(group);
  std::vector<BySide<VertexId>> seams(this->Extents.size(), { None, None });
  for (std::size_t a = 0; a < seams.size(); ++a)
  {
    if (box.last[a] - box.first[a] + 1 < this->Extents[a])
    {
      seams[a] = { this->wrap(a, box.first[a] - 1) == None ? None : box.first[a],
        this->wrap(a, box.last[a] + 1) };
    }
  }
  return seams;
}

}
