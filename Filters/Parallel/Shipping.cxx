#include "Parallel/Shipping.h"

#include "Adapt/Blocks.h"

#include <vtkCharArray.h>
#include <vtkCommunicator.h>
#include <vtkImageData.h>
#include <vtkMatrix3x3.h>
#include <vtkPointData.h>

namespace isotopo
{
namespace
{

/// What VTK's own packing rounds or leaves out: an image's place, and global ids past 2^31.
struct Extras
{
  std::array<double, 3> origin, spacing;
  std::array<double, 9> direction;
};

Message extrasOf(const Block& block)
{
  Extras extras{};
  if (auto* image = vtkImageData::SafeDownCast(block.data))
  {
    image->GetOrigin(extras.origin.data());
    image->GetSpacing(extras.spacing.data());
    std::copy_n(image->GetDirectionMatrix()->GetData(), 9, extras.direction.begin());
  }
  vtkDataArray* ids = block.data->GetPointData()->GetGlobalIds();
  return pack(extras, ids ? packArray(ids) : Message());
}

void restoreExtras(const Message& message, const Block& block)
{
  Extras extras{};
  Message ids;
  unpack(message, extras, ids);
  if (auto* image = vtkImageData::SafeDownCast(block.data))
  {
    image->SetOrigin(extras.origin.data());
    image->SetSpacing(extras.spacing.data());
    image->SetDirectionMatrix(extras.direction.data());
  }
  if (!ids.empty())
  {
    block.data->GetPointData()->SetGlobalIds(unpackArray(ids));
  }
}

}

Message packData(vtkDataObject* data)
{
  vtkNew<vtkCharArray> buffer;
  if (vtkCommunicator::MarshalDataObject(data, buffer) == 0)
  {
    throw Error(std::string("VTK cannot send a ") + data->GetClassName() +
      " to another rank. Apply Merge Blocks first.");
  }
  Messages extras;
  for (const Block& block : listBlocks(data))
  {
    extras.push_back(extrasOf(block));
  }
  return pack(packArray(buffer), extras);
}

vtkSmartPointer<vtkDataObject> unpackData(const Message& message)
{
  if (message.empty())
  {
    return nullptr;
  }
  Message buffer;
  Messages extras;
  unpack(message, buffer, extras);
  auto data = vtkCommunicator::UnMarshalDataObject(vtkCharArray::SafeDownCast(unpackArray(buffer)));
  const Blocks blocks = data ? listBlocks(data) : Blocks();
  if (blocks.size() != extras.size())
  {
    throw Error("VTK cannot read the piece that another rank has sent. Apply Merge Blocks first.");
  }
  for (std::size_t b = 0; b < blocks.size(); ++b)
  {
    restoreExtras(extras[b], blocks[b]);
  }
  return data;
}

Message packArray(vtkDataArray* array)
{
  const ArrayPointer source = contiguous(array);
  const std::string name = array->GetName() ? array->GetName() : "";
  Message message =
    pack(source->GetDataType(), source->GetNumberOfTuples(), source->GetNumberOfComponents(),
      std::vector<char>(name.c_str(), name.c_str() + name.size() + 1));
  append(message,
    Span<const std::byte>(
      valuesOf<std::byte>(source), source->GetNumberOfValues() * source->GetDataTypeSize()));
  return message;
}

ArrayPointer unpackArray(const Message& message)
{
  int type = 0;
  vtkIdType count = 0;
  int width = 0;
  std::vector<char> name;
  unpack(message, type, count, width, name);
  ArrayPointer array = newArray(type, name.size() > 1 ? name.data() : nullptr, count, width);
  std::copy(message.end() - count * width * array->GetDataTypeSize(), message.end(),
    valuesOf<std::byte>(array));
  return array;
}

}
