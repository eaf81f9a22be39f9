#include "Features/InBlocks/BlockOutlines.h"

#include "Base/Parallel.h"

namespace isotopo
{
namespace
{

/// Numbers the rows that have a run from 0 on, and returns what they were. So a block costs nothing
/// for the regions that it lacks.
Array<Index> keepOwnRows(Lists<RegionRun>& runs, Index rowCount)
{
  Array<Index> numbers(rowCount, None);
  std::for_each(
    runs.items.begin(), runs.items.end(), [&](const RegionRun& run) { numbers[run.row] = 0; });
  Array<Index> rows;
  for (Index row = 0; row < rowCount; ++row)
  {
    if (numbers[row] != None)
    {
      numbers[row] = countOf(rows);
      rows.push_back(row);
    }
  }
  std::for_each(
    runs.items.begin(), runs.items.end(), [&](RegionRun& run) { run.row = numbers[run.row]; });
  return rows;
}

/// Those of the block that are in its tile.
Array<VertexId> ownLoneVertices(const Tiling& tiling, Index tile, const BlockInput& input)
{
  Array<VertexId> own;
  std::copy_if(input.loneVertices.begin(), input.loneVertices.end(), std::back_inserter(own),
    [&](VertexId v) { return tiling.tileOf(input.block.idOf(v, tiling.extents())) == tile; });
  return own;
}

Outline withIds(Outline outline, const GridBlock& block, const Tiling& tiling)
{
  for (OutlinePoint::Name& name : outline.names)
  {
    std::transform(name.begin(), name.end(), name.begin(),
      [&](VertexId v) { return v == None ? None : block.idOf(v, tiling.extents()); });
  }
  return outline;
}

}

OutlineList traceInBlocks(const BlockLayout& layout, const StoredArray& field,
  const LabelLayer& labels, const Array<double>& isovalues, const std::vector<bool>& drawn,
  Monitor& monitor)
{
  const Tiling& tiling = layout.tiling();
  const int axes = dimension(layout.domain());
  const CellCuts shape = axes <= 3 ? CellCuts::cube(axes) : CellCuts::simplex(axes);
  std::vector<OutlinePart> sums(drawn.size());
  for (std::size_t row = 0; row < sums.size(); ++row)
  {
    sums[row].clear(drawn[row], layout.geometry());
  }
  for (Index tile = 0; tile < tiling.count(); ++tile)
  {
    monitor.reach(1.0 * tile / tiling.count());
    if (!labels.reaches(tile))
    {
      continue;
    }
    const BlockInput input(layout, field, tile, WholeStars);
    const Array<Index> ids = labels.read(tile, input.block);
    Labeling labeling = labels.runsOf(tiling.blockOf(tile, NoMargin), input.block, ids);
    const Array<Index> rows = keepOwnRows(labeling.runs, countOf(sums));
    const Array<VertexId> lone = ownLoneVertices(tiling, tile, input);
    const Neighborhood cells({ input.domain, input.values.field, input.geometry, lone },
      shape.isSimplex() ? Adjacency::Simplicial : Adjacency::Corners, nullptr);
    OutlineList parts(rows.size());
    traceOutlines(cells.linked(), shape, pick(labels.peaks(), rows), labeling,
      pick(isovalues, rows), pick(drawn, rows), parts, monitor, true);
    forEachChunk(countOf(rows), 16, [&](std::int64_t i, std::int64_t last) {
      for (; i < last; ++i)
      {
        sums[rows[i]].add(withIds(*std::exchange(parts[i], nullptr), input.block, tiling));
      }
    });
  }
  OutlineList outlines;
  std::transform(sums.begin(), sums.end(), std::back_inserter(outlines), [](OutlinePart& sum) {
    return std::make_shared<const Outline>(std::exchange(sum, {}).outline(false));
  });
  return outlines;
}

}
