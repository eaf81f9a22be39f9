#include "Writing/HierarchyArrays.h"

#include "Reading/Arrays.h"
#include "Writing/TableOutput.h"

#include <vtkPointData.h>
#include <vtkStringArray.h>

namespace isotopo
{
namespace
{

constexpr const char* FloatFieldName = "HierarchyFloatField";

/// The array must have `count` values, unless that is None.
Array<double> read(vtkFieldData* arrays, const char* name, VertexId count)
{
  vtkDataArray* array = arrays ? arrays->GetArray(name) : nullptr;
  if (!array || (count != None && array->GetNumberOfValues() != count))
  {
    refuseHierarchy(std::string("is incomplete: ") + name + " is missing or of the wrong size");
  }
  return copyValues<double>(array);
}

/// A writer may have changed the array's type.
Array<Index> readIntegers(vtkFieldData* arrays, const char* name, VertexId count)
{
  const Array<double> values = read(arrays, name, count);
  return tabulate<Index>(values.size(), [&](std::size_t i) {
    const bool fits = values[i] >= None && values[i] <= std::numeric_limits<Index>::max();
    if (!fits || static_cast<Index>(values[i]) != values[i])
    {
      refuseHierarchy(std::string("is damaged: ") + name + " has a number that it cannot have");
    }
    return static_cast<Index>(values[i]);
  });
}

/// The array keeps its place, and so its role.
void changeType(vtkDataArray* array, int type, vtkDataSet* output)
{
  const ArrayPointer copy = converted(array, type);
  copy->SetName(array->GetName());
  output->GetPointData()->AddArray(copy);
}

/// VTK's legacy text files round floats so much that neighbours change their order. The 11 digits
/// that they give a double tell any two floats apart.
void widenField(vtkDataSet* output)
{
  vtkDataArray* field = output->GetPointData()->GetScalars();
  if (field && field->GetName() && field->GetDataType() == VTK_FLOAT &&
    field->GetNumberOfComponents() == 1)
  {
    vtkNew<vtkStringArray> name;
    name->SetName(FloatFieldName);
    name->InsertNextValue(field->GetName());
    output->GetFieldData()->AddArray(name);
    changeType(field, VTK_DOUBLE, output);
  }
}

void narrowField(const Input& input, vtkDataSet* output)
{
  vtkFieldData* whole = input.blocks()[0].data->GetFieldData();
  auto* name =
    vtkStringArray::SafeDownCast(whole ? whole->GetAbstractArray(FloatFieldName) : nullptr);
  if (name && name->GetNumberOfValues() == 1)
  {
    if (vtkDataArray* field = output->GetPointData()->GetArray(name->GetValue(0).c_str()))
    {
      changeType(field, VTK_FLOAT, output);
    }
  }
}

}

void writeHierarchy(const Hierarchy& hierarchy, vtkDataSet* output)
{
  ArrayColumns ofPoints(output->GetPointData());
  ArrayColumns ofWhole(output->GetFieldData());
  describeHierarchy(hierarchy, ofPoints, ofWhole);
  widenField(output);
}

bool hasHierarchy(const Blocks& blocks)
{
  return std::any_of(blocks.begin(), blocks.end(),
    [](const Block& block) { return block.arrays(false)->HasArray(HierarchyColumn::Order) != 0; });
}

Hierarchy readHierarchy(const Input& input)
{
  if (input.blocks().size() != 1)
  {
    refuseHierarchy("does not fit the mesh, which is in several blocks or pieces");
  }
  const Block& block = input.blocks()[0];
  vtkFieldData* whole = block.data->GetFieldData();
  if (const Index version = readIntegers(whole, HierarchyColumn::Version, 1)[0];
      version != Hierarchy::Version)
  {
    refuseHierarchy("has version " + std::to_string(version) +
      ", and this IsoTopology reads version " + std::to_string(Hierarchy::Version));
  }
  const Array<Index> settings = readIntegers(whole, HierarchyColumn::Settings, 3);
  const Array<Index> digests = readIntegers(whole, HierarchyColumn::Digests, 2);
  DecimationOptions options;
  options.metric = static_cast<ErrorMetric>(settings[0]);
  options.preserveTopology = settings[1] != 0;
  options.flatBoundary = settings[2] != 0;
  return { readIntegers(block.arrays(false), HierarchyColumn::Order, block.pointCount),
    readIntegers(block.arrays(false), HierarchyColumn::Target, block.pointCount),
    read(block.arrays(false), HierarchyColumn::Error, block.pointCount), options,
    static_cast<std::uint32_t>(digests[0]), static_cast<std::uint32_t>(digests[1]),
    read(whole, HierarchyColumn::Sums, None) };
}

void removeHierarchy(const Input& input, vtkDataSet* output)
{
  narrowField(input, output);
  for (const char* name :
    { HierarchyColumn::Order, HierarchyColumn::Target, HierarchyColumn::Error })
  {
    output->GetPointData()->RemoveArray(name);
  }
  for (const char* name : { HierarchyColumn::Version, HierarchyColumn::Settings,
         HierarchyColumn::Digests, HierarchyColumn::Sums, FloatFieldName })
  {
    output->GetFieldData()->RemoveArray(name);
  }
}

}
