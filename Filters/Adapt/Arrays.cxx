#include "Adapt/Arrays.h"

#include <vtkVariant.h>

namespace isotopo
{
namespace
{

template <typename Signed>
Field integerField(const void* values, bool isSigned)
{
  return isSigned ? Field(static_cast<const Signed*>(values))
                  : Field(static_cast<const std::make_unsigned_t<Signed>*>(values));
}

}

ArrayPointer newArray(int dataType, const char* name, vtkIdType tupleCount, int componentCount)
{
  auto array = ArrayPointer::Take(vtkDataArray::CreateDataArray(dataType));
  array->SetName(name);
  array->SetNumberOfComponents(componentCount);
  const vtkIdType count = tupleCount * componentCount;
  array->SetVoidArray(allocateBytes(count * array->GetDataTypeSize()), count, 0,
    vtkAbstractArray::VTK_DATA_ARRAY_USER_DEFINED);
  array->SetArrayFreeFunction(freeBytes);
  return array;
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
  if (array->GetDataType() == VTK_FLOAT || array->GetDataType() == VTK_DOUBLE)
  {
    return array->GetDataType() == VTK_FLOAT ? Field(static_cast<const float*>(values))
                                             : Field(static_cast<const double*>(values));
  }
  const bool isSigned = array->GetDataTypeMin() < 0;
  switch (array->GetDataTypeSize())
  {
    case 1:
      return integerField<std::int8_t>(values, isSigned);
    case 2:
      return integerField<std::int16_t>(values, isSigned);
    case 4:
      return integerField<std::int32_t>(values, isSigned);
    default:
      return integerField<std::int64_t>(values, isSigned);
  }
}

}
