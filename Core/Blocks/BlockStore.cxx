#include "Blocks/BlockStore.h"

namespace isotopo
{

BlockStore::BlockStore(Tiling tiling, Margin margin, std::size_t itemSize)
  : Tiles(std::move(tiling))
  , Reach(margin)
  , ItemSize(itemSize)
  , Fragments(this->Tiles.count())
{
}

void BlockStore::write(const Box& box, const void* items)
{
  const GridBlock given = GridBlock::of(box);
  Array<std::byte> bytes;
  for (const Index tile : this->Tiles.tilesReaching(given, this->Reach))
  {
    const GridBlock common = given.intersect(this->Tiles.blockOf(tile, this->Reach));
    const std::size_t size = common.vertexCount() * this->ItemSize;
    const bool isAll = common.layers == given.layers;
    if (!isAll)
    {
      bytes.resize(size);
      common.cut(given, items, bytes.data(), this->ItemSize);
    }
    this->Fragments[tile].push_back(
      { countOf(this->Boxes), this->File.write(isAll ? items : bytes.data(), size) });
  }
  this->Boxes.push_back(box);
}

void BlockStore::read(Index tile, const GridBlock& part, void* items) const
{
  const GridBlock block = this->Tiles.blockOf(tile, this->Reach);
  for (const auto& [box, record] : this->Fragments[tile])
  {
    const GridBlock stored = GridBlock::of(this->Boxes[box]).intersect(block);
    const GridBlock wanted = stored.intersect(part);
    if (stored.layers == part.layers)
    {
      this->File.read(record, items);
    }
    else if (wanted.vertexCount() > 0)
    {
      Array<std::byte> bytes = this->File.read<std::byte>(record);
      // Each run moves toward the front, so it can be done in place.
      wanted.forEachRun(stored, [&, size = this->ItemSize](auto own, auto inOuter, auto length) {
        if (own != inOuter)
        {
          std::memmove(&bytes[own * size], &bytes[inOuter * size], length * size);
        }
      });
      wanted.paste(part, bytes.data(), items, this->ItemSize);
    }
  }
}

}
