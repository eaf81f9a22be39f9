#include "Reading/Arrays.h"

#include "Jobs/Support.h"

#include <vtkBitArray.h>
#include <vtkVariant.h>

#include <cstdlib>

namespace isotopo
{
namespace
{

/// VTK frees and grows an array with free() and realloc(), whatever function it was given for the
/// first buffer. So the memory comes from the C library, in huge pages if it is large.
void* allocateForVtk(std::size_t bytes)
{
  const bool isLarge = bytes >= HugePage;
  const std::size_t reserved =
    isLarge ? withRestOfHugePage(bytes) : std::max<std::size_t>(bytes, 1);
  void* memory = nullptr;
  if (posix_memalign(&memory, isLarge ? HugePage : 64, reserved) != 0)
  {
    throw std::bad_alloc();
  }
  if (isLarge)
  {
    useHugePages(memory, bytes);
    releaseRestOfHugePage(memory, bytes);
  }
  return memory;
}

/// What a numeric type can hold.
struct Precision
{
  bool isReal, isSigned;
  int digits;

  bool holds(const Precision& other) const
  {
    return this->isReal >= other.isReal && this->isSigned >= other.isSigned &&
      this->digits >= other.digits;
  }
};

Precision precisionOf(int type)
{
  if (type == VTK_FLOAT || type == VTK_DOUBLE)
  {
    return { true, true, type == VTK_FLOAT ? 24 : 53 };
  }
  const bool isSigned = vtkDataArray::GetDataTypeMin(type) < 0 || type == VTK_ID_TYPE;
  return { false, isSigned,
    type == VTK_BIT ? 1 : 8 * vtkDataArray::GetDataTypeSize(type) - (isSigned ? 1 : 0) };
}

/// VTK keeps the first bit of a byte in its highest place.
constexpr unsigned bitAt(vtkIdType i)
{
  return 0x80U >> (i % 8);
}

template <typename Signed>
Field integerField(const void* values, VertexId count, bool isSigned)
{
  return isSigned ? Field(static_cast<const Signed*>(values), count)
                  : Field(static_cast<const std::make_unsigned_t<Signed>*>(values), count);
}

}

ArrayPointer newArray(int dataType, const char* name, vtkIdType tupleCount, int componentCount)
{
  auto array = ArrayPointer::Take(vtkDataArray::CreateDataArray(dataType));
  array->SetName(name);
  array->SetNumberOfComponents(componentCount);
  const vtkIdType count = tupleCount * componentCount;
  array->SetVoidArray(allocateForVtk(count * array->GetDataTypeSize()), count, 0,
    vtkAbstractArray::VTK_DATA_ARRAY_FREE);
  return array;
}

int commonType(const std::vector<int>& types)
{
  std::vector<int> candidates = types;
  candidates.insert(candidates.end(), { VTK_SHORT, VTK_INT, VTK_LONG_LONG });
  const auto found = std::find_if(candidates.begin(), candidates.end(), [&](int candidate) {
    return std::all_of(types.begin(), types.end(),
      [&](int type) { return precisionOf(candidate).holds(precisionOf(type)); });
  });
  return found == candidates.end() ? VTK_DOUBLE : *found;
}

ArrayPointer converted(vtkDataArray* array, int dataType)
{
  ArrayPointer source = contiguous(array);
  if (source->GetDataType() == dataType)
  {
    return source;
  }
  const vtkIdType count = source->GetNumberOfValues();
  if (dataType == VTK_BIT)
  {
    auto bits = vtkSmartPointer<vtkBitArray>::New();
    bits->SetName(source->GetName());
    bits->SetNumberOfComponents(source->GetNumberOfComponents());
    auto* const bytes = static_cast<unsigned char*>(allocateForVtk((count + 7) / 8));
    bits->SetArray(bytes, count, 0, vtkAbstractArray::VTK_DATA_ARRAY_FREE);
    std::fill_n(bytes, (count + 7) / 8, 0);
    const Field values = fieldOf(source);
    for (vtkIdType i = 0; i < count; ++i)
    {
      bytes[i / 8] |= values.value(i) != 0 ? bitAt(i) : 0;
    }
    return bits;
  }
  ArrayPointer result = newArray(
    dataType, source->GetName(), source->GetNumberOfTuples(), source->GetNumberOfComponents());
  withValues(result, [&](auto* to) {
    fieldOf(source).visit([&](const auto* from) { std::copy_n(from, count, to); });
  });
  return result;
}

ArrayPointer contiguous(vtkDataArray* array)
{
  const bool isBits = array->GetDataType() == VTK_BIT;
  if (array->HasStandardMemoryLayout() && !isBits)
  {
    return array;
  }
  ArrayPointer copy = newArray(isBits ? VTK_UNSIGNED_CHAR : array->GetDataType(), array->GetName(),
    array->GetNumberOfTuples(), array->GetNumberOfComponents());
  if (isBits)
  {
    forEachIndex(array->GetNumberOfValues(),
      [from = valuesOf<unsigned char>(array), to = valuesOf<unsigned char>(copy)](
        vtkIdType i) { to[i] = (from[i / 8] & bitAt(i)) != 0 ? 1 : 0; });
    return copy;
  }
  if (array->GetDataTypeSize() < 8 || array->GetDataType() == VTK_DOUBLE)
  {
    copy->DeepCopy(array);
    return copy;
  }
  // A deep copy may go by doubles, which do not hold all 64-bit integers.
  for (vtkIdType i = 0; i < array->GetNumberOfValues(); ++i)
  {
    copy->SetVariantValue(i, array->GetVariantValue(i));
  }
  return copy;
}

Field fieldOf(vtkDataArray* array)
{
  const void* values = array->GetVoidPointer(0);
  const VertexId count = array->GetNumberOfValues();
  if (array->GetDataType() == VTK_FLOAT || array->GetDataType() == VTK_DOUBLE)
  {
    return array->GetDataType() == VTK_FLOAT ? Field(static_cast<const float*>(values), count)
                                             : Field(static_cast<const double*>(values), count);
  }
  const bool isSigned = array->GetDataTypeMin() < 0;
  switch (array->GetDataTypeSize())
  {
    case 1:
      return integerField<std::int8_t>(values, count, isSigned);
    case 2:
      return integerField<std::int16_t>(values, count, isSigned);
    case 4:
      return integerField<std::int32_t>(values, count, isSigned);
    default:
      return integerField<std::int64_t>(values, count, isSigned);
  }
}

}
