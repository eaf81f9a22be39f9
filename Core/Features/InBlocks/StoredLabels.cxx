#include "Features/InBlocks/StoredLabels.h"

#include "Base/Parallel.h"
#include "Features/Labels.h"

namespace isotopo
{

LabelLayer::LabelLayer(
  const BlockLayout& layout, const PeakTree& tree, const PeakList& list, Monitor& monitor)
  : LabelLayer(layout)
{
  this->Peaks = list.peaks;
  tree.vertices()([&](const HillPart& part) {
    monitor.reach(1.0 * countOf(this->Reached) / this->Tiles.count());
    Array<Index> ids(part.hillOf.size());
    labelRegions(part, tree.side(), list, ids, monitor);
    this->add(ids);
  });
}

void LabelLayer::add(const Array<Index>& ids)
{
  this->Ids.write(this->Tiles.boxOf(countOf(this->Reached)), ids.data());
  this->Reached.push_back(std::any_of(ids.begin(), ids.end(), [](Index id) { return id != None; }));
}

Labeling LabelLayer::runsOf(
  const GridBlock& own, const GridBlock& block, const Array<Index>& ids) const
{
  Array<VertexId> starts;
  own.forEachRun(
    block, [&](VertexId /*own*/, VertexId first, VertexId /*length*/) { starts.push_back(first); });
  const VertexId length = countOf(own.layers[0]);
  Labeling labeling{ ids, {} };
  forEachChunkInOrder(countOf(ids), FeatureChunk, [&](VertexId first, VertexId last) {
    Array<RegionRun> runs;
    for (auto start = std::upper_bound(starts.begin(), starts.end(), first - length);
         start != starts.end() && *start < last; ++start)
    {
      const Index* const end = ids.data() + std::min(last, *start + length);
      for (const Index *from = &ids[std::max(first, *start)], *to = from; from != end; from = to)
      {
        to = std::find_if(from, end, [id = *from](Index other) { return other != id; });
        if (*from != None)
        {
          runs.push_back(
            { from - ids.data(), static_cast<Index>(to - from), rowOf(this->Peaks, *from) });
        }
      }
    }
    return [&labeling, runs = std::move(runs)] {
      append(labeling.runs.items, runs);
      labeling.runs.close();
    };
  });
  return labeling;
}

StoredLabels::StoredLabels(std::shared_ptr<const BlockLayout> layout, const StoredLabels* before,
  std::shared_ptr<const LabelLayer> layer)
  : Layout(std::move(layout))
  , Layers(before ? before->Layers : decltype(this->Layers)())
{
  this->Layers.push_back(std::move(layer));
}

Array<Index> StoredLabels::read(Index tile, const GridBlock& block) const
{
  Array<Index> ids = this->Layers[0]->read(tile, block);
  for (auto layer = this->Layers.begin() + 1; layer != this->Layers.end(); ++layer)
  {
    const Array<Index> own = (*layer)->read(tile, block);
    forEachIndex(ids.size(), [&](std::size_t v) { ids[v] = own[v] == None ? ids[v] : own[v]; });
  }
  return ids;
}

void StoredLabels::read(const Box& box, Index* labels, Monitor& monitor) const
{
  const Tiling& tiling = this->Layout->tiling();
  const GridBlock wanted = GridBlock::of(box);
  for (const Index tile : tiling.tilesReaching(wanted, NoMargin))
  {
    monitor.poll();
    const GridBlock common = wanted.intersect(tiling.blockOf(tile, NoMargin));
    common.paste(wanted, this->read(tile, common).data(), labels, sizeof(Index));
  }
}

void StoredLabels::write(
  const std::vector<VertexId>& chunks, const Target& target, Monitor& monitor) const
{
  const Tiling& tiling = this->Layout->tiling();
  const Tiling writes =
    Tiling::alongChunks(tiling.extents(), chunks, this->Layout->budget().pointsInTransit(chunks));
  BlockStore store(writes, NoMargin, sizeof(Index));
  for (Index tile = 0; tile < tiling.count(); ++tile)
  {
    monitor.reach(0.5 * tile / tiling.count());
    store.write(tiling.boxOf(tile), this->read(tile, tiling.blockOf(tile, NoMargin)).data());
  }
  for (Index box = 0; box < writes.count(); ++box)
  {
    monitor.reach(0.5 + 0.5 * box / writes.count());
    Array<Index> labels = store.read<Index>(box, writes.blockOf(box, NoMargin));
    target(writes.boxOf(box), labels);
  }
}

Array<Index> StoredLabels::at(const Array<VertexId>& ids, Monitor& monitor) const
{
  const Tiling& tiling = this->Layout->tiling();
  const Lists<Index> placesOfTile = groupInto<Index>(tiling.count(), [&](const auto& emit) {
    for (Index place = 0; place < countOf(ids); ++place)
    {
      emit(tiling.tileOf(ids[place]), place);
    }
  });
  const Box whole = Box::whole(tiling.extents());
  Array<Index> found(ids.size());
  for (Index tile = 0; tile < tiling.count(); ++tile)
  {
    monitor.poll();
    const Box box = tiling.boxOf(tile);
    const Array<Index> labels =
      placesOfTile[tile].empty() ? Array<Index>() : this->read(tile, GridBlock::of(box));
    for (const Index place : placesOfTile[tile])
    {
      found[place] = labels[box.vertexFrom(whole, ids[place])];
    }
  }
  return found;
}

Array<SharedPart> StoredLabels::sharedWith(
  const Array<Peak>& peaks, const StoredLabels& later, Monitor& monitor) const
{
  const Tiling& tiling = this->Layout->tiling();
  Array<SharedPart> all;
  Index firstRow = 0;
  for (const auto& layer : later.Layers)
  {
    for (Index tile = 0; tile < tiling.count(); ++tile)
    {
      if (layer->reaches(tile))
      {
        const GridBlock block = tiling.blockOf(tile, NoMargin);
        const Array<Index> earlierIds = this->read(tile, block);
        const Array<Index> laterIds = layer->read(tile, block);
        Array<SharedPart> parts = findSharedParts(peaks, earlierIds,
          layer->runsOf(block, block, laterIds), later.Layout->geometryOf(block), monitor);
        std::for_each(
          parts.begin(), parts.end(), [&](SharedPart& part) { part.later += firstRow; });
        append(all, sumSharedParts(std::move(parts), nullptr));
      }
    }
    firstRow += countOf(layer->peaks());
  }
  return sumSharedParts(std::move(all), nullptr);
}

}
