// Raw access to VTK's arrays. A virtual call for each value would cost more than our algorithms.
#pragma once

#include "Input/Domains.h"
#include "Jobs/Support.h"

#include <vtkDataArray.h>
#include <vtkDoubleArray.h>
#include <vtkIdTypeArray.h>
#include <vtkIntArray.h>
#include <vtkSmartPointer.h>
#include <vtkUnsignedCharArray.h>

namespace isotopo
{

using ArrayPointer = vtkSmartPointer<vtkDataArray>;

/// An array of a VTK type, whose values are unset. Throws std::bad_alloc.
ArrayPointer newArray(int dataType, const char* name, vtkIdType tupleCount, int componentCount = 1);

/// `array` itself if its tuples lie one after the other in memory, and otherwise such a copy.
/// Bits become bytes.
ArrayPointer contiguous(vtkDataArray* array);

/// The VTK type that holds all values of some others: one of them if there is such a one. Doubles
/// stand in where none does, as for 64-bit integers beside floats.
int commonType(const std::vector<int>& types);

/// `array` with values of another VTK type. It is contiguous, unless that type is VTK_BIT.
ArrayPointer converted(vtkDataArray* array, int dataType);

/// A view of the values of a contiguous array.
Field fieldOf(vtkDataArray* array);

/// Calls `function` with a writable pointer to the values of a contiguous array.
template <typename Function>
void withValues(vtkDataArray* array, const Function& function)
{
  fieldOf(array).visit([&](const auto* typed) {
    function(static_cast<std::decay_t<decltype(*typed)>*>(array->GetVoidPointer(0)));
  });
}

template <typename T>
T* valuesOf(vtkDataArray* array)
{
  return static_cast<T*>(array->GetVoidPointer(0));
}

/// The VTK type of the few types in which results come.
template <typename T>
constexpr int dataTypeOf()
{
  static_assert(std::is_same_v<T, int> || std::is_same_v<T, vtkIdType> ||
    std::is_same_v<T, double> || std::is_same_v<T, std::uint8_t>);
  return std::is_same_v<T, double> ? VTK_DOUBLE
    : std::is_same_v<T, int>       ? VTK_INT
    : sizeof(T) == 1               ? VTK_UNSIGNED_CHAR
                                   : VTK_ID_TYPE;
}

/// The array of `make(i)` for each i in [0, count), filled in parallel.
template <typename T, typename Count, typename Make>
ArrayPointer makeArray(const char* name, Count count, const Make& make)
{
  ArrayPointer array = newArray(dataTypeOf<T>(), name, count);
  forEachIndex(
    count, [&make, values = valuesOf<T>(array)](Count i) { values[i] = static_cast<T>(make(i)); });
  return array;
}

/// An array of one value, for field data.
template <typename T, typename Value>
ArrayPointer makeValue(const char* name, Value value)
{
  return makeArray<T>(name, 1, [value](int) { return value; });
}

/// A copy of all values of any array.
template <typename T>
Array<T> copyValues(vtkDataArray* array)
{
  const ArrayPointer source = contiguous(array);
  Array<T> copy(source->GetNumberOfValues());
  fieldOf(source).visit(
    [&](const auto* values) { std::copy_n(values, copy.size(), copy.begin()); });
  return copy;
}

}
