// VTK's own packing is a legacy file in memory. It moves a grid's extent to zero, rounds an image's
// origin, narrows ids to 32 bits, names unnamed arrays and forgets some roles. So it carries only
// the cells and the arrays that hold no numbers, and the rest travels beside it.
#include "Parallel/Shipping.h"

#include "Reading/Blocks.h"

#include <vtkCharArray.h>
#include <vtkCommunicator.h>
#include <vtkDataSetAttributes.h>
#include <vtkImageData.h>
#include <vtkMatrix3x3.h>
#include <vtkMultiBlockDataSet.h>
#include <vtkRectilinearGrid.h>
#include <vtkStructuredGrid.h>

#include <vtkInformation.h>

namespace isotopo
{
namespace
{

constexpr std::array<int, 3> Associations = { vtkDataObject::POINT, vtkDataObject::CELL,
  vtkDataObject::FIELD };

/// Where a grid lies. All but the extent is an image's.
struct Placement
{
  std::array<int, 6> extent;
  std::array<double, 3> origin, spacing;
  std::array<double, 9> direction;
};

Placement placementOf(const Block& block)
{
  Placement placement{};
  if (block.extents)
  {
    std::copy_n(
      block.data->GetInformation()->Get(vtkDataObject::DATA_EXTENT()), 6, placement.extent.begin());
  }
  if (auto* image = vtkImageData::SafeDownCast(block.data))
  {
    image->GetOrigin(placement.origin.data());
    image->GetSpacing(placement.spacing.data());
    std::copy_n(image->GetDirectionMatrix()->GetData(), 9, placement.direction.begin());
  }
  return placement;
}

void place(vtkDataSet* data, Placement placement)
{
  if (auto* image = vtkImageData::SafeDownCast(data))
  {
    image->SetExtent(placement.extent.data());
    image->SetOrigin(placement.origin.data());
    image->SetSpacing(placement.spacing.data());
    image->SetDirectionMatrix(placement.direction.data());
  }
  if (auto* grid = vtkRectilinearGrid::SafeDownCast(data))
  {
    grid->SetExtent(placement.extent.data());
  }
  if (auto* grid = vtkStructuredGrid::SafeDownCast(data))
  {
    grid->SetExtent(placement.extent.data());
  }
}

std::vector<char> charactersOf(const char* text)
{
  return { text, text ? text + strlen(text) + 1 : text };
}

/// Packs the numeric arrays with their roles, and adds the others to `rest`.
Message packNumbers(vtkFieldData* arrays, vtkFieldData* rest)
{
  Messages numbers;
  std::vector<int> roles(vtkDataSetAttributes::NUM_ATTRIBUTES, None);
  auto* attributes = vtkDataSetAttributes::SafeDownCast(arrays);
  for (int i = 0; i < arrays->GetNumberOfArrays(); ++i)
  {
    vtkDataArray* array = arrays->GetArray(i);
    for (int role = 0; array && attributes && role < countOf(roles); ++role)
    {
      roles[role] =
        attributes->GetAbstractAttribute(role) == array ? countOf(numbers) : roles[role];
    }
    if (array)
    {
      numbers.push_back(packArray(array));
    }
    else
    {
      rest->AddArray(arrays->GetAbstractArray(i));
    }
  }
  return pack(numbers, roles);
}

void unpackNumbers(const Message& message, vtkFieldData* arrays)
{
  Messages numbers;
  std::vector<int> roles;
  unpack(message, numbers, roles);
  for (int i = 0; i < countOf(numbers); ++i)
  {
    const int place = arrays->AddArray(unpackArray(numbers[i]));
    for (int role = 0; role < countOf(roles); ++role)
    {
      if (roles[role] == i)
      {
        vtkDataSetAttributes::SafeDownCast(arrays)->SetActiveAttribute(place, role);
      }
    }
  }
}

Message packBlock(const Block& block)
{
  if (block.trees)
  {
    throw Error("A hyper-tree grid must be on rank 0 alone. Use one rank, or apply Hyper Tree Grid "
                "To Unstructured Grid first.");
  }
  const auto bare = vtkSmartPointer<vtkDataSet>::Take(
    block.data->IsA("vtkImageData") ? vtkImageData::New() : block.data->NewInstance());
  bare->CopyStructure(block.data);
  Messages numbers;
  for (const int association : Associations)
  {
    vtkFieldData* rest = bare->GetAttributesAsFieldData(association);
    rest->Initialize();
    numbers.push_back(packNumbers(block.data->GetAttributesAsFieldData(association), rest));
  }
  vtkNew<vtkCharArray> buffer;
  if (vtkCommunicator::MarshalDataObject(bare, buffer) == 0)
  {
    throw Error(std::string("VTK cannot send a ") + bare->GetClassName() +
      " to another rank. Apply Merge Blocks first.");
  }
  return pack(packArray(buffer), placementOf(block), numbers);
}

vtkSmartPointer<vtkDataObject> unpackBlock(const Message& message)
{
  Message buffer;
  Placement placement{};
  Messages numbers;
  unpack(message, buffer, placement, numbers);
  auto object =
    vtkCommunicator::UnMarshalDataObject(vtkCharArray::SafeDownCast(unpackArray(buffer)));
  auto* data = vtkDataSet::SafeDownCast(object);
  if (!data)
  {
    throw Error("VTK cannot read the piece that another rank has sent. Apply Merge Blocks first.");
  }
  place(data, placement);
  for (std::size_t i = 0; i < Associations.size(); ++i)
  {
    unpackNumbers(numbers[i], data->GetAttributesAsFieldData(Associations[i]));
  }
  return object;
}

}

Message packData(vtkDataObject* data)
{
  Messages blocks;
  for (const Block& block : listBlocks(data))
  {
    blocks.push_back(packBlock(block));
  }
  return pack(data->IsA("vtkCompositeDataSet") != 0, blocks);
}

vtkSmartPointer<vtkDataObject> unpackData(const Message& message)
{
  bool isComposite = false;
  Messages blocks;
  unpack(message, isComposite, blocks);
  if (!isComposite)
  {
    return blocks.empty() ? nullptr : unpackBlock(blocks[0]);
  }
  auto composite = vtkSmartPointer<vtkMultiBlockDataSet>::New();
  for (Message& block : blocks)
  {
    composite->SetBlock(composite->GetNumberOfBlocks(), unpackBlock(std::exchange(block, {})));
  }
  return composite;
}

Message packArray(vtkDataArray* array)
{
  const ArrayPointer source = contiguous(array);
  std::vector<std::vector<char>> names{ charactersOf(array->GetName()) };
  for (int i = 0; array->HasAComponentName() && i < array->GetNumberOfComponents(); ++i)
  {
    names.push_back(charactersOf(array->GetComponentName(i)));
  }
  Message message =
    pack(array->GetDataType(), source->GetNumberOfTuples(), source->GetNumberOfComponents(), names);
  append(message,
    Span<const std::byte>(valuesOf<std::byte>(source),
      source->GetNumberOfTuples() * source->GetNumberOfComponents() * source->GetDataTypeSize()));
  return message;
}

ArrayPointer unpackArray(const Message& message)
{
  int type = 0;
  vtkIdType count = 0;
  int width = 0;
  std::vector<std::vector<char>> names;
  unpack(message, type, count, width, names);
  const ArrayPointer raw = newArray(type == VTK_BIT ? VTK_UNSIGNED_CHAR : type,
    names[0].empty() ? nullptr : names[0].data(), count, width);
  std::copy(message.end() - count * width * raw->GetDataTypeSize(), message.end(),
    valuesOf<std::byte>(raw));
  ArrayPointer array = converted(raw, type);
  for (int i = 1; i < countOf(names); ++i)
  {
    array->SetComponentName(i - 1, names[i].empty() ? nullptr : names[i].data());
  }
  return array;
}

}
