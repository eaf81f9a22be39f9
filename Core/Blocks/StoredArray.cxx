#include "Blocks/StoredArray.h"

#include "Input/Descriptions.h"

namespace isotopo
{
namespace
{

Flags readMask(const SlicedArray& mask, const Box& box)
{
  Flags masked(box.vertexCount());
  mask.read(box, [&](const Field& values) {
    flagMasked(
      { checkSize(values, box.vertexCount(), "A part of the mask"), 0, values.size() }, masked);
  });
  return masked;
}

/// Calls `visit` with the tiles of whole chunks, and reports each.
void forEachBoxOf(const BlockLayout& layout, const SlicedArray& source, Monitor& monitor,
  const std::function<void(const Box&)>& visit)
{
  const Tiling reads = Tiling::alongChunks(
    layout.tiling().extents(), source.chunks, layout.budget().pointsInTransit(source.chunks));
  for (Index read = 0; read < reads.count(); ++read)
  {
    monitor.reach(1.0 * read / reads.count());
    visit(reads.boxOf(read));
  }
}

}

StoredArray::StoredArray(const BlockLayout& layout, const SlicedArray& source,
  const api::InputRules& rules, const SlicedArray* mask, Monitor& monitor)
  : Fills(rules.fillValues)
{
  const Tiling& tiling = layout.tiling();
  bool mayHaveFill = false;
  forEachBoxOf(layout, source, monitor, [&](const Box& box) {
    source.read(box, [&](const Field& values) {
      if (!this->Values)
      {
        this->Type = Field::ofType(values.typeCode());
        this->Values.emplace(tiling, WholeStars, values.valueSize());
      }
      if (values.typeCode() != this->Type.typeCode())
      {
        throw Error("The parts of the array have different types.");
      }
      const Tuples tuples{ checkSize(values, box.vertexCount(), "A part of the array"), 0,
        values.size() };
      Flags gaps(tuples.count);
      flagMissing(tuples, this->Fills, gaps);
      this->HasGaps |= gaps.any();
      mayHaveFill = mayHaveFill || (rules.detectFillValue && hasHugeValue({ tuples }));
      this->Values->write(box, values.bytes());
    });
  });
  if (mask)
  {
    this->Masked.emplace(tiling, WholeStars, 1);
    forEachBoxOf(layout, *mask, monitor, [&](const Box& box) {
      Flags masked = readMask(*mask, box);
      this->HasGaps |= masked.any();
      this->Masked->write(box, masked.takeBytes().data());
    });
  }
  Array<double> candidates;
  for (Index tile = 0; mayHaveFill && tile < tiling.count(); ++tile)
  {
    monitor.poll();
    const BlockValues own = this->read(tile, tiling.blockOf(tile, NoMargin));
    Flags gaps(own.field.size());
    gaps.setWhere(0, countOf(own.gaps), [&](VertexId v) { return own.gaps[v] != 0; });
    append(candidates, surveyForFills({ { own.field, 0, own.field.size() } }, gaps));
  }
  this->Detected = fillValuesAmong(std::move(candidates));
  this->Fills.insert(this->Fills.end(), this->Detected.begin(), this->Detected.end());
  this->HasGaps |= !this->Detected.empty();
}

BlockValues StoredArray::read(Index tile, const GridBlock& block) const
{
  Array<std::byte> bytes = this->Values->read<std::byte>(tile, block);
  const Field field = this->Type.over(bytes);
  Flags gaps(field.size());
  if (this->HasGaps)
  {
    flagMissing({ field, 0, field.size() }, this->Fills, gaps);
  }
  if (this->Masked)
  {
    const Array<std::uint8_t> masked = this->Masked->read<std::uint8_t>(tile, block);
    gaps.setWhere(0, field.size(), [&](VertexId v) { return masked[v] != 0; });
  }
  return { std::move(bytes), field, gaps.any() ? gaps.takeBytes() : Array<std::uint8_t>() };
}

BlockInput::BlockInput(const BlockLayout& layout, const StoredArray& array, Index tile,
  Margin margin, std::optional<Connectivity> ofTree)
  : block(layout.tiling().blockOf(tile, margin))
  , values(array.read(tile, this->block))
  , domain(layout.gridOf(this->block, this->values.gaps, ofTree))
  , geometry(layout.geometryOf(this->block))
  , loneVertices(std::get<Grid>(this->domain).loneVertices())
{
}

Overlaps seamsOf(const Tiling& tiling, Index tile, const GridBlock& block)
{
  Overlaps seams;
  for (const Index other : tiling.tilesReaching(block, WholeCells))
  {
    if (other != tile)
    {
      seams.push_back(
        { other, block.intersect(tiling.blockOf(other, WholeCells)).verticesIn(block) });
    }
  }
  return seams;
}

Array<VertexId> seamVerticesOf(const Tiling& tiling, Index tile, const BlockInput& input)
{
  Array<VertexId> vertices;
  const Array<std::uint8_t>& gaps = input.values.gaps;
  for (const Overlap& seam : seamsOf(tiling, tile, input.block))
  {
    std::copy_if(seam.vertices.begin(), seam.vertices.end(), std::back_inserter(vertices),
      [&](VertexId v) { return gaps.empty() || gaps[v] == 0; });
  }
  return vertices;
}

}
