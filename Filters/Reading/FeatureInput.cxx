#include "Reading/FeatureInput.h"

#include "Reading/CellAverages.h"

namespace isotopo
{
namespace
{

void add(CellSum& sum, const CellSum& other)
{
  sum = { sum.values + other.values, sum.count + other.count };
}

/// For each cell, over its points.
Array<CellSum> sumPoints(const Blocks& blocks, const Scalars& scalars)
{
  const Field values = fieldOf(scalars.values);
  Array<CellSum> sums(cellCount(blocks), CellSum{});
  for (const Block& block : blocks)
  {
    forEachCell(block, [&](const Cell& cell) {
      for (const vtkIdType point : cell.points)
      {
        if (!scalars.pointGaps[block.firstPoint + point])
        {
          add(sums[block.firstCell + cell.id], { values.value(block.firstPoint + point), 1 });
        }
      }
    });
  }
  return sums;
}

/// Adds each point's value to its vertex, or each cell's. The other kind is averaged first.
void addByVertex(const Input& input, Scalars& scalars, Array<CellSum>& sums)
{
  const Array<CellSum> around = scalars.onCells == input.verticesAreCells() ? Array<CellSum>()
    : scalars.onCells ? sumCells(input.blocks(), scalars, {})
                      : sumPoints(input.blocks(), scalars);
  const Field values = fieldOf(scalars.values);
  input.numbering().forEachVertex(0, input.elementCount(), [&](VertexId element, VertexId v) {
    if (!around.empty())
    {
      add(sums[v], around[element]);
    }
    else if (!scalars.gaps()[element])
    {
      add(sums[v], { values.value(element), 1 });
    }
  });
}

HeldArray held(const ArrayPointer& values, Array<std::uint8_t> missing)
{
  return { fieldOf(values), std::move(missing), std::make_shared<ArrayPointer>(values) };
}

/// Throws an Error if the input lacks it.
HeldArray readByVertex(const Input& input, const Partition* layout, const std::string& name)
{
  const auto holdsAnywhere = [layout](
                               bool holds) { return layout ? layout->team().any(holds) : holds; };
  ScalarChoice choice;
  choice.name = name;
  choice.prefersCells = input.verticesAreCells();
  std::optional<Scalars> scalars = findScalars(input.blocks(), choice);
  if (!holdsAnywhere(scalars.has_value()))
  {
    throw Error("Statistics names '" + name + "', but the input has no such array of numbers.");
  }
  if (input.detectsFill())
  {
    Scalars none;
    detectFillValues(input.blocks(), scalars ? *scalars : none, layout ? &layout->team() : nullptr);
  }
  const VertexId count = vertexCount(input.domain());
  const bool isByVertex = scalars && scalars->onCells == input.verticesAreCells() &&
    input.numbering().vertexOfPoint.empty() && input.elementCount() >= count;
  if (!holdsAnywhere(!isByVertex))
  {
    Flags& gaps = scalars->gaps();
    return held(scalars->values, gaps.any() ? gaps.takeBytes() : Array<std::uint8_t>());
  }

  // One more entry takes the elements that have no vertex on this rank.
  Array<CellSum> sums(std::max(count, input.elementCount()) + 1, CellSum{});
  if (scalars)
  {
    addByVertex(input, *scalars, sums);
  }
  if (layout)
  {
    layout->share(
      layout->copies(), [&](VertexId v) { return sums[v]; },
      [&](int /*rank*/, VertexId v, const CellSum& other) { add(sums[v], other); });
  }
  return held(
    makeArray<double>(nullptr, count, [&](VertexId v) { return sums[v].values / sums[v].count; }),
    {});
}

std::string nameOfField(const Input& input, const Partition* layout)
{
  std::string name = input.values()->GetName() ? input.values()->GetName() : "";
  if (layout)
  {
    // A rank without the array does not know its name.
    const auto names = allGatherValues(layout->team(), std::vector<char>(name.begin(), name.end()));
    const std::vector<char>& known = *std::max_element(names.begin(), names.end());
    name.assign(known.begin(), known.end());
  }
  return name.empty() ? "Scalar" : name;
}

}

FeatureSource featureSourceOf(const Input& input, const Partition* partition)
{
  const bool isAdaptive = !input.blocks().empty() && input.blocks()[0].isAdaptive;
  return { { input.domain(), input.field(), input.geometry(), input.loneVertices(), partition },
    { Adjacency::Simplicial, input.cliques(), input.meshCells(), input.cubes() }, input.numbering(),
    input.elementCount(), partition ? partition->team().any(isAdaptive) : isAdaptive,
    nameOfField(input, partition),
    [&input, partition](const std::string& name) { return readByVertex(input, partition, name); } };
}

}
