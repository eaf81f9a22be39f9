#include "Reading/Numbering.h"

#include "Jobs/Support.h"

#include <vtkPointData.h>

namespace isotopo
{

void putInVertexOrder(const Numbering& numbering, Scalars& scalars, bool verticesAreCells)
{
  const Index count = countOf(numbering.pointOfVertex);
  if (count == 0)
  {
    return;
  }
  Flags& own = verticesAreCells ? scalars.cellGaps : scalars.pointGaps;
  const Flags gaps = std::exchange(own, Flags(count));
  for (Index v = 0; v < count && gaps.any(); ++v)
  {
    if (gaps[numbering.pointOfVertex[v]])
    {
      own.set(v);
    }
  }
  if (scalars.onCells == verticesAreCells)
  {
    const ArrayPointer from = std::exchange(
      scalars.values, newArray(scalars.values->GetDataType(), scalars.values->GetName(), count));
    withValues(scalars.values, [&](auto* to) {
      forEachIndex(
        count, [&, values = static_cast<decltype(to)>(from->GetVoidPointer(0))](Index v) {
          to[v] = values[numbering.pointOfVertex[v]];
        });
    });
  }
}

Numbering numberByIds(const Array<VertexId>& ids, const Flags& gaps)
{
  const Index count = checkedIndex(ids.size(), "points for a mesh");
  Array<Keyed> order = tabulate<Keyed>(count, [&](Index point) {
    return Keyed{ 2 * static_cast<Key>(ids[point]) + (gaps[point] ? 1 : 0), point };
  });
  sortByKey(order);
  Numbering numbering{ Array<Index>(count), Array<Index>(count), {} };
  Index spare = count;
  for (const auto& [key, point] : order)
  {
    const bool isNew = numbering.ids.empty() || numbering.ids.back() != ids[point];
    const Index v = isNew ? countOf(numbering.ids) : --spare;
    numbering.ids.resize(numbering.ids.size() + (isNew ? 1 : 0), ids[point]);
    numbering.pointOfVertex[v] = point;
    const Index first = countOf(numbering.ids) - 1;
    numbering.vertexOfPoint[point] =
      gaps[point] == gaps[numbering.pointOfVertex[first]] ? first : v;
  }
  numbering.ids.resize(count, count == 0 ? 0 : numbering.ids.back());
  return numbering;
}

bool hasGlobalIds(const Blocks& blocks)
{
  return std::all_of(blocks.begin(), blocks.end(), [](const Block& block) {
    vtkDataArray* ids = block.data->GetPointData()->GetGlobalIds();
    return ids && ids->GetNumberOfValues() == block.pointCount;
  });
}

Array<VertexId> readGlobalIds(const Blocks& blocks)
{
  Array<VertexId> ids;
  for (const Block& block : blocks)
  {
    append(ids, copyValues<VertexId>(block.data->GetPointData()->GetGlobalIds()));
  }
  if (std::any_of(ids.begin(), ids.end(), [](VertexId id) { return id < 0; }))
  {
    throw Error(
      "Some global point ids are negative. Apply Generate Global Ids, or turn MergePoints on.");
  }
  return ids;
}

}
