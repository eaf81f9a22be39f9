#include "Reading/Scalars.h"

#include "Reading/ComponentNames.h"

#include <vtkCellData.h>
#include <vtkPointData.h>

#include <cmath>
#include <numeric>
#include <set>
#include <sstream>

namespace isotopo
{
namespace
{

std::string describeArrays(const Blocks& blocks)
{
  std::set<std::string> names;
  for (const Block& block : blocks)
  {
    for (const bool onCells : { false, true })
    {
      vtkDataSetAttributes* attributes = block.arrays(onCells);
      for (int i = 0; i < attributes->GetNumberOfArrays(); ++i)
      {
        if (vtkDataArray* array = attributes->GetArray(i); array && array->GetName())
        {
          names.insert(
            "'" + std::string(array->GetName()) + (onCells ? "' (cells)" : "' (points)"));
        }
      }
    }
  }
  std::string text;
  for (const std::string& name : names)
  {
    text += (text.empty() ? "Choose one of " : ", ") + name;
  }
  return text.empty() ? "It has no numeric array at all." : text + ".";
}

/// The chosen array of each block, or null. Empty if no block has it.
std::vector<ArrayPointer> findArrays(const Blocks& blocks, std::string name, bool onCells)
{
  std::vector<ArrayPointer> arrays;
  bool found = false;
  for (const Block& block : blocks)
  {
    vtkDataSetAttributes* attributes = block.arrays(onCells);
    vtkAbstractArray* array =
      name.empty() ? attributes->GetScalars() : attributes->GetAbstractArray(name.c_str());
    name = array && array->GetName() ? array->GetName() : name;
    if (array && !vtkDataArray::SafeDownCast(array))
    {
      throw Error("The array '" + name + "' does not hold numbers. " + describeArrays(blocks));
    }
    if (const VertexId count = block.count(onCells); array && array->GetNumberOfTuples() != count)
    {
      throw Error("The array '" + name + "' has " + std::to_string(array->GetNumberOfTuples()) +
        " values for " + std::to_string(count) + (onCells ? " cells." : " points."));
    }
    found = found || array;
    arrays.push_back(array ? contiguous(vtkDataArray::SafeDownCast(array)) : nullptr);
  }
  return found ? arrays : std::vector<ArrayPointer>();
}

/// The components of an array that make the field: [first, last).
std::pair<int, int> componentsOf(vtkDataArray* array, int component)
{
  const int count = array->GetNumberOfComponents();
  if (count > 1 && (component < -1 || component >= count))
  {
    throw Error("Component is " + std::to_string(component) +
      ", but the array has components 0 to " + std::to_string(count - 1) +
      ". Use -1 for the magnitude.");
  }
  return count == 1 || component < 0 ? std::pair(0, count) : std::pair(component, component + 1);
}

Tuples tuplesOf(const Block& block, bool onCells, vtkDataArray* array, int component)
{
  return { fieldOf(array), block.first(onCells), block.count(onCells),
    array->GetNumberOfComponents(), componentsOf(array, component) };
}

void flagGhosts(
  vtkDataSetAttributes* attributes, unsigned mask, VertexId offset, VertexId count, Flags& gaps)
{
  auto* ghosts = vtkUnsignedCharArray::SafeDownCast(
    attributes->GetArray(vtkDataSetAttributes::GhostArrayName()));
  const unsigned char* flags = ghosts ? ghosts->GetPointer(0) : nullptr;
  count = ghosts ? std::min<VertexId>(count, ghosts->GetNumberOfValues()) : 0;
  gaps.setWhere(offset, count, [=](VertexId i) { return (flags[i] & mask) != 0; });
}

/// A magnitude is a double.
int typeOfField(const std::vector<ArrayPointer>& arrays, int component)
{
  std::vector<int> types;
  for (vtkDataArray* array : arrays)
  {
    if (array)
    {
      types.push_back(
        array->GetNumberOfComponents() > 1 && component < 0 ? VTK_DOUBLE : array->GetDataType());
    }
  }
  sortUnique(types);
  return commonType(types);
}

void extract(vtkDataArray* given, int component, vtkDataArray* result, VertexId offset)
{
  const std::pair<int, int> used = componentsOf(given, component);
  const bool isMagnitude = used.second - used.first > 1;
  const ArrayPointer array =
    converted(given, isMagnitude ? given->GetDataType() : result->GetDataType());
  const int stride = array->GetNumberOfComponents();
  void* target = result->GetVoidPointer(offset);
  fieldOf(array).visit([&](const auto* values) {
    forEachIndex(array->GetNumberOfTuples(), [&](vtkIdType i) {
      const auto* tuple = values + i * stride + used.first;
      if (isMagnitude)
      {
        const auto addSquare = [](long double sum, long double value) {
          return sum + value * value;
        };
        static_cast<double*>(target)[i] =
          static_cast<double>(std::sqrt(std::accumulate(tuple, tuple + stride, 0.0L, addSquare)));
      }
      else
      {
        static_cast<std::decay_t<decltype(*tuple)>*>(target)[i] = *tuple;
      }
    });
  });
}

ArrayPointer concatenate(
  const Blocks& blocks, const std::vector<ArrayPointer>& arrays, bool onCells, int component)
{
  if (arrays.size() == 1 && arrays[0]->GetNumberOfComponents() == 1)
  {
    return arrays[0];
  }
  ArrayPointer result =
    newArray(typeOfField(arrays, component), nullptr, elementCount(blocks, onCells));
  for (std::size_t b = 0; b < blocks.size(); ++b)
  {
    const VertexId first = blocks[b].first(onCells);
    if (arrays[b])
    {
      result->SetName(arrays[b]->GetName());
      extract(arrays[b], component, result, first);
    }
    else
    {
      std::memset(
        result->GetVoidPointer(first), 0, blocks[b].count(onCells) * result->GetDataTypeSize());
    }
  }
  return result;
}

void flagGaps(const Block& block, vtkDataArray* array, const ScalarChoice& choice, Scalars& scalars)
{
  using Ghost = vtkDataSetAttributes;
  flagGhosts(
    block.arrays(false), Ghost::HIDDENPOINT, block.firstPoint, block.pointCount, scalars.pointGaps);
  // In AMR, a cell counts unless finer blocks are there, whatever its flag says.
  flagGhosts(block.arrays(true),
    Ghost::HIDDENCELL | Ghost::DUPLICATECELL | (block.isAdaptive ? 0 : Ghost::REFINEDCELL),
    block.firstCell, block.cellCount, scalars.cellGaps);
  if (array)
  {
    flagMissing(
      tuplesOf(block, scalars.onCells, array, choice.component), choice.fillValues, scalars.gaps());
    return;
  }
  const auto always = [](VertexId /*i*/) { return true; };
  scalars.pointGaps.setWhere(block.firstPoint, block.pointCount, always);
  scalars.cellGaps.setWhere(block.firstCell, block.cellCount, always);
}

std::optional<Scalars> findByName(const Blocks& blocks, const ScalarChoice& choice, bool onCells)
{
  const std::vector<ArrayPointer> arrays = findArrays(blocks, choice.name, onCells);
  if (arrays.empty())
  {
    return std::nullopt;
  }
  Scalars scalars{ concatenate(blocks, arrays, onCells, choice.component), onCells,
    Flags(pointCount(blocks)), Flags(cellCount(blocks)), arrays, choice.component };
  for (std::size_t b = 0; b < blocks.size(); ++b)
  {
    flagGaps(blocks[b], arrays[b], choice, scalars);
  }
  return scalars;
}

std::optional<Scalars> findByComponentName(
  const Blocks& blocks, const ScalarChoice& choice, bool onCells)
{
  for (const Block& block : blocks)
  {
    if (const std::optional<NamedComponent> found =
          findComponent(block.arrays(onCells), choice.name))
    {
      ScalarChoice plain = choice;
      plain.name = found->array;
      plain.component = found->component;
      std::optional<Scalars> scalars = findByName(blocks, plain, onCells);
      scalars->values->SetName(choice.name.c_str());
      return scalars;
    }
  }
  return std::nullopt;
}

}

std::optional<Scalars> findScalars(const Blocks& blocks, const ScalarChoice& choice)
{
  std::optional<Scalars> scalars;
  for (const auto& find : { findByName, findByComponentName })
  {
    for (const bool onCells : { choice.prefersCells, !choice.prefersCells })
    {
      if (!scalars && (onCells ? choice.onCells : choice.onPoints))
      {
        scalars = find(blocks, choice, onCells);
      }
    }
  }
  return scalars;
}

void refuseChoice(const Blocks& blocks, const ScalarChoice& choice)
{
  const std::string kind = choice.onPoints == choice.onCells ? ""
    : choice.onPoints                                        ? "point "
                                                             : "cell ";
  throw Error(
    (choice.name.empty() ? "No array is chosen, and the input has no active scalars. "
                         : "The input has no " + kind + "array named '" + choice.name + "'. ") +
    describeArrays(blocks));
}

Scalars readScalars(const Blocks& blocks, const ScalarChoice& choice)
{
  std::optional<Scalars> scalars = findScalars(blocks, choice);
  if (!scalars)
  {
    refuseChoice(blocks, choice);
  }
  return std::move(*scalars);
}

bool applyMask(const Blocks& blocks, const ScalarChoice& mask, Scalars& scalars)
{
  for (const bool onCells : { mask.prefersCells, !mask.prefersCells })
  {
    const std::vector<ArrayPointer> arrays = findArrays(blocks, mask.name, onCells);
    for (std::size_t b = 0; b < arrays.size(); ++b)
    {
      if (arrays[b] && arrays[b]->GetNumberOfComponents() != 1)
      {
        throw Error("The Mask '" + mask.name + "' has " +
          std::to_string(arrays[b]->GetNumberOfComponents()) + " components, but needs one.");
      }
      if (arrays[b])
      {
        flagMasked(tuplesOf(blocks[b], onCells, arrays[b], 0),
          onCells ? scalars.cellGaps : scalars.pointGaps);
      }
    }
    if (!arrays.empty())
    {
      return true;
    }
  }
  return false;
}

std::vector<double> detectFillValues(const Blocks& blocks, Scalars& scalars, Team* team)
{
  std::vector<Tuples> parts;
  for (std::size_t b = 0; b < scalars.sources.size(); ++b)
  {
    if (scalars.sources[b])
    {
      parts.push_back(tuplesOf(blocks[b], scalars.onCells, scalars.sources[b], scalars.component));
    }
  }
  return detectFillValues(parts, scalars.gaps(), team);
}

Scalars onlyGaps(const Blocks& blocks, int type, bool onCells)
{
  Scalars scalars{ newArray(type, nullptr, onCells ? cellCount(blocks) : pointCount(blocks)),
    onCells, Flags(pointCount(blocks)), Flags(cellCount(blocks)) };
  scalars.values->Fill(0);
  std::for_each(blocks.begin(), blocks.end(),
    [&](const Block& block) { flagGaps(block, nullptr, {}, scalars); });
  return scalars;
}

}
