#include "Reading/Materials.h"

#include "Reading/Arrays.h"

#include <vtkDataSetAttributes.h>

#include <cmath>
#include <unordered_map>

namespace isotopo
{
namespace
{

/// Appends what tells one cell's values from others.
using Describe = std::function<void(VertexId cell, std::string& description)>;

template <typename T>
void appendBytes(std::string& description, T value)
{
  description.append(reinterpret_cast<const char*>(&value), sizeof value);
}

Describe describerOf(vtkAbstractArray* array)
{
  if (!array)
  {
    return [](VertexId /*cell*/, std::string& /*description*/) {};
  }
  const int width = array->GetNumberOfComponents();
  if (!array->IsA("vtkDataArray"))
  {
    return [=](VertexId cell, std::string& description) {
      for (int i = 0; i < width; ++i)
      {
        description += array->GetVariantValue(cell * width + i).ToString() + '\0';
      }
    };
  }
  const ArrayPointer numbers = contiguous(vtkDataArray::SafeDownCast(array));
  return [width, numbers, field = fieldOf(numbers)](VertexId cell, std::string& description) {
    for (VertexId i = cell * width; i < (cell + 1) * width; ++i)
    {
      // Equal numbers of different types are one material. Only huge integers need their key.
      const double value = field.value(i);
      appendBytes(description, std::isnan(value) ? Key{ 0 } : keyOf(value));
      appendBytes(description, std::abs(value) >= 0x1p53 ? field.key(i) : Key{ 0 });
    }
  };
}

/// A simplex between the centers of several materials gets one of its own, so its corners stay.
Array<Index> materialsBetweenCenters(const Input& input, const Array<Index>& ofCell)
{
  const Mesh& mesh = input.mesh();
  const auto materialOf = [&](Index v) { return ofCell[input.numbering().pointOf(v)]; };
  return tabulate<Index>(mesh.simplexCount(), [&](Index s) {
    const Span<const Index> corners = mesh.simplex(s);
    const Index first = materialOf(corners[0]);
    return std::all_of(
             corners.begin(), corners.end(), [&](Index v) { return materialOf(v) == first; })
      ? first
      : None - s;
  });
}

}

Array<Index> findMaterials(const Input& input, const std::string& name, bool byBlock)
{
  const Blocks& blocks = input.blocks();
  if (name.empty() && (!byBlock || blocks.size() == 1))
  {
    return {};
  }
  Array<Index> ofCell(cellCount(blocks));
  std::unordered_map<std::string, Index> materials;
  bool isFound = name.empty();
  std::string description;
  for (const Block& block : blocks)
  {
    vtkAbstractArray* array = block.arrays(true)->GetAbstractArray(name.c_str());
    const bool has = !name.empty() && array && array->GetNumberOfTuples() == block.cellCount;
    isFound |= has;
    const Describe describe = describerOf(has ? array : nullptr);
    for (VertexId cell = 0; cell < block.cellCount; ++cell)
    {
      description.clear();
      appendBytes(description, byBlock ? block.firstCell : 0);
      describe(cell, description);
      ofCell[block.firstCell + cell] =
        materials.try_emplace(description, countOf(materials)).first->second;
    }
  }
  if (!isFound)
  {
    throw Error("Materials names '" + name + "', but the input has no such cell array.");
  }
  if (input.verticesAreCells())
  {
    return materialsBetweenCenters(input, ofCell);
  }
  const Array<VertexId>& cells = input.cellOfSimplex();
  return tabulate<Index>(cells.size(), [&](std::size_t s) { return ofCell[cells[s]]; });
}

}
