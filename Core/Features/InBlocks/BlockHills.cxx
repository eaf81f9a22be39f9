#include "Features/InBlocks/BlockHills.h"

#include "Base/Parallel.h"

namespace isotopo
{

BlockHills::BlockHills(const Tiling& tiling, Heights heights, const Finder& find, Monitor& monitor)
{
  Monitor quiet = monitor.withoutProgress();
  for (Index tile = 0; tile < tiling.count(); ++tile)
  {
    monitor.reach(1.0 * tile / tiling.count());
    const GridBlock block = tiling.blockOf(tile, WholeCells);
    Hills hills = find(tile, quiet);
    const auto giveId = [&](SortKey& height) {
      const SortKey own = heights(height);
      height = heights(SortKey{ own.key, block.idOf(own.vertex, tiling.extents()) });
    };
    forEachIndex(hills.list.size(), [&](std::size_t hill) {
      giveId(hills.list[hill].top);
      giveId(hills.list[hill].bottom);
    });
    forEachIndex(hills.passes.size(), [&](std::size_t pass) {
      std::for_each(hills.passes[pass].ends.begin(), hills.passes[pass].ends.end(), giveId);
    });
    this->Forests.push_back(
      { streamOf(hills.list, this->File), streamOf(hills.passes, this->File) });
    this->OfVertices.push_back(
      this->File.write(tiling.blockOf(tile, NoMargin).cut(block, hills.ofVertex)));
  }
}

}
