#include "Adapt/FeatureFinder.h"

#include "Adapt/CellAverages.h"
#include "Adapt/FillValues.h"
#include "Base/HugePages.h"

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

}

FeatureField FeatureFinder::field() const
{
  const Input& input = this->Source;
  return { input.domain(), input.field(), input.geometry(), input.loneVertices(), this->Layout };
}

bool FeatureFinder::isAdaptive() const
{
  const bool isOwn = !this->Source.blocks().empty() && this->Source.blocks()[0].isAdaptive;
  return this->Layout ? this->team()->any(isOwn) : isOwn;
}

FeatureFinder::ByVertex FeatureFinder::readArray(const std::string& name) const
{
  const Input& input = this->Source;
  const auto holdsAnywhere = [this](bool holds) {
    return this->Layout ? this->Layout->team().any(holds) : holds;
  };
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
    detectFillValues(input.blocks(), scalars ? *scalars : none, this->team());
  }
  const VertexId count = vertexCount(input.domain());
  const bool isByVertex = scalars && scalars->onCells == input.verticesAreCells() &&
    input.numbering().vertexOfPoint.empty() && input.elementCount() >= count;
  if (!holdsAnywhere(!isByVertex))
  {
    Flags& gaps = scalars->gaps();
    return { scalars->values, gaps.any() ? gaps.takeBytes() : Array<std::uint8_t>() };
  }

  // One more entry takes the elements that have no vertex on this rank.
  Array<CellSum> sums(std::max(count, input.elementCount()) + 1, CellSum{});
  if (scalars)
  {
    addByVertex(input, *scalars, sums);
  }
  if (this->Layout)
  {
    this->Layout->share(
      this->Layout->copies(), [&](VertexId v) { return sums[v]; },
      [&](int /*rank*/, VertexId v, const CellSum& other) { add(sums[v], other); });
  }
  return { makeArray<double>(
             nullptr, count, [&](VertexId v) { return sums[v].values / sums[v].count; }),
    {} };
}

PeakTree& FeatureFinder::tree(const FeatureSettings& settings, Monitor& monitor)
{
  const PageReuse reuse;
  const Input& input = this->Source;
  if (!this->Maker || this->Maker->side() != settings.side)
  {
    this->Maker.emplace(this->field(), settings.side,
      CellStructure{ settings.adjacency, input.cliques(), input.cellSimplices(), input.cubes() });
  }
  return this->Maker->tree(settings.options, monitor);
}

Features FeatureFinder::find(const FeatureSettings& settings, Monitor& monitor)
{
  const PageReuse reuse;
  const Input& input = this->Source;
  const char* field = input.values()->GetName();
  Features features;
  features.names = { field ? field : "" };
  if (this->Layout)
  {
    // A rank without the array does not know its name.
    const std::vector<char> own(features.names[0].begin(), features.names[0].end());
    const auto names = allGatherValues(this->Layout->team(), own);
    const std::vector<char>& known = *std::max_element(names.begin(), names.end());
    features.names[0].assign(known.begin(), known.end());
  }
  features.names[0] = features.names[0].empty() ? "Scalar" : features.names[0];

  CatalogRequest request{ settings.options, {},
    settings.drawsOthers ? std::vector<Index>() : settings.drawn };
  std::map<std::string, ByVertex> earlier = std::exchange(this->Arrays, {});
  for (const std::string& name : settings.statistics)
  {
    if (std::count(features.names.begin(), features.names.end(), name) == 0)
    {
      const ByVertex& array = this->Arrays[name] =
        earlier.count(name) > 0 ? std::move(earlier[name]) : this->readArray(name);
      request.arrays.push_back({ fieldOf(array.values), array.missing });
      features.names.push_back(name);
    }
  }
  this->tree(settings, monitor);
  const VertexId count = vertexCount(input.domain());
  features.labels = newArray(VTK_INT, "FeatureId", count);
  features.catalog =
    this->Maker->make(request, Span<Index>(valuesOf<Index>(features.labels), count), monitor);
  return features;
}

}
